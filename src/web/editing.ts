import { type Copied, isOneCell } from './clipboard';
import type { PlacedFinding } from './session';
import { findingAt, isLine, placeOf } from './views/cell-bar';
import { byId } from './views/dom';
import type { Draft } from './views/editor';
import type { Selection } from './views/grid';
import { CURRENT_CELL_ID } from './views/grid-row-view';
import { showProblem } from './views/status';
import { capitalized, describePlace, describeRows } from './wording/places';
import type { Target } from './worker/hand-edits';
import type { Workspace } from './workspace';

const NO_CELL = 'No cell is selected, so nothing was entered. Click a cell, or press an arrow key.';

/** What the user does by hand to the current cell and the selected rows. Each method runs in a job of the queue. */
export class Editing {
  /** The text of the cell that was copied last. */
  copied: string | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** With `typed`, that text takes the place of the cell's value in the editor. */
  async editCell(typed?: string): Promise<void> {
    const selection = await this.selection();
    if (!selection) return;
    if (isLine(selection)) return this.editRow(findingAt(selection), typed);
    await this.openEditor({ row: selection.row, field: selection.field }, placeOf(selection), { typed });
  }

  async editRow(finding?: PlacedFinding, typed?: string): Promise<void> {
    const selection = await this.selection();
    if (!selection) return;
    const column = typed === undefined ? (finding ?? findingAt(selection))?.column : undefined;
    await this.openEditor({ row: selection.row }, describePlace(selection.row), {
      typed,
      cursor: column && column - 1,
    });
  }

  async copyCell(): Promise<void> {
    const selection = await this.selection();
    if (!selection) return;
    const target = { row: selection.row, field: isLine(selection) ? undefined : selection.field };
    this.copied = await this.workspace.session.rows.run('readText', target);
    await navigator.clipboard?.writeText(this.copied).catch(showProblem);
  }

  /** Sets the current cell's value. The editor stays open only if the value cannot be saved. */
  async setCell(value: string): Promise<void> {
    await this.editCell(value);
    await this.workspace.editor.save();
  }

  /** The value of a copied cell, or undefined if several cells were copied. */
  valueOf(copied: Copied): string | undefined {
    if (copied.text.replaceAll('\r', '') === this.copied?.replaceAll('\r', '')) return this.copied;
    return isOneCell(copied) ? copied.rows[0][0] : undefined;
  }

  async deleteSelected(): Promise<void> {
    const { selection } = this.workspace.grid;
    if (selection) await this.deleteRows(selection.firstRow, selection.lastRow);
  }

  async deleteRows(firstRow: number, lastRow: number): Promise<void> {
    const { workspace } = this;
    const version = await workspace.waitFor('Deleting…', workspace.session.rows.run('deleteRows', firstRow, lastRow));
    await workspace.add({
      version,
      label: `Deleted ${describeRows(firstRow, lastRow)}.`,
      place: { row: firstRow },
      isDeletion: true,
    });
    workspace.grid.select(firstRow, workspace.grid.position.field);
  }

  /** The selection with its row as that is now. The grid may still show the row of the version before. */
  private async selection(): Promise<Selection | undefined> {
    const { grid, session } = this.workspace;
    const { selection } = grid;
    if (!selection) return void showProblem(new Error(NO_CELL));
    if (!selection.isOutdated) return selection;
    const block = await session.rows.run('block', selection.row);
    return { ...selection, content: block?.rows[selection.row - block.firstRow] };
  }

  private async openEditor(
    target: Target,
    place: string,
    { typed, cursor }: Pick<Draft, 'cursor'> & { typed?: string },
  ): Promise<void> {
    const { workspace } = this;
    const { grid, session } = workspace;
    const isRow = target.field === undefined;
    const text = typed ?? (await session.rows.run('readText', target));
    grid.select(target.row, grid.position.field);
    const cell = byId(CURRENT_CELL_ID) ?? grid.element;
    workspace.editor.open({
      title: isRow ? `${capitalized(place)}, as it is written in the file` : capitalized(place),
      text,
      isTyped: typed !== undefined,
      // A finding's column is in one line, so it is no guide in a row of several.
      cursor: /[\r\n]/.test(text) ? undefined : cursor,
      near: ((isRow && cell.closest('.cells')) || cell).getBoundingClientRect(),
      async save(edited, convertsToUtf8) {
        const written = workspace.session.rows.run('writeText', target, edited, convertsToUtf8);
        const version = await workspace.waitFor('Saving…', written);
        const label = `Edited ${place}${convertsToUtf8 ? ', and converted the file to UTF-8' : ''}.`;
        if (version) await workspace.add({ version, label, place: target });
      },
    });
  }
}
