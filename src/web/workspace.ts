import { visible } from '../common/visible-text';
import { counted } from '../common/wording';
import type { LintOptions } from '../options/table';
import { History } from './history';
import { type PlacedResult, Session } from './session';
import { hasValueRules } from './value-rules';
import type { Version } from './version';
import { byId, showText } from './views/dom';
import type { FindingsPanel } from './views/findings-panel';
import type { Grid } from './views/grid';
import { clearProblem, showNote, showProblem, showWork } from './views/status';
import { showNoVerdict, showOptions, showVerdict } from './views/verdict';
import { capitalized } from './wording/places';
import { Stopped } from './worker-client';

/** A new version, with what the user did to get it. */
export interface Change {
  version: Version;
  label: string;
}

/** One open file: its versions, and the check of the current one. The next file gets a new workspace. */
export class Workspace {
  readonly history: History;
  session: Session;
  /** Undefined while the current version is being checked. */
  result: PlacedResult | undefined;
  /** The session in which a change is being made. Only one is made at a time. */
  private changing: Session | undefined;

  constructor(
    original: Version,
    private readonly grid: Grid,
    private readonly panel: FindingsPanel,
  ) {
    this.history = new History(original);
    grid.clear();
    panel.clear();
    showNote('');
    showText('reading', undefined);
    showText('file-name', visible(original.options.fileName ?? ''));
    this.session = this.startSession();
  }

  get options(): LintOptions {
    return this.history.current.options;
  }

  /** Makes a change that takes time. If `make` fails or finds nothing to change, the file stays as it is. */
  async change(work: string, make: (session: Session) => Promise<Change | undefined>): Promise<void> {
    const { session } = this;
    if (this.changing === session) throw new Error('The change before this one is still being made.');
    this.changing = session;
    clearProblem();
    showWork(work);
    byId('stop').hidden = false;
    try {
      const change = await make(session);
      if (change) this.add(change);
    } finally {
      if (this.changing === session) this.changing = undefined;
      if (this.session === session) this.showChecking();
    }
  }

  setOptions(changed: LintOptions, label: string): void {
    this.add({ version: { ...this.history.current, options: { ...this.options, ...changed } }, label });
  }

  undo(): void {
    const label = this.history.undoLabel;
    if (label === undefined) return;
    this.history.undo();
    this.showCurrent(`Undone: ${label}`);
  }

  redo(): void {
    const label = this.history.redoLabel;
    if (label === undefined) return;
    this.history.redo();
    this.showCurrent(`Redone: ${label}`);
  }

  /** Gives up the change that is being made. */
  stopChange(): void {
    this.showCurrent('Stopped. Nothing was changed.');
  }

  showChangeCount(): void {
    const { changeCount, hasUnsavedChanges } = this.history;
    const text = `${counted(changeCount, 'change')}${hasUnsavedChanges ? ', not downloaded' : ''}`;
    showText('change-count', changeCount > 0 ? text : undefined);
  }

  private add({ version, label }: Change): void {
    this.history.add(version, label);
    this.showCurrent(label);
  }

  private showCurrent(note: string): void {
    this.session.stop();
    this.session = this.startSession();
    showNote(note);
  }

  private startSession(): Session {
    const { grid, history } = this;
    const session = new Session(history.current, (shape) => grid.setShape(shape));
    this.result = undefined;
    grid.useRows((row) => session.rows.run('block', row));
    clearProblem();
    showNoVerdict('Checking…');
    showOptions(this.options, (name, text) =>
      this.setOptions({ [name]: undefined }, `Removed the setting “${capitalized(text)}”.`),
    );
    this.showChangeCount();
    this.showChecking();
    byId<HTMLInputElement>('value-rules').checked = hasValueRules(this.options);
    // Not `disabled`, which would take the focus from a button that has just been used.
    Object.assign(byId('undo'), { ariaDisabled: String(!history.undoLabel), title: history.undoLabel ?? '' });
    Object.assign(byId('redo'), { ariaDisabled: String(!history.redoLabel), title: history.redoLabel ?? '' });
    session.result.then(
      (result) => this.showResult(result),
      (error) => this.showFailure(error),
    );
    return session;
  }

  private showChecking(): void {
    showWork(this.result ? undefined : 'Checking the file…');
    byId('stop').hidden = true;
    byId('groups').ariaBusy = String(!this.result);
  }

  private showResult(result: PlacedResult): void {
    this.result = result;
    showVerdict(result, this.options);
    this.grid.mark(result.findings);
    if (this.changing !== this.session) this.showChecking();
    void this.panel.show(result);
  }

  private showFailure(error: unknown): void {
    if (error instanceof Stopped) return;
    showNoVerdict('Not checked');
    showWork(undefined);
    showProblem(error);
    void this.panel.show(undefined);
  }
}
