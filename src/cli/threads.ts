import type { Worker } from 'node:worker_threads';

/** Each thread adds about 15 MB of memory. */
const MOST_THREADS = 3;

let threadScript = (): string => `require(${JSON.stringify(__filename)}).serveAsWorker()`;

/** For a standalone binary, which has no file for a thread to load. The script must call `serveAsWorker`. */
export function setThreadScript(script: () => string): void {
  threadScript = script;
}

/** How many threads may run beside this one. */
export function countSpareThreads(): number {
  return Math.min(MOST_THREADS, (require('node:os') as typeof import('node:os')).availableParallelism() - 1);
}

export function startThread(task: object): Worker {
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  return new Worker(threadScript(), { eval: true, workerData: task });
}
