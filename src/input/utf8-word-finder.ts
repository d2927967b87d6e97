import { isUtf8 } from '../common/utf8';

/** Longer runs are judged by their start, which keeps the memory flat. */
const MOST_RUN_BYTES = 60;

/** Looks for UTF-8 text in a file that is read in another encoding. */
export class Utf8WordFinder {
  isFound = false;
  private run: number[] = [];

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length && !this.isFound; at++) {
      if (chunk[at] < 0x80) this.end();
      else if (this.run.length < MOST_RUN_BYTES) this.run.push(chunk[at]);
    }
  }

  end(): void {
    if (this.run.length === 0) return;
    const bytes = Uint8Array.from(this.run);
    this.run = [];
    this.isFound ||= isUtf8(bytes);
  }
}
