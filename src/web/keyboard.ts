import type { Editing } from './editing';
import type { Job } from './queue';
import { byId, focusGrid, isDialogOpen } from './views/dom';
import type { Grid } from './views/grid';
import type { Workspace } from './workspace';

/** What shortcuts do wherever the focus is, by names such as `Ctrl+Shift+z`. */
export type Shortcuts = Record<string, Job | undefined>;

const TABLE_KEYS = /^(Arrow\w+|Page\w+|Home|End|Enter|Tab|Escape|F2|Delete|Backspace)$/;

function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const modifiers = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}`;
  return modifiers + (key.length === 1 ? key.toLowerCase() : key);
}

/** The character that a key types, if any. AltGr comes as Ctrl and Alt together, and on a Mac as Alt alone. */
function characterOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): string {
  const isShortcut = metaKey || (ctrlKey && !altKey) || (altKey && !ctrlKey && /[a-z\d]/i.test(key));
  return /^\P{Cc}$/u.test(key) && !isShortcut ? key : '';
}

/** Where a key moves the current cell, or undefined if it does not. The grid keeps the result within its size. */
function destination(grid: Grid, { key, ctrlKey, metaKey }: KeyboardEvent): [row: number, field: number] | undefined {
  const { row, field } = grid.position;
  const toEnd = ctrlKey || metaKey;
  // With no cell selected, an arrow key brings back the one that was.
  const step = toEnd ? Infinity : grid.selection ? 1 : 0;
  const moves: Record<string, [number, number] | undefined> = {
    ArrowUp: [row - step, field],
    ArrowDown: [row + step, field],
    ArrowLeft: [row, field - step],
    ArrowRight: [row, field + step],
    PageUp: [row - grid.rowsInView, field],
    PageDown: [row + grid.rowsInView, field],
    Home: [toEnd ? 1 : row, 0],
    End: [toEnd ? Infinity : row, Infinity],
  };
  return moves[key];
}

/** Makes the grid and the editor answer keys as a spreadsheet does. A key gets its meaning when its turn comes. */
export class Keyboard {
  /** A copy is in the queue, so the clipboard does not hold its text yet. */
  private isCopyQueued = false;
  private followsEscape = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly editing: Editing,
    private readonly shortcuts: Shortcuts,
  ) {
    document.addEventListener('keydown', (event) => {
      if (workspace.isOpen && !isDialogOpen() && !event.isComposing && this.take(event)) event.preventDefault();
    });
    // Composed text, such as an accented letter, does not come as a key.
    const keys = byId<HTMLTextAreaElement>('grid-keys');
    const takeText = (): void => {
      const text = keys.value;
      keys.value = '';
      if (text) workspace.queue.add(() => this.type(text), text);
    };
    keys.addEventListener('compositionend', takeText);
    keys.addEventListener('input', (event) => (event as InputEvent).isComposing || takeText());
  }

  get isCopying(): boolean {
    return this.isCopyQueued && this.workspace.queue.isBusy;
  }

  /** Returns false for a key that is left to the browser. */
  private take(event: KeyboardEvent): boolean {
    const { queue, editor } = this.workspace;
    const target = event.target as HTMLElement;
    const name = nameOf(event);
    const leavesGrid = this.followsEscape && event.key === 'Tab';
    if (event.key !== 'Shift') this.followsEscape = name === 'Escape' && target.id === 'grid-keys';
    if (!target.matches('#grid-keys, #editor-text, body')) {
      const shortcut = this.shortcuts[name];
      if (!shortcut || (target.matches('#filter, #go-to-row') && /\+[zy]$/.test(name))) return false;
      this.workspace.act(shortcut);
      return true;
    }
    if (leavesGrid) return false;
    // With nothing in the queue, the text box does its own typing.
    if (target === editor.box && !queue.isBusy && !this.editorCommand(event)) return false;
    // Text that is marked elsewhere on the page can be copied as usual.
    if (name === 'Ctrl+c' && target === document.body && String(getSelection())) return false;
    const typed = characterOf(event);
    const isShortcut = name in this.shortcuts;
    const isTableKey = TABLE_KEYS.test(event.key) && !name.includes('Alt+Arrow');
    if (!typed && !isShortcut && !isTableKey && name !== 'Ctrl+a' && name !== 'Ctrl+c') return false;
    this.isCopyQueued = name === 'Ctrl+c' || this.isCopying;
    // The editor may be about to close, so the keys that follow go through the grid until it takes the focus again.
    focusGrid();
    const press = (): unknown =>
      isDialogOpen() || (editor.isOpen ? this.pressInEditor(event) : this.pressInGrid(event));
    queue.add(press, isShortcut ? undefined : typed || (/Tab|Enter/.test(event.key) ? ' ' : ''));
    return true;
  }

  /** What a key does in the editor, if that is more than a text box would do. */
  private editorCommand(event: KeyboardEvent): Job | undefined {
    const { editor, grid } = this.workspace;
    const name = nameOf(event);
    const saveAnd = (next?: Job) => async () => {
      await editor.save();
      await next?.();
    };
    if (name === 'Escape' || (name === 'Ctrl+z' && editor.isEntering)) return () => editor.close();
    if (name === 'Alt+Enter' || name === 'Shift+Enter') return () => editor.insert('\n');
    if (name === 'Ctrl+Enter') return () => editor.save(editor.offersConversion ? 'as-utf8' : 'always');
    if (name === 'Enter') return saveAnd(() => grid.enter());
    if (event.key === 'Tab') return saveAnd(() => grid.tab(event.shiftKey ? -1 : 1));
    if (name === 'ArrowDown' && editor.isEntering) return saveAnd(() => grid.enter(grid.position.field));
    if (name === 'ArrowUp' && editor.isEntering) return saveAnd(() => this.pressInGrid(event));
    return /\+[zy]$/.test(name) ? undefined : this.shortcuts[name] && saveAnd(this.shortcuts[name]);
  }

  private type(text: string): unknown {
    const { editor } = this.workspace;
    return editor.isOpen ? editor.insert(text) : this.editing.editCell(text);
  }

  private pressInEditor(event: KeyboardEvent): unknown {
    const { editor } = this.workspace;
    const command = this.editorCommand(event);
    if (command) return command();
    if (characterOf(event)) return editor.insert(event.key);
    return editor.replay(event);
  }

  private pressInGrid(event: KeyboardEvent): unknown {
    const { editing } = this;
    const { grid } = this.workspace;
    const { key, shiftKey, metaKey, repeat } = event;
    const name = nameOf(event);
    const to = destination(grid, event);
    if (to) return grid.select(...to, shiftKey);
    if (key === 'Tab') return grid.tab(shiftKey ? -1 : 1);
    if (name === 'Shift+Enter') return editing.editRow();
    // A space that starts an entry is nearly always a slip, so it does not replace the value.
    if (name === 'Enter' || name === 'F2' || key === ' ') return editing.editCell();
    // A key that is held down deletes one row only.
    if (name === 'Ctrl+Delete' || (key === 'Backspace' && metaKey)) return repeat || editing.deleteSelected();
    if (name === 'Delete' || name === 'Backspace') return editing.editCell('');
    if (name === 'Ctrl+c') return editing.copyCell();
    return characterOf(event) ? editing.editCell(key) : this.shortcuts[name]?.();
  }
}
