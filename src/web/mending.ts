import { counted } from '../common/wording';
import type { Editing } from './editing';
import type { PlacedFinding, PlacedResult } from './session';
import { Refusal } from './version';
import { findingAt } from './views/cell-bar';
import type { FindingActions } from './views/finding-group';
import { showNote, showProblem } from './views/status';
import { describeRemedy } from './wording/options';
import { describePlace } from './wording/places';
import type { FixChoice, GroupChoice } from './worker/checked-version';
import type { FixPreview } from './worker/fix-preview';
import type { Workspace } from './workspace';

/** Findings of two versions are the same fault if they have the same key, with the row's number brought up to date. */
const keyOf = ({ rule, row, field, message, fix }: PlacedFinding): string =>
  `${rule} ${row} ${field} ${fix} ${message}`;

/** What the buttons of the findings do to the open file. The list may still show the findings of an older version. */
export class Mending implements FindingActions {
  constructor(
    private readonly workspace: Workspace,
    private readonly editing: Editing,
  ) {}

  show(finding: PlacedFinding): void {
    this.workspace.act(() => this.goTo(finding));
  }

  edit(finding: PlacedFinding): void {
    this.workspace.act(() => {
      this.goTo(finding);
      // A fault against the spec is in how the row is written, which a cell's value does not show.
      return finding.field === null || finding.specRule !== null
        ? this.editing.editRow(finding)
        : this.editing.editCell();
    });
  }

  fix(findings: PlacedFinding[]): void {
    this.workspace.act(async () => this.fixFindings(await this.findAgain(findings)));
  }

  fixAll(choice: GroupChoice): void {
    this.workspace.act(async () => {
      const { findings } = await this.checked();
      const first = findings.find(({ rule, fix }) =>
        choice === 'safe' ? fix === 'safe' : fix && rule === choice.rule,
      );
      await this.apply(choice, first);
    });
  }

  chooseReading(finding: PlacedFinding, reading: number): void {
    this.workspace.act(async () => {
      const [current] = await this.findAgain([finding]);
      await this.apply({ index: current.index, reading }, current);
    });
  }

  useRemedy(finding: PlacedFinding): void {
    this.workspace.act(async () => {
      const remedy = (await this.findAgain([finding]))[0].remedy ?? {};
      await this.workspace.setOptions(remedy, `Added the setting “${describeRemedy(remedy)}”.`);
    });
  }

  deleteSkipped(finding: PlacedFinding): void {
    this.workspace.act(async () => {
      const [{ remedy, row }] = await this.findAgain([finding]);
      if (!remedy?.skipLines) return this.editing.deleteRows(row, this.workspace.grid.rowCount);
      const [last] = await this.workspace.session.rows.run('rowsOfLines', [remedy.skipLines]);
      await this.editing.deleteRows(1, last);
    });
  }

  async previews(findings: PlacedFinding[]): Promise<(FixPreview | undefined)[]> {
    const { session } = this.workspace;
    if (findings.at(0)?.serial !== session.serial) return [];
    const indexes = findings.map(({ index }) => index);
    return session.review.run('previews', indexes).catch((error) => (showProblem(error), []));
  }

  async readings(findings: PlacedFinding[]): Promise<FixPreview[][]> {
    const { session } = this.workspace;
    if (findings.at(0)?.serial !== session.serial) return [];
    const indexes = findings.map(({ index }) => index);
    return session.review.run('readings', indexes).catch((error) => (showProblem(error), []));
  }

  /** Accepts the fix of the finding that the bar below the grid tells of. It runs in a job of the queue. */
  async fixCurrent(): Promise<void> {
    await this.checked();
    const { selection } = this.workspace.grid;
    const finding = selection && findingAt(selection);
    if (finding?.fix) await this.fixFindings([finding]);
    else showNote('There is no fix to accept here.');
  }

  checked(): Promise<PlacedResult> {
    return this.workspace.waitFor('Checking the file…', this.workspace.session.result);
  }

  goTo({ row, field, serial }: PlacedFinding): void {
    const { grid } = this.workspace;
    grid.jumpTo(this.workspace.clickedRow(row, serial), (field ?? 1) - 1);
    grid.element.scrollIntoView({ block: 'nearest' });
  }

  /** The findings of the current version that are the same faults as these. */
  private async findAgain(findings: PlacedFinding[]): Promise<PlacedFinding[]> {
    const [{ serial }] = findings;
    if (serial === this.workspace.session.serial) return findings;
    const keys = new Set(findings.map((each) => keyOf({ ...each, row: this.workspace.clickedRow(each.row, serial) })));
    const found = (await this.checked()).findings.filter((finding) => keys.has(keyOf(finding)));
    if (found.length === 0) throw new Refusal('That finding has changed or is gone, so nothing more was done.');
    return found.slice(0, findings.length);
  }

  private async fixFindings(findings: PlacedFinding[]): Promise<void> {
    const indexes = findings.map(({ index }) => index);
    await this.apply(indexes, findings[0]);
  }

  private async apply(choice: FixChoice, first: PlacedFinding | undefined): Promise<void> {
    const { workspace } = this;
    const { grid, session } = workspace;
    const only = Array.isArray(choice) && choice.length === 1 ? first : undefined;
    if (only?.row) this.goTo(only);
    const { version, fixedCount, rowCount, withheld } = await workspace.waitFor(
      'Fixing…',
      session.review.run('fix', choice),
    );
    const isOneRow = only !== undefined && rowCount === 1;
    const scope = isOneRow
      ? describePlace(only.row, only.field, only.columnName)
      : rowCount
        ? counted(rowCount, 'row')
        : 'the whole file';
    await workspace.add({
      version,
      label: only ? `Accepted the fix for ${scope}.` : `Fixed ${counted(fixedCount, 'finding')}.`,
      place: first?.row ? { row: first.row, field: (first.field ?? 1) - 1 } : undefined,
    });
    if (withheld) showProblem(new Error(withheld));
    if (!only?.row && workspace.rowNow(grid.position.row, session.serial) === undefined) {
      // Another row may have the number of the current one now.
      grid.unselect();
      workspace.queue.dropKeys();
    }
  }
}
