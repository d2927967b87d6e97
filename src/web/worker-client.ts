import type { LintOptions } from '../options/table';
import type { Reply, Request, TaskName } from './messages';
import type { Tasks } from './worker/tasks';

/** Set by the build. A page that is opened from disk can only start a worker from a Blob. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** Work was given up, and the user needs no further message about it. */
export class Stopped extends Error {}

/** Runs tasks off the main thread, in one worker. */
export class WorkerClient {
  private readonly worker = new Worker(workerUrl);
  private readonly waiting = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private nextId = 0;
  private failure: Error | undefined;

  constructor(public onProgress?: (share: number) => void) {
    this.worker.onerror = ({ message }) => this.fail(new Error(message || 'The browser stopped the work.'));
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (this.failure) return;
      if ('progress' in data) return this.onProgress?.(data.progress);
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('problem' in data) caller?.reject(Object.assign(new Error(), data.problem));
      else caller?.resolve(data.answer);
    };
  }

  run<Task extends TaskName>(task: Task, ...given: Parameters<Tasks[Task]>): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      const request: Request = { id: this.nextId++, task, given };
      this.waiting.set(request.id, { resolve, reject });
      this.worker.postMessage(request);
    });
  }

  stop(): void {
    this.fail(new Stopped());
  }

  private fail(error: Error): void {
    this.failure = error;
    this.worker.terminate();
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }
}

/** Fails if the options are not valid. */
export function checkOptions(options: LintOptions): Promise<void> {
  const worker = new WorkerClient();
  return worker.run('checkOptions', options).finally(() => worker.stop());
}
