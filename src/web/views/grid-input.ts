import { byId } from './dom';
import type { Grid } from './grid';

export interface GridActions {
  /** With `typed`, that text takes the place of the cell's value in the editor. */
  editCell(typed?: string): void;
  editRow(): void;
  copyCell(): void;
  deleteRows(): void;
}

/** Where a key moves the current cell, or undefined if it does not. The grid keeps the result within its size. */
function destination(grid: Grid, { key, ctrlKey, metaKey }: KeyboardEvent): [row: number, field: number] | undefined {
  const { row = 1, field = 0 } = grid.selection ?? {};
  const toEnd = ctrlKey || metaKey;
  const step = toEnd ? Infinity : 1;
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

/** Returns whether the key means something in the grid. */
function takeKey(grid: Grid, actions: GridActions, event: KeyboardEvent): boolean {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  const to = altKey ? undefined : destination(grid, event);
  // AltGr, which types characters, comes as Ctrl and Alt together.
  const isShortcut = metaKey || ctrlKey !== altKey;
  if (to) grid.select(...to, shiftKey);
  else if (key === 'Enter' && shiftKey) actions.editRow();
  else if (key === 'Enter' || key === 'F2') actions.editCell();
  else if ((key === 'Delete' || key === 'Backspace') && isShortcut) actions.deleteRows();
  else if (key === 'Delete' || key === 'Backspace') actions.editCell('');
  else if (key === 'c' && isShortcut) actions.copyCell();
  else if ([...key].length === 1 && !isShortcut) actions.editCell(key);
  else return false;
  return true;
}

/** Makes the grid answer the keyboard and the mouse as a spreadsheet does. */
export function listenToGrid(grid: Grid, actions: GridActions): void {
  grid.element.addEventListener('keydown', (event) => {
    if (takeKey(grid, actions, event)) event.preventDefault();
  });
  // The cells are drawn anew after each click, so no `dblclick` would reach the grid.
  grid.element.addEventListener('click', ({ target, shiftKey, detail }) => {
    const row = Number((target as HTMLElement).closest<HTMLElement>('[data-row]')?.dataset.row);
    const field = (target as HTMLElement).closest<HTMLElement>('[data-field]')?.dataset.field;
    if (!row) return;
    grid.select(row, field === undefined ? (grid.selection?.field ?? 0) : Number(field), shiftKey);
    if (detail === 2 && field === undefined) actions.editRow();
    else if (detail === 2) actions.editCell();
  });
  const rowBox = byId<HTMLInputElement>('go-to-row');
  rowBox.addEventListener('keydown', (event) => {
    const row = Number(rowBox.value.replace(/\D/g, ''));
    if (event.key !== 'Enter' || !row) return;
    event.preventDefault();
    rowBox.value = '';
    grid.jumpTo(Math.min(row, grid.rowCount), grid.selection?.field ?? 0);
    grid.element.focus();
  });
  document.addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain');
    if (document.activeElement !== grid.element || !text) return;
    event.preventDefault();
    // A spreadsheet ends even one copied cell with a line break.
    actions.editCell(text.replace(/\r?\n$/, ''));
  });
}
