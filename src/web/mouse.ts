import type { Editing } from './editing';
import { byId, onClick } from './views/dom';
import type { Workspace } from './workspace';

/** Longer than a slow double click, and shorter than it takes to read what has come under the pointer. */
const DOUBLE_CLICK_MS = 1000;
const DOUBLE_CLICK_PIXELS = 5;

/** After a click on a button, a second one in the same place does nothing. Another row or fix may be there by then. */
export function ignoreSecondClicks(): void {
  let first: MouseEvent | undefined;
  let isIgnored = false;
  const isNearFirst = ({ clientX, clientY }: MouseEvent): boolean =>
    first !== undefined && Math.hypot(clientX - first.clientX, clientY - first.clientY) < DOUBLE_CLICK_PIXELS;
  function check(event: MouseEvent): void {
    // A click that a key or a script makes has no count.
    if (event.detail === 0) return;
    if (event.type === 'mousedown')
      isIgnored =
        isNearFirst(event) && (event.detail > 1 || event.timeStamp - (first as MouseEvent).timeStamp < DOUBLE_CLICK_MS);
    if (isIgnored) {
      event.preventDefault();
      event.stopPropagation();
    } else {
      const isOnButton = event.type === 'click' && (event.target as Element).closest('button:not(.repeats)');
      first = isOnButton ? event : undefined;
    }
  }
  for (const type of ['mousedown', 'click'] as const) addEventListener(type, check, true);
  addEventListener('mousemove', (event) => isNearFirst(event) || (first = undefined));
  for (const type of ['keydown', 'input']) addEventListener(type, () => (first = undefined), true);
}

/** Connects the mouse to the grid, the bar below it and the editor. */
export function listenToMouse(workspace: Workspace, editing: Editing): void {
  const { grid, editor, queue } = workspace;

  const saveUnlessInside = ({ target }: Event): void => {
    if (!(target as Element).closest('#editor, #stop')) queue.add(() => editor.save());
  };
  document.addEventListener('mousedown', saveUnlessInside, true);
  // The cells may be drawn anew while the button is down, and then no `click` would follow.
  grid.element.addEventListener('mousedown', (event) => {
    const { target, shiftKey, detail, button } = event;
    const row = Number((target as HTMLElement).closest<HTMLElement>('[data-row]')?.dataset.row);
    const field = (target as HTMLElement).closest<HTMLElement>('[data-field]')?.dataset.field;
    if (!row || button !== 0) return;
    // The browser would move the focus after this, also out of an editor that has opened by then.
    event.preventDefault();
    const serial = grid.serialOf(row);
    workspace.act(() => {
      grid.select(
        workspace.clickedRow(row, serial),
        field === undefined ? grid.position.field : Number(field),
        shiftKey,
      );
      return detail === 2 && (field === undefined ? editing.editRow() : editing.editCell());
    });
  });

  onClick('edit-cell', () => workspace.act(() => editing.editCell()));
  onClick('edit-row', () => workspace.act(() => editing.editRow()));
  onClick('delete-rows', () => workspace.act(() => editing.deleteSelected()));
  onClick('editor-save', () => queue.add(() => editor.save('always')));
  onClick('editor-convert', () => queue.add(() => editor.save('as-utf8')));
  onClick('editor-cancel', () => queue.add(() => editor.close()));

  const rowBox = byId<HTMLInputElement>('go-to-row');
  rowBox.addEventListener('keydown', (event) => {
    const row = Number(rowBox.value.replace(/\D/g, ''));
    if (event.key !== 'Enter' || !row) return;
    event.preventDefault();
    rowBox.value = '';
    workspace.act(() => grid.jumpTo(Math.min(row, grid.rowCount), grid.position.field));
  });
}
