import { visible } from '../common/visible-text';
import { counted } from '../common/wording';
import type { LintOptions } from '../options/table';
import { History, type Step } from './history';
import { type Job, Queue } from './queue';
import { type PlacedResult, Session } from './session';
import { hasValueRules } from './value-rules';
import { Refusal, type Version } from './version';
import { byId, focusGrid, showText } from './views/dom';
import type { Editor } from './views/editor';
import type { Grid } from './views/grid';
import { showProgram } from './views/program-question';
import { clearProblem, showNote, showProblem, showWork } from './views/status';
import { showNoVerdict, showOptions, showVerdict } from './views/verdict';
import { capitalized } from './wording/places';
import { Stopped } from './worker-client';

interface Move {
  /** That of the first session with the new numbers. */
  serial: number;
  /** The rows that were put in, or with a negative count taken out. Absent if it is not known which rows moved. */
  rows?: { first: number; count: number };
}

/** The open file: its versions, and the check of the current one. Only a job of the queue may change them. */
export class Workspace {
  readonly queue = new Queue();
  history!: History;
  session!: Session;
  /** Undefined while the current version is being checked. */
  result: PlacedResult | undefined;
  /** Each change that gave rows or columns other numbers, in order. */
  private moves: Move[] = [];
  private isWaiting = false;

  constructor(
    readonly grid: Grid,
    readonly editor: Editor,
    private readonly onResult: (result: PlacedResult | undefined) => void,
  ) {}

  get isOpen(): boolean {
    return this.history !== undefined;
  }

  get options(): LintOptions {
    return this.history.current.options;
  }

  open(original: Version): void {
    this.history = new History(original);
    this.grid.clear();
    showNote('');
    showText('reading', undefined);
    showText('file-name', visible(original.options.fileName ?? ''));
    this.startSession();
    this.moves = [{ serial: this.session.serial }];
  }

  /** Queues what a button or a shortcut does. What is being typed is saved first, and the grid gets the keyboard. */
  act(job: Job): void {
    focusGrid();
    this.queue.add(async () => {
      await this.editor.save();
      await job();
    });
  }

  /** The number that a row of an earlier session has now. Undefined if the row is gone, or if that is not known. */
  rowNow(row: number, serial: number): number | undefined {
    for (const { rows } of this.moves.filter((move) => move.serial > serial)) {
      if (!rows || (row >= rows.first && row < rows.first - rows.count)) return undefined;
      if (row >= rows.first) row += rows.count;
    }
    return row;
  }

  /** As `rowNow`, for a row that was clicked. The click is refused if it might reach another row. */
  clickedRow(row: number, serial: number): number {
    const now = this.rowNow(row, serial);
    if (now !== undefined) return now;
    this.grid.unselect();
    throw new Refusal('The rows were changing when you clicked, so that click did nothing. Click again.');
  }

  /** Waits for work that takes time, which the user can stop. */
  async waitFor<Result>(work: string, answer: Promise<Result>): Promise<Result> {
    this.isWaiting = true;
    showWork(work, { stop: () => this.stop() });
    try {
      return await answer;
    } finally {
      this.isWaiting = false;
      this.showChecking();
    }
  }

  add(step: Step): Promise<void> {
    this.history.add(step);
    return this.showCurrent(step.label, step);
  }

  setOptions(changed: LintOptions, label: string): Promise<void> {
    return this.add({ version: { ...this.history.current, options: { ...this.options, ...changed } }, label });
  }

  /** Undoes or redoes one step, and shows the place that this changes. */
  async travel(direction: 'undo' | 'redo'): Promise<void> {
    const step = this.history[direction]();
    if (!step) return;
    await this.showCurrent(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${step.label}`, step);
    if (step.place) this.grid.jumpTo(step.place.row, step.place.field ?? this.grid.position.field);
  }

  showChangeCount(): void {
    const { changeCount, hasUnsavedChanges } = this.history;
    const text = `${counted(changeCount, 'change')}${hasUnsavedChanges ? ', not downloaded' : ''}`;
    showText('change-count', changeCount > 0 ? text : undefined);
  }

  private stop(): void {
    this.session.stop();
    this.startSession();
    showNote('Stopped. Nothing was changed.');
  }

  /** Settles when the grid knows the new rows, so that the next job finds them. */
  private async showCurrent(note: string, { place, isDeletion }: Step): Promise<void> {
    const before = this.session.shape;
    this.startSession();
    showNote(note);
    const { rowCount, width } = await this.session.indexed;
    const { serial } = this.session;
    if (width !== before?.width) this.moves.push({ serial });
    else if (rowCount !== before.rowCount)
      this.moves.push({
        serial,
        rows: place && isDeletion ? { first: place.row, count: rowCount - before.rowCount } : undefined,
      });
  }

  private startSession(): void {
    const { grid, history } = this;
    const session = (this.session = new Session(history.current, (shape) => grid.setShape(shape), this.session));
    this.result = undefined;
    grid.useRows((row) => session.rows.run('block', row), session.serial);
    clearProblem();
    showNoVerdict('Checking…');
    showOptions(this.options, (name, text) =>
      this.act(() => this.setOptions({ [name]: undefined }, `Removed the setting “${capitalized(text)}”.`)),
    );
    showProgram(this.options);
    this.showChangeCount();
    this.showChecking();
    byId<HTMLInputElement>('value-rules').checked = hasValueRules(this.options);
    // Not `disabled`, because a click must also undo a first change that is still being made.
    Object.assign(byId('undo'), { ariaDisabled: String(!history.undoLabel), title: history.undoLabel ?? '' });
    Object.assign(byId('redo'), { ariaDisabled: String(!history.redoLabel), title: history.redoLabel ?? '' });
    session.result.then(
      (result) => session === this.session && this.showResult(result),
      (error) => session === this.session && this.showFailure(error),
    );
  }

  private showChecking(): void {
    if (!this.isWaiting) showWork(this.result ? undefined : 'Checking the file…');
    byId('groups').ariaBusy = String(!this.result);
  }

  private showResult(result: PlacedResult): void {
    this.result = result;
    showVerdict(result, this.options);
    showProgram(this.options, result.report);
    this.grid.mark(result.findings);
    this.showChecking();
    this.onResult(result);
  }

  private showFailure(error: unknown): void {
    if (error instanceof Stopped) return;
    showNoVerdict('Not checked');
    showWork(undefined);
    showProblem(error);
    this.onResult(undefined);
  }
}
