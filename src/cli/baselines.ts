import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Baseline, countStale, type Entries, mergeInto, type StoredEntries, totalIn } from '../baseline/entries';
import type { Expected } from '../baseline/matcher';
import { getOrMake } from '../common/cached';
import { OptionError } from '../common/option-error';
import { counted, withSeparators } from '../common/wording';
import { nameInBaseline, readBaselineFile, writeBaselineFile } from '../node/baseline-file';
import { causeOf } from '../node/failure';
import { statOf } from '../node/find-files';
import { shortPath } from '../node/json-file';
import { isInside } from '../node/paths';
import type { FileResult } from '../reporters/reporter';
import { STDIN_NAME } from './jobs';
import { checkDestination } from './output-file';
import type { Job, Run } from './run';
import { UsageError } from './usage-error';

const NAMED_STALE_FILES = 5;

/** One baseline file, and what this run found in the files that use it. */
class BaselineUse {
  private readonly stored: Baseline;
  private readonly found = new Map<string, Entries>();

  constructor(
    private readonly path: string,
    readonly isWritten: boolean,
    private readonly run: Run,
  ) {
    const stats = statOf(path);
    if (isWritten) checkDestination({ flag: '--write-baseline', path, kind: 'baseline' }, run);
    else if (!stats)
      throw new UsageError(`The baseline ${shortPath(path)} does not exist. Make it with --write-baseline.`);
    if (isWritten && (path === '-' || (stats && !stats.isFile())))
      throw new UsageError(`--write-baseline: ${shortPath(path)} is not a regular file.`);
    try {
      this.stored = isWritten && !stats?.size ? new Map() : readBaselineFile(path);
    } catch (error) {
      if (!isWritten || !(error instanceof OptionError)) throw error;
      throw new UsageError(`${error.message} It was left as it is. To start anew, delete it.`);
    }
  }

  expectedFor(job: Job): Expected {
    return this.isWritten ? 'all' : (this.stored.get(this.nameOf(job)) ?? { version: 2, entries: new Map() });
  }

  add(job: Job, entries: Entries): void {
    const earlier = this.found.get(this.nameOf(job));
    if (earlier) mergeInto(earlier, entries);
    else this.found.set(this.nameOf(job), entries);
  }

  /** The entries of files that were not checked are kept. */
  async write(): Promise<string> {
    const name = shortPath(this.path);
    if (this.found.size === 0) return `No file was checked, so ${name} was not written.`;
    const written = [...this.current()].map(([file, entries]): [string, StoredEntries] => [
      file,
      { version: 2, entries },
    ]);
    const baseline = new Map([...this.stored, ...written]);
    try {
      await writeBaselineFile(this.path, baseline);
    } catch (error) {
      throw new UsageError(`--write-baseline: cannot write ${name}: ${causeOf(error)}.`);
    }
    const counts = [...baseline.values()].map(({ entries }) => totalIn(entries)).filter((count) => count > 0);
    const total = counts.reduce((sum, count) => sum + count, 0);
    return `${name} now holds ${counted(total, 'finding')} in ${counted(counts.length, 'file')}.`;
  }

  describeStale(): string | undefined {
    const stale = [...this.current()]
      .map(([name, found]) => ({ name, count: countStale(this.stored.get(name)?.entries ?? new Map(), found) }))
      .filter(({ count }) => count > 0);
    if (stale.length === 0) return undefined;
    const total = stale.reduce((sum, { count }) => sum + count, 0);
    const places = stale.slice(0, NAMED_STALE_FILES).map(({ name, count }) => `${withSeparators(count)} in ${name}`);
    if (stale.length > places.length) places.push(`more in ${counted(stale.length - places.length, 'other file')}`);
    const path = shortPath(this.path);
    return (
      `${path} has ${counted(total, 'stale entry', 'stale entries')}, no longer found: ${places.join(', ')}. ` +
      `To remove ${total === 1 ? 'it' : 'them'}, run again with --write-baseline ${path}.`
    );
  }

  /** What was found in each checked file, and nothing for each file that is gone from a folder that was searched. */
  private current(): Map<string, Entries> {
    const folders = this.run.plan.folders.map((folder) => resolve(folder));
    const gone = [...this.stored.keys()].filter((name) => {
      const path = resolve(dirname(this.path), name);
      return name !== STDIN_NAME && folders.some((folder) => isInside(folder, path)) && !existsSync(path);
    });
    return new Map([...gone.map((name): [string, Entries] => [name, new Map()]), ...this.found]);
  }

  private nameOf({ path, isStdin }: Job): string {
    return isStdin && path === STDIN_NAME ? path : nameInBaseline(this.path, path);
  }
}

/** The baselines of a run. Files under different configs may have different ones. */
export class Baselines {
  private readonly uses = new Map<string, BaselineUse>();
  private readonly warnings = new Set<string>();

  /** Reads them all, so that a faulty one stops the run before any file is checked or fixed. */
  constructor(private readonly run: Run) {
    for (const job of run.plan.jobs) job.expected = this.useFor(job)?.expectedFor(job);
  }

  add(job: Job, { known }: FileResult): void {
    if (!known) return;
    this.useFor(job)?.add(job, known.entries);
    for (const warning of known.warnings) this.warnings.add(`${job.path} ${warning}`);
  }

  /** Writes those that were asked for. Returns what to tell the user. */
  async end(reportsStale: boolean): Promise<string[]> {
    const messages: (string | undefined)[] = [...this.warnings];
    for (const use of this.uses.values())
      messages.push(use.isWritten ? await use.write() : reportsStale ? use.describeStale() : undefined);
    return messages.filter((message) => message !== undefined);
  }

  private useFor({ command: { baseline, writeBaseline } }: Job): BaselineUse | undefined {
    const path = writeBaseline ?? baseline;
    if (!path) return undefined;
    const key = `${!!writeBaseline} ${resolve(path)}`;
    return getOrMake(this.uses, key, () => new BaselineUse(path, !!writeBaseline, this.run));
  }
}
