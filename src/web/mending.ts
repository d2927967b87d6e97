import { counted } from '../common/wording';
import type { Remedy } from '../rules/remedy';
import type { PlacedFinding } from './session';
import { findingAt, isLine, placeOf } from './views/cell-bar';
import { byId } from './views/dom';
import type { Editor } from './views/editor';
import type { FindingActions } from './views/finding-group';
import type { Grid } from './views/grid';
import type { GridActions } from './views/grid-input';
import { CURRENT_CELL_ID } from './views/grid-row-view';
import { showProblem } from './views/status';
import { describeRemedy } from './wording/options';
import { capitalized, describePlace, describeRows } from './wording/places';
import type { FixChoice } from './worker/checked-version';
import type { FixPreview } from './worker/fix-preview';
import type { Target } from './worker/hand-edits';
import type { Workspace } from './workspace';

/** What the buttons of the grid and of the findings do to the open file. */
export class Mending implements GridActions, FindingActions {
  workspace!: Workspace;

  constructor(
    private readonly grid: Grid,
    private readonly editor: Editor,
  ) {}

  editCell(typed?: string): void {
    const { selection } = this.grid;
    if (!selection) return;
    if (isLine(selection)) return this.editRow();
    this.openEditor({ row: selection.row, field: selection.field }, placeOf(selection), { typed }).catch(showProblem);
  }

  editRow(): void {
    const { selection } = this.grid;
    if (selection) this.editRowAt(selection.row, findingAt(selection));
  }

  copyCell(): void {
    const { selection } = this.grid;
    if (!selection) return;
    const target = { row: selection.row, field: isLine(selection) ? undefined : selection.field };
    this.workspace.session.rows
      .run('readText', target)
      .then((text) => navigator.clipboard?.writeText(text))
      .catch(showProblem);
  }

  deleteRows(): void {
    const { selection } = this.grid;
    if (!selection || selection.isOutdated) return;
    this.delete(selection.firstRow, selection.lastRow);
    this.grid.select(selection.firstRow, selection.field);
  }

  show({ row, field }: PlacedFinding): void {
    this.grid.jumpTo(row, (field ?? 1) - 1);
    this.grid.element.scrollIntoView({ block: 'nearest' });
  }

  edit(finding: PlacedFinding): void {
    if (!this.workspace.result) return;
    const { row, field, columnName, specRule } = finding;
    this.show(finding);
    this.grid.element.focus();
    // A fault against the spec is in how the row is written, which a cell's value does not show.
    if (field === null || specRule !== null) this.editRowAt(row, finding);
    else this.openEditor({ row, field: field - 1 }, describePlace(row, field, columnName)).catch(showProblem);
  }

  fix(choice: FixChoice): void {
    const { workspace } = this;
    // The list may still show the findings of the version before.
    if (!workspace.result) return;
    const finding =
      typeof choice === 'object' && 'index' in choice ? workspace.result.findings[choice.index] : undefined;
    if (finding?.row) this.grid.jumpTo(finding.row, (finding.field ?? 1) - 1);
    let reason: string | undefined;
    workspace
      .change('Fixing…', async ({ review }) => {
        const { version, fixedCount, withheld } = await review.run('fix', choice);
        reason = withheld;
        const label = finding
          ? `Accepted the fix for ${finding.row ? '' : 'the '}${describePlace(finding.row, finding.field, finding.columnName)}.`
          : `Fixed ${counted(fixedCount, 'finding')}.`;
        return { version, label };
      })
      .then(() => reason && showProblem(new Error(reason)), showProblem);
  }

  useRemedy(remedy: Remedy): void {
    if (this.workspace.result) this.workspace.setOptions(remedy, `Added the setting “${describeRemedy(remedy)}”.`);
  }

  deleteSkipped({ remedy, row }: PlacedFinding): void {
    if (!this.workspace.result) return;
    if (!remedy?.skipLines) return this.delete(row, this.grid.rowCount);
    this.workspace.session.rows
      .run('rowsOfLines', [remedy.skipLines])
      .then(([last]) => this.delete(1, last), showProblem);
  }

  async previews(findings: PlacedFinding[]): Promise<(FixPreview | undefined)[]> {
    const { session, result } = this.workspace;
    if (!result) return [];
    const indexes = findings.map(({ index }) => index);
    return session.review.run('previews', indexes).catch((error) => (showProblem(error), []));
  }

  private editRowAt(row: number, finding: PlacedFinding | undefined): void {
    this.openEditor({ row }, describePlace(row), { cursor: finding && finding.column - 1 }).catch(showProblem);
  }

  private delete(firstRow: number, lastRow: number): void {
    this.workspace
      .change('Deleting…', async ({ rows }) => ({
        version: await rows.run('deleteRows', firstRow, lastRow),
        label: `Deleted ${describeRows(firstRow, lastRow)}.`,
      }))
      .catch(showProblem);
  }

  private async openEditor(
    target: Target,
    place: string,
    { typed, cursor }: { typed?: string; cursor?: number } = {},
  ): Promise<void> {
    const { workspace, grid } = this;
    const { session } = workspace;
    const isRow = target.field === undefined;
    const text = typed ?? (await session.rows.run('readText', target));
    grid.select(target.row, target.field ?? grid.selection?.field ?? 0);
    const cell = byId(CURRENT_CELL_ID) ?? grid.element;
    this.editor.open({
      title: isRow ? `${capitalized(place)}, as it is written in the file` : capitalized(place),
      text,
      // A finding's column is in one line, so it is no guide in a row of several.
      cursor: /[\r\n]/.test(text) ? undefined : cursor,
      near: ((isRow && cell.closest('.cells')) || cell).getBoundingClientRect(),
      save: async (edited, convertsToUtf8) => {
        if (workspace.session !== session)
          throw new Error(
            'A fix changed the file while you typed, so this may be another row now. Copy your text, and open the row again.',
          );
        await workspace.change('Saving…', async ({ rows }) => {
          const version = await rows.run('writeText', target, edited, convertsToUtf8);
          return (
            version && {
              version,
              label: `Edited ${place}${convertsToUtf8 ? ', and converted the file to UTF-8' : ''}.`,
            }
          );
        });
      },
    });
  }
}
