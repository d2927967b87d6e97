import type { Version } from './version';
import type { Target } from './worker/hand-edits';

export interface Step {
  version: Version;
  /** What the user did to get here, such as `Deleted row 4`. */
  label: string;
  /** The first cell or row that this changed. */
  place?: Target;
  /** It deleted rows from `place` on, and changed nothing else. */
  isDeletion?: boolean;
}

/** The versions of one file, for undo and redo. */
export class History {
  private readonly steps: Step[];
  private at = 0;
  /** The contents that the user has outside the page: the original, and each that was downloaded. */
  private readonly saved = new WeakSet<Blob>();

  constructor(original: Version) {
    this.steps = [{ version: original, label: '' }];
    this.markSaved(original);
  }

  get current(): Version {
    return this.steps[this.at].version;
  }

  get undoLabel(): string | undefined {
    return this.at > 0 ? this.steps[this.at].label : undefined;
  }

  get redoLabel(): string | undefined {
    return this.steps.at(this.at + 1)?.label;
  }

  /** How many steps up to the current one changed the file's bytes. */
  get changeCount(): number {
    const contents = this.steps.slice(0, this.at + 1).map(({ version }) => version.content);
    return new Set(contents).size - 1;
  }

  get hasUnsavedChanges(): boolean {
    return !this.saved.has(this.current.content);
  }

  markSaved({ content }: Version): void {
    this.saved.add(content);
  }

  add(step: Step): void {
    this.steps.splice(++this.at, Infinity, step);
  }

  /** Returns the step that was taken back, if there was one. */
  undo(): Step | undefined {
    return this.at > 0 ? this.steps[this.at--] : undefined;
  }

  /** Returns the step that was made again, if there was one. */
  redo(): Step | undefined {
    return this.at + 1 < this.steps.length ? this.steps[++this.at] : undefined;
  }
}
