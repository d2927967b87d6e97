import type { RunOptions } from '../lint/lint';
import type { LintReport } from '../lint/report';
import { descriptorResult } from '../node/descriptor-result';
import { failedResult } from '../node/failure';
import { statOf } from '../node/find-files';
import { lintContent } from '../node/lint-file';
import { readRaw } from '../node/read-file';
import { describeFixes } from '../reporters/pretty';
import type { FileResult } from '../reporters/reporter';
import type { Baselines } from './baselines';
import { checkFlagsWithoutExport, statisticsOf } from './command-options';
import type { Message } from './export-messages';
import type { Export } from './exporting';
import { tell } from './output';
import { Progress } from './progress';
import { formatOf, ReportWriter } from './report-writer';
import { type Job, type Run, settingsOf, storedBytesOf } from './run';
import { UsageError } from './usage-error';
import { exceededLimits } from './warning-limits';
import { countUsefulWorkers, lintInParallel } from './workers';

export const EXIT = { passed: 0, findings: 1, couldNotRun: 2 } as const;

const LARGE_FILE_SIZE = 64e6;
const MOST_FILES_TO_SPLIT = 64;

/** The size of a file that may be worth helper threads, or 0. A run over many files does not stop to ask. */
function sizeIfLarge({ path, isStdin, packageSettings, options }: Job, { plan }: Run): number {
  const stats =
    isStdin || packageSettings || options.plugins || plan.jobs.length > MOST_FILES_TO_SPLIT ? undefined : statOf(path);
  return stats?.isFile() && stats.size >= LARGE_FILE_SIZE ? stats.size : 0;
}

async function runJob(
  job: Job,
  run: Run,
  runOptions: RunOptions,
  progress: Progress,
  exporter?: Export,
): Promise<FileResult> {
  const { path, failure, expected } = job;
  const { flags, stdout, stderr } = run;
  if (failure) return failedResult(path, failure);
  if (job.notices) return descriptorResult(path, job.notices, job.settings, expected);
  const observer = { onRead: (byteCount: number): void => progress.add(byteCount) };
  const makeWay = (): void => progress.clear();
  if (exporter) return exporter.result(observer, !!runOptions.keepsExcerpts, makeWay);
  const settings = (await job.packageSettings?.()) ?? job.settings;
  if (!flags.fix && !flags.diff) {
    const options = { expected, ...runOptions };
    const size = sizeIfLarge(job, run);
    if (!size) return lintContent(path, storedBytesOf(job, run), settings, options, observer);
    return (require('./split-job') as typeof import('./split-job')).lintLargeFile(job, size, options, observer);
  }
  const { runFix } = require('./fixing') as typeof import('./fixing');
  const isPipe = job.isStdin || (flags.diff && statOf(path)?.isFIFO());
  const stdin = isPipe ? storedBytesOf(job, run) : undefined;
  return runFix({
    path,
    settings,
    keepsExcerpts: runOptions.keepsExcerpts,
    observer,
    expected,
    stdin,
    streams: { stdout, stderr },
    color: flags.color,
    makeWay,
    isUnsafe: !!flags.unsafeFixes,
    isDryRun: !!flags.diff,
  });
}

/** Checks a file as each further resource that names it. Only the first resource fixes it. */
async function withOtherResources(first: FileResult, job: Job, run: Run, runOptions: RunOptions): Promise<FileResult> {
  let result = first;
  for (const other of job.otherResources ?? []) {
    const { mergeResults } = require('./merge-results') as typeof import('./merge-results');
    const settings = await settingsOf(other);
    const options = { expected: job.expected, ...runOptions };
    result = mergeResults(result, await lintContent(job.path, readRaw(job.path), settings, options), !!run.flags.diff);
  }
  return result;
}

async function* resultsOf(run: Run, progress: Progress, exporter?: Export): AsyncGenerator<FileResult> {
  const { flags, plan } = run;
  const format = flags.output === undefined ? formatOf(flags) : 'pretty';
  const fixes = flags.fix || flags.diff;
  const runOptions = {
    keepsExcerpts: format === 'pretty' || format === 'gitlab',
    stopsAtFirstError: format === 'exit-code' && !fixes && !statisticsOf(plan),
  };
  const workerCount = fixes ? 0 : countUsefulWorkers(plan.jobs);
  if (workerCount > 0)
    yield* lintInParallel(plan.jobs, workerCount, runOptions, (byteCount) => progress.add(byteCount));
  else
    for (const job of plan.jobs)
      yield await withOtherResources(await runJob(job, run, runOptions, progress, exporter), job, run, runOptions);
}

