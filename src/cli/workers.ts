import type { Expected } from '../baseline/matcher';
import type { LintOptions, AsArgument } from '../options/table';
import type { RunOptions } from '../lint/lint';
import { resolveSettings, type Settings } from '../lint/settings';
import { causeOf, failedResult } from '../node/failure';
import { statOf } from '../node/find-files';
import { lintContent } from '../node/lint-file';
import { readRaw } from '../node/read-file';
import { COMMAND_TERMS } from '../options/terms';
import type { FileResult } from '../reporters/reporter';
import { isSqlSchema } from '../schema/language';
import type { Job } from './run';
import { countSpareThreads, startThread } from './threads';

/** A thread takes tens of milliseconds to start, so one is started only for this much input. */
const BYTES_PER_WORKER = 128 * 1024 * 1024;
/** With more files than this, the total size is estimated from this many. */
const MEASURED_FILES = 64;
/** A thread gets a copy of the SQL with each file, and a dump may hold all the data of a database. */
const LONGEST_SHARED_SQL = 1024 * 1024;

export interface FilesTask {
  files: { path: string; options: AsArgument<LintOptions>; expected?: Expected }[];
  runOptions: RunOptions;
  /** The index of the next file to lint. All threads share it. */
  next: Int32Array;
}

type Message = { index: number; result: FileResult } | { byteCount: number };

const hasLongSql = ({ options: { schema } }: Job): boolean =>
  isSqlSchema(schema) && schema.sql.length > LONGEST_SHARED_SQL;

/** How many threads beside this one are worth starting. */
export function countUsefulWorkers(jobs: readonly Job[]): number {
  // The functions of a plugin cannot be sent to a thread.
  const needsThisThread = (job: Job): unknown =>
    job.isStdin || job.packageSettings || job.failure || job.options.plugins || hasLongSql(job);
  if (jobs.length < 2 || jobs.some(needsThisThread)) return 0;
  const step = Math.ceil(jobs.length / MEASURED_FILES);
  const sizes = jobs.filter((_, index) => index % step === 0).map(({ path }) => statOf(path)?.size ?? 0);
  const shareable = step * (sizes.reduce((sum, size) => sum + size) - Math.max(...sizes));
  if (shareable < BYTES_PER_WORKER) return 0;
  return Math.min(countSpareThreads(), jobs.length - 1, Math.floor(shareable / BYTES_PER_WORKER));
}

export async function takeFiles(
  { files, runOptions, next }: FilesTask,
  send: (message: Message) => void,
): Promise<void> {
  // Files with the same options share one object, also in a thread's copy, so a schema is compiled once.
  const resolved = new Map<AsArgument<LintOptions>, Settings>();
  for (let index = Atomics.add(next, 0, 1); index < files.length; index = Atomics.add(next, 0, 1)) {
    const { path, options, expected } = files[index];
    const settings = resolved.get(options) ?? { ...resolveSettings(options), terms: COMMAND_TERMS };
    resolved.set(options, settings);
    let unreported = 0;
    function onRead(byteCount: number): void {
      if ((unreported += byteCount) < BYTES_PER_WORKER / 16) return;
      send({ byteCount: unreported });
      unreported = 0;
    }
    const result = await lintContent(path, readRaw(path), settings, { ...runOptions, expected }, { onRead });
    send({ byteCount: unreported });
    send({ index, result });
  }
}

/** Lints files on this thread and `workerCount` others, and yields the results in the jobs' order. */
export async function* lintInParallel(
  jobs: readonly Job[],
  workerCount: number,
  runOptions: RunOptions,
  onRead: (byteCount: number) => void,
): AsyncGenerator<FileResult> {
  const task: FilesTask = {
    files: jobs.map(({ path, options, expected }) => ({ path, options, expected })),
    runOptions,
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const resolvers: ((result: FileResult) => void)[] = [];
  const results = jobs.map(() => new Promise<FileResult>((resolve) => resolvers.push(resolve)));
  const receive = (message: Message): void =>
    'index' in message ? resolvers[message.index](message.result) : onRead(message.byteCount);

  let cause = 'it ended early';
  const workers = Array.from({ length: workerCount }, () => {
    const worker = startThread(task);
    worker.on('message', receive).on('error', (error) => (cause = causeOf(error)));
    return new Promise((resolve) => worker.on('exit', resolve));
  });
  // If a thread crashes, its file gets a failure, so that the run neither hangs nor passes.
  void Promise.allSettled([takeFiles(task, receive), ...workers]).then(() => {
    resolvers.forEach((resolve, index) => resolve(failedResult(jobs[index].path, `A worker thread failed: ${cause}.`)));
  });
  for (const result of results) yield await result;
}
