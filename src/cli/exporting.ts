import { statSync } from 'node:fs';
import { withSeparators } from '../common/wording';
import type { Written } from '../export/export-pass';
import { exportInPasses } from '../export/passes';
import {
  copySettingsOf,
  type ExportSettings,
  inputSettingsOf,
  outputFormatOf,
  withNormalizing,
} from '../export/settings';
import { pieceOf } from '../input/source';
import { failedResult, readFailure } from '../node/failure';
import { statOf } from '../node/find-files';
import { isUnchanged } from '../node/fix-file';
import { readContent, type ReadObserver } from '../node/read-file';
import type { FileResult } from '../reporters/reporter';
import { Destination, isStdout } from './export-destinations';
import { describeExport, type Message } from './export-messages';
import { checkDestination } from './output-file';
import { type Job, type Run, settingsOf, storedBytesOf } from './run';
import { withSpooled } from './spool';
import { UsageError } from './usage-error';

const TSV_NAME = /\.(tsv|tab)(\.gz)?$/i;

/** The export of a run's one input. */
export class Export {
  readonly job: Job;
  readonly usesStdout: boolean;
  /** What to tell the user, once it has run. */
  readonly messages: Message[] = [];
  /** The check of the copy for the programs of --for, once it has been written. */
  copyResult: FileResult | undefined;
  private readonly table: Destination;
  private readonly rejects: Destination | undefined;

  /** It refuses what would destroy a file, before anything is read or written. */
  constructor(private readonly run: Run) {
    const jobs = run.plan.jobs.filter(({ notices }) => !notices);
    if (jobs.length !== 1)
      throw new UsageError(
        `--export takes one input, but there ${jobs.length === 0 ? 'is none that is not ignored' : `are ${withSeparators(jobs.length)}`}.`,
      );
    [this.job] = jobs;
    const [tablePath, rejectsPath] = [this.job.command.export ?? '-', this.job.command.rejects];
    if (run.flags.maxRejects !== undefined && !rejectsPath) throw new UsageError('--max-rejects needs --rejects.');
    if (this.job.command.normalize && !this.job.settings.schema)
      throw new UsageError('--normalize needs a schema, which gives the types. Add --schema FILE.');
    const paths = rejectsPath ? [tablePath, rejectsPath] : [tablePath];
    if (paths.filter(isStdout).length > 1) throw new UsageError('--export and --rejects cannot both be stdout.');
    checkDestination({ flag: '--export', path: tablePath, kind: 'data' }, run);
    if (rejectsPath) checkDestination({ flag: '--rejects', path: rejectsPath, kind: 'data' }, run);
    this.usesStdout = paths.some(isStdout);
    [this.table, this.rejects] = paths.map((path) => new Destination(path, run.stdout));
  }

  private get destinations(): Destination[] {
    // The table comes last, so that whoever waits for it finds the rejects too.
    return this.rejects ? [this.rejects, this.table] : [this.table];
  }

  /** `makeWay` is called before anything is printed. */
  result(observer: ReadObserver, keepsExcerpts: boolean, makeWay: () => void): Promise<FileResult> {
    const { job, run } = this;
    const exportFrom = (source: string): Promise<FileResult> =>
      this.exportFrom(source, observer, keepsExcerpts, makeWay);
    const isPipe = job.isStdin || statOf(job.path)?.isFIFO();
    return isPipe ? withSpooled(job.path, storedBytesOf(job, run), exportFrom) : exportFrom(job.path);
  }

  private async settings(): Promise<ExportSettings> {
    const { job, run } = this;
    const { command, options } = job;
    const settings = withNormalizing(await settingsOf(job), command);
    const byName = (path: string | null | undefined): string | undefined =>
      TSV_NAME.test(path ?? '') ? '\t' : undefined;
    // A name that says TSV wins over a config, but not over the flag.
    const toDelimiter = (run.flags.toDelimiter === undefined && byName(command.export)) || command.toDelimiter;
    const table = outputFormatOf({ ...command, toDelimiter }, options.lineEnding, settings);
    return {
      input: inputSettingsOf(settings, table, !!this.rejects),
      table,
      copy: copySettingsOf(settings, table, command.export ?? undefined),
      rejects: this.rejects && { ...table, delimiter: byName(command.rejects) ?? ',' },
      maxRejects: command.maxRejects,
      isUnsafe: !!run.flags.unsafeFixes,
      maxWarnings: job.warningLimit?.allowed,
    };
  }

  private async exportFrom(
    source: string,
    observer: ReadObserver,
    keepsExcerpts: boolean,
    makeWay: () => void,
  ): Promise<FileResult> {
    const { job, destinations } = this;
    const canDiscard = destinations.every(({ isStream }) => !isStream);
    const passes = exportInPasses(await this.settings(), { canDiscard, keepsExcerpts });
    let isGzip = false;
    const send = async ({ table, rejects }: Written): Promise<void> => {
      if (this.usesStdout && table.length + rejects.length > 0) makeWay();
      await this.table.write(table);
      await this.rejects?.write(rejects);
    };
    try {
      const before = statSync(source);
      let step = passes.next();
      for (; !step.done; step = passes.next()) {
        const pass = step.value;
        if (pass.writes) for (const destination of destinations) await destination.open();
        for await (const chunk of readContent(source, { ...observer, onGzip: () => (isGzip = true) })) {
          pass.write(pieceOf(chunk));
          await send(pass.take());
        }
        pass.end();
        await send(pass.take());
      }
      if (before.isFile() && !isUnchanged(before, statSync(source)))
        throw new Error('it changed while it was being exported');
      const { outcome, copy, obstacle, tableErrors, excess, encoding, fixedCount, withheld, ...counts } = step.value;
      if (!obstacle) await Destination.commit(destinations);
      this.messages.push(
        ...describeExport(step.value, {
          table: this.table.name,
          rejects: this.rejects?.name,
          findsTable: job.settings.findTable,
          warningLimit: job.warningLimit?.setBy,
        }),
      );
      const copyName = (job.command.export ?? '-').replace(/^-$/, '<stdout>');
      this.copyResult = copy && { ...copy, report: { path: copyName, ...copy.report } };
      const exported = obstacle ? null : counts;
      return { ...outcome, isGzip, fixedCount, withheld, report: { path: job.path, ...outcome.report, exported } };
    } catch (error) {
      if (error instanceof UsageError) throw error;
      return failedResult(job.path, readFailure(error));
    } finally {
      for (const destination of destinations) await destination.close();
    }
  }
}