function exitCodeFor(results: readonly FileResult[], run: Run): number {
  const { flags } = run;
  if (results.some(({ report }) => report.failure !== undefined)) return EXIT.couldNotRun;
  // --diff writes nothing, so what it would fix is still there.
  const reportsOf = ({ report, original }: FileResult): LintReport[] =>
    flags.diff && original ? [report, original] : [report];
  if (results.flatMap(reportsOf).some(({ valid }) => !valid)) return EXIT.findings;
  const exceeded = exceededLimits(
    results.map((result, index) => ({
      limit: run.plan.jobs[index].warningLimit,
      warningCount: Math.max(...reportsOf(result).map(({ warningCount }) => warningCount)),
    })),
  );
  if (formatOf(flags) === 'pretty') for (const sentence of exceeded) tell(run, sentence);
  return exceeded.length > 0 ? EXIT.findings : EXIT.passed;
}

function exportOf(run: Run): Export | undefined {
  const asked = run.plan.jobs.length === 0 ? [run.flags] : run.plan.jobs.map(({ command }) => command);
  const isAsked = asked.some((options) => options.export);
  if (isAsked && run.plan.jobs.some(({ otherResources }) => otherResources))
    throw new UsageError('--export takes one input, but several resources name the same file.');
  if (isAsked) return new (require('./exporting') as typeof import('./exporting')).Export(run);
  checkFlagsWithoutExport(run.flags);
  return undefined;
}

function baselinesOf(run: Run): Baselines | undefined {
  const isWanted = run.plan.jobs.some(({ command }) => command.baseline || command.writeBaseline);
  return isWanted ? new (require('./baselines') as typeof import('./baselines')).Baselines(run) : undefined;
}

/** Lints, fixes or exports the planned files, reports on them, and returns the exit code. */
export async function check(run: Run): Promise<number> {
  const { flags, plan, stdout, stderr } = run;
  const readsStdin = plan.jobs.some(({ isStdin }) => isStdin);
  const [exporter, baselines] = [exportOf(run), baselinesOf(run)];
  // When stdout carries a diff, fixed text or an export, the report goes to stderr.
  const isStdoutTaken = flags.diff || (flags.fix && readsStdin) || exporter?.usesStdout;
  const writer = new ReportWriter(run, isStdoutTaken ? stderr : stdout);
  const progress = new Progress(stderr, () =>
    readsStdin ? 0 : plan.jobs.reduce((sum, { path }) => sum + (statOf(path)?.size ?? 0), 0),
  );
  const results: FileResult[] = [];
  const told = new Set<string | undefined>();
  for await (const result of resultsOf(run, progress, exporter)) {
    progress.clear();
    const { path, failure } = result.report;
    const notice = failure ?? result.withheld;
    const line = plan.jobs[results.length].hasBadConfig ? notice : notice && `${path}: ${notice}`;
    if (line && !told.has(line)) tell(run, line);
    told.add(line);
    writer.add(result);
    baselines?.add(plan.jobs[results.length], result);
    results.push(result);
  }
  const copy = exporter?.copyResult;
  if (copy) writer.add(copy);
  writer.end();
  if ((flags.fix || flags.diff) && formatOf(flags) === 'compact' && !flags.output)
    tell(run, describeFixes(results, !!flags.diff).join(' '));
  const exitCode = Math.max(exitCodeFor(results, run), copy?.report.valid === false ? EXIT.findings : EXIT.passed);
  // What --diff would fix is not stale yet.
  const messages = [
    ...(exporter?.messages ?? []),
    ...((await baselines?.end(!flags.diff)) ?? []).map((text): Message => ({ text })),
  ];
  const isSilent = formatOf(flags) === 'exit-code' || (flags.quiet && exitCode === EXIT.passed);
  if (!isSilent) for (const { text, lines } of messages) tell(run, text, lines);
  return exitCode;
}
