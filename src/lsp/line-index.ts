import { CR, LF } from '../common/bytes';
import { lastIndexAtMost } from '../common/search';

/** Where each line of a text starts, in bytes. Lines count from 0. */
export class LineIndex {
  private starts: Uint32Array = Uint32Array.of(0);

  constructor(readonly endsAtLoneCr: boolean) {}

  get count(): number {
    return this.starts.length;
  }

  startOf(line: number): number {
    return this.starts[line];
  }

  lineAt(offset: number): number {
    return lastIndexAtMost(this.starts, offset, (start) => start);
  }

  /** `bytes` is the text after the range from `start` to `oldEnd` became the one from `start` to `newEnd`. */
  update(bytes: Uint8Array, start: number, oldEnd: number, newEnd: number): void {
    // Whether a line starts at an offset depends on the byte before it and, for CRLF, on the byte at it.
    const before = this.starts.subarray(0, this.lineAt(Math.max(0, start - 1)) + 1);
    const after = this.starts.subarray(this.lineAt(oldEnd) + 1);
    const found: number[] = [];
    for (let at = Math.max(0, start - 1); at < newEnd; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && this.endsAtLoneCr && bytes[at + 1] !== LF)) found.push(at + 1);
    }
    const starts = new Uint32Array(before.length + found.length + after.length);
    starts.set(before);
    starts.set(found, before.length);
    const [firstAfter, growth] = [before.length + found.length, newEnd - oldEnd];
    for (let index = 0; index < after.length; index++) starts[firstAfter + index] = after[index] + growth;
    this.starts = starts;
  }
}
