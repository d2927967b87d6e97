import type { Worker } from 'node:worker_threads';
import type { SplitTask } from './split-job';
import type { FilesTask } from './workers';

type Task = FilesTask | SplitTask;

/** Each thread adds about 15 MB of memory. */
const MOST_THREADS = 3;

const workerThreads = (): typeof import('node:worker_threads') =>
  require('node:worker_threads') as typeof import('node:worker_threads');

let threadScript = (): string => `require(${JSON.stringify(__filename)}).serveAsWorker()`;

/** For a standalone binary, which has no file for a thread to load. The script must call `serveAsWorker`. */
export function setThreadScript(script: () => string): void {
  threadScript = script;
}

/** How many threads may run beside this one. */
export function countSpareThreads(): number {
  return Math.min(MOST_THREADS, (require('node:os') as typeof import('node:os')).availableParallelism() - 1);
}

export function startThread(task: Task): Worker {
  return new (workerThreads().Worker)(threadScript(), { eval: true, workerData: task });
}

/** The entry of a worker thread. */
export async function serveAsWorker(): Promise<void> {
  const { workerData, parentPort } = workerThreads();
  const task = workerData as Task;
  if ('blocks' in task) return (require('./split-job') as typeof import('./split-job')).helpWith(task);
  const { takeFiles } = require('./workers') as typeof import('./workers');
  await takeFiles(task, (message) => parentPort?.postMessage(message));
}
