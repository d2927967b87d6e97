import type { RunOptions } from '../lint/lint';
import type { LintReport } from '../lint/report';
import { descriptorResult } from '../node/descriptor-result';
import { failedResult } from '../node/failure';
import { statOf } from '../node/find-files';
import { lintContent } from '../node/lint-file';
import { readRaw } from '../node/read-file';
import { describeFixes } from '../reporters/pretty';
import type { FileResult } from '../reporters/reporter';
import type { Flags } from './flags';
import type { Job, Plan } from './jobs';
import { type Streams, tell } from './output';
import { Progress } from './progress';
import { formatOf, ReportWriter } from './report-writer';
import { exceededLimits } from './warning-limits';
import { countUsefulWorkers, lintInParallel } from './workers';

export const EXIT = { passed: 0, findings: 1, couldNotRun: 2 } as const;

/** Everything that a run of the command works with. */
export interface Run extends Streams {
  flags: Flags;
  plan: Plan;
  /** The bytes of piped input, before any decompression. */
  stdin: AsyncGenerator<Uint8Array>;
  version: string;
}

export function storedBytesOf(job: Job, { stdin }: Run): AsyncGenerator<Uint8Array> {
  return job.isStdin ? stdin : readRaw(job.path);
}

async function runJob(job: Job, run: Run, runOptions: RunOptions, progress: Progress): Promise<FileResult> {
  const { path, failure } = job;
  const { flags, stdout, stderr } = run;
  if (failure) return failedResult(path, failure);
  if (job.notices) return descriptorResult(path, job.notices, job.settings);
  const settings = (await job.packageSettings?.()) ?? job.settings;
  const observer = { onRead: (byteCount: number): void => progress.add(byteCount) };
  if (!flags.fix && !flags.diff) return lintContent(path, storedBytesOf(job, run), settings, runOptions, observer);
  const { runFix } = require('./fixing') as typeof import('./fixing');
  const isPipe = job.isStdin || (flags.diff && statOf(path)?.isFIFO());
  const stdin = isPipe ? storedBytesOf(job, run) : undefined;
  const makeWay = (): void => progress.clear();
  return runFix({
    path,
    settings,
    keepsExcerpts: runOptions.keepsExcerpts,
    observer,
    stdin,
    streams: { stdout, stderr },
    makeWay,
    isUnsafe: !!flags.unsafeFixes,
    isDryRun: !!flags.diff,
  });
}

async function* resultsOf(run: Run, progress: Progress): AsyncGenerator<FileResult> {
  const { flags, plan } = run;
  const format = flags.output === undefined ? formatOf(flags) : 'pretty';
  const fixes = flags.fix || flags.diff;
  const runOptions = {
    keepsExcerpts: format === 'pretty' || format === 'gitlab',
    stopsAtFirstError: format === 'exit-code' && !fixes,
  };
  const workerCount = fixes ? 0 : countUsefulWorkers(plan.jobs);
  if (workerCount > 0)
    yield* lintInParallel(plan.jobs, workerCount, runOptions, (byteCount) => progress.add(byteCount));
  else for (const job of plan.jobs) yield await runJob(job, run, runOptions, progress);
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

/** Lints or fixes the planned files, reports on them, and returns the exit code. */
export async function check(run: Run): Promise<number> {
  const { flags, plan, stdout, stderr } = run;
  const readsStdin = plan.jobs.some(({ isStdin }) => isStdin);
  // When stdout carries a diff or fixed text, the report goes to stderr.
  const writer = new ReportWriter(flags, plan, flags.diff || (flags.fix && readsStdin) ? stderr : stdout, run.version);
  const progress = new Progress(stderr, () =>
    readsStdin ? 0 : plan.jobs.reduce((sum, { path }) => sum + (statOf(path)?.size ?? 0), 0),
  );
  const results: FileResult[] = [];
  const told = new Set<string | undefined>();
  for await (const result of resultsOf(run, progress)) {
    progress.clear();
    const { path, failure } = result.report;
    const notice = failure ?? result.withheld;
    const line = plan.jobs[results.length].hasBadConfig ? notice : notice && `${path}: ${notice}`;
    if (line && !told.has(line)) tell(run, line);
    told.add(line);
    writer.add(result);
    results.push(result);
  }
  writer.end();
  if ((flags.fix || flags.diff) && formatOf(flags) === 'compact' && !flags.output)
    tell(run, describeFixes(results, !!flags.diff).join(' '));
  return exitCodeFor(results, run);
}
