import type { Reply, Request, Tasks } from './messages';

/** Set by the build. A page that is opened from disk can only start a worker from a Blob. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** Runs one task at a time off the main thread. A new task ends the one before, whose promise then never settles. */
export class WorkerClient {
  private worker: Worker | undefined;

  constructor(private readonly onProgress: (share: number | undefined) => void) {}

  run<Task extends keyof Tasks>(request: Request<Task> & { task: Task }): Promise<Tasks[Task]['answer']> {
    this.cancel();
    const worker = (this.worker = new Worker(workerUrl));
    this.onProgress(0);
    return new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => {
        this.cancel();
        reject(new Error(message));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (this.worker !== worker) return;
        if ('progress' in data) return this.onProgress(data.progress);
        this.cancel();
        if ('problem' in data) reject(new Error(data.problem));
        else resolve(data.answer as Tasks[Task]['answer']);
      };
      worker.postMessage(request);
    });
  }

  cancel(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.onProgress(undefined);
  }
}
