import { Stopped } from '../worker-client';
import { byId, focusGrid, showText } from './dom';

const MARGIN = 8;
const NARROWEST = 380;

export interface Draft {
  title: string;
  text: string;
  /** The text is new, and takes the place of the old value. Otherwise it is the old value. */
  isTyped: boolean;
  /** Where the cursor starts, in characters. Without it, at the end. */
  cursor?: number;
  /** What the editor is put next to. */
  near: DOMRect;
  /** If it fails, the editor stays open with the reason, and keeps what was typed. */
  save(text: string, convertsToUtf8: boolean): Promise<void>;
}

/** Where a key moves the cursor of a text box from `at`, or how far it deletes. */
function reachOf({ key, ctrlKey, altKey }: KeyboardEvent, text: string, at: number): number | undefined {
  const back = (pattern: RegExp): number => at - (pattern.exec(text.slice(0, at))?.[0].length ?? 0);
  const forward = (pattern: RegExp): number => at + (pattern.exec(text.slice(at))?.[0].length ?? 0);
  const isByWord = ctrlKey || altKey;
  if (key === 'ArrowLeft' || key === 'Backspace') return back(isByWord ? /(?<!\S)\S+\s*$/ : /.$/su);
  if (key === 'ArrowRight' || key === 'Delete') return forward(isByWord ? /^\s*\S+/ : /^./su);
  if (key === 'Home') return ctrlKey ? 0 : back(/(?<!.).*$/);
  if (key === 'End') return ctrlKey ? text.length : forward(/^.*/);
  return undefined;
}

/** The box in which a cell or a row is typed. Every other action saves it first, so the file cannot change under it. */
export class Editor {
  readonly element = byId('editor');
  readonly box = byId<HTMLTextAreaElement>('editor-text');
  private draft: Draft | undefined;
  /** The box's text when it opened. A text box changes line breaks, so this may differ from the draft's. */
  private shown = '';

  get isOpen(): boolean {
    return this.draft !== undefined;
  }

  /** One line is being typed over the old value. The keys Up and Down then leave the cell, as in a spreadsheet. */
  get isEntering(): boolean {
    return this.draft?.isTyped === true && !this.box.value.includes('\n');
  }

  get offersConversion(): boolean {
    return !byId('editor-convert').hidden;
  }

  open(draft: Draft): void {
    const { box } = this;
    this.draft = draft;
    showText('editor-title', draft.title);
    box.value = draft.text;
    this.shown = box.value;
    box.rows = Math.min(8, box.value.split('\n').length + Math.ceil((box.value.length + 1) / 80));
    this.element.hidden = false;
    this.showProblem(undefined);
    this.takeFocus();
    const cursor = [...box.value].slice(0, draft.cursor).join('').length;
    box.setSelectionRange(cursor, cursor);
  }

  close(): void {
    if (this.element.contains(document.activeElement)) focusGrid();
    this.element.hidden = true;
    this.draft = undefined;
  }

  /** Saving a faulty cell also writes its quotes anew, so a value that was only looked at is saved only on request. */
  async save(how: 'if-changed' | 'always' | 'as-utf8' = 'if-changed'): Promise<void> {
    const { draft, box } = this;
    if (!draft) return;
    try {
      if (how !== 'if-changed' || draft.isTyped || box.value !== this.shown)
        await draft.save(box.value, how === 'as-utf8');
    } catch (error) {
      this.showProblem(error as Error);
      box.focus({ preventScroll: true });
      throw new Stopped();
    }
    this.close();
  }

  insert(text: string): void {
    this.box.setRangeText(text, this.box.selectionStart, this.box.selectionEnd, 'end');
    this.takeFocus();
  }

  /** Does what the text box would have done with a key that deletes, moves or selects all, if the key had not had to wait. */
  replay(event: KeyboardEvent): void {
    const { box } = this;
    const { selectionStart: start, selectionEnd: end } = box;
    const [anchor, at] = box.selectionDirection === 'backward' ? [end, start] : [start, end];
    const select = (from: number, to: number): void =>
      box.setSelectionRange(Math.min(from, to), Math.max(from, to), to < from ? 'backward' : 'forward');
    const reach = reachOf(event, box.value, at);
    this.takeFocus();
    if (event.key.toLowerCase() === 'a') box.select();
    if (reach === undefined) return;
    if (event.key === 'Backspace' || event.key === 'Delete') {
      if (start === end) select(at, reach);
      this.insert('');
    } else if (event.shiftKey) select(anchor, reach);
    else {
      const to = start < end && event.key.startsWith('Arrow') ? (event.key === 'ArrowLeft' ? start : end) : reach;
      select(to, to);
    }
  }

  /** Keys may reach the editor late, when the user has gone on to another control or is composing a character. */
  private takeFocus(): void {
    if (document.activeElement?.matches('#grid-keys:placeholder-shown, body')) this.box.focus({ preventScroll: true });
  }

  private showProblem(error: Error | undefined): void {
    showText('editor-problem', error?.message);
    byId('editor-convert').hidden = error?.name !== 'MissingCharacter';
    this.place();
  }

  /** Below the cell if there is room, so that the cell and its row stay in view. */
  private place(): void {
    const { style } = this.element;
    const { near } = this.draft as Draft;
    const { clientWidth, clientHeight } = document.documentElement;
    const width = Math.min(Math.max(near.width, NARROWEST), clientWidth - 2 * MARGIN);
    style.width = `${width}px`;
    const height = this.element.offsetHeight;
    const top = near.bottom + height + MARGIN <= clientHeight ? near.bottom + 2 : near.top - height - 2;
    style.left = `${Math.max(MARGIN, Math.min(near.left, clientWidth - width - MARGIN))}px`;
    style.top = `${Math.max(MARGIN, Math.min(top, clientHeight - height - MARGIN))}px`;
  }
}
