import { quoted } from '../common/visible-text';
import { addProblem, showProblem } from './views/status';

export type Job = () => unknown;

/**
 * Does what the user asks for in the order of asking. Each job starts when the one before it is complete, so the
 * result does not depend on how fast the user or the computer is.
 */
export class Queue {
  isBusy = false;
  /** `typed` is set for a key that acts on the current cell. It is empty if the key types no character. */
  private waiting: { job: Job; typed?: string }[] = [];

  add(job: Job, typed?: string): void {
    this.waiting.push({ job, typed });
    if (!this.isBusy) void this.run();
  }

  /** Runs a job once no other is waiting. A dialog that opens then shows the result of them all. */
  addLast(job: Job): void {
    this.add(() => (this.waiting.length > 0 ? this.addLast(job) : job()));
  }

  /** Gives up the waiting keys, and tells the user what they would have typed. */
  dropKeys(): void {
    const text = this.waiting
      .map(({ typed }) => typed ?? '')
      .join('')
      .trim();
    this.waiting = this.waiting.filter(({ typed }) => typed === undefined);
    if (text) addProblem(`What you typed in the meantime was not entered: ${quoted(text)}.`);
  }

  private async run(): Promise<void> {
    this.isBusy = true;
    for (let next; (next = this.waiting.shift());) {
      try {
        await next.job();
      } catch (error) {
        // The later jobs count on this one. An undo, for example, would now take back another change.
        showProblem(error);
        this.dropKeys();
        this.waiting = [];
      }
    }
    this.isBusy = false;
  }
}
