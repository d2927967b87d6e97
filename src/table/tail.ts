import { ByteQueue, CR, hasBytesAt, LF } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import type { ReadOptions } from './table';

/** Where the part to hold back starts. More text may follow, unless `isLast`. */
type TailStart = (bytes: Uint8Array, isLast: boolean) => number;

/** Passes text on, but holds its end back, so that the end of a file can be treated apart without reading it twice. */
export class Tail {
  private readonly held = new ByteQueue();
  /** The held text is searched again only when it has doubled, which keeps the work linear. */
  private awaitedLength = 0;

  constructor(
    private readonly startOf: TailStart,
    private readonly pass: (text: Uint8Array) => void,
  ) {}

  write(text: Uint8Array): void {
    this.held.push(text);
    if (this.held.length >= this.awaitedLength) this.release(false);
  }

  /** Passes on all but the file's tail, and returns that. */
  end(): Uint8Array {
    this.release(true);
    return this.held.bytes;
  }

  private release(isLast: boolean): void {
    const { held } = this;
    const start = this.startOf(held.bytes, isLast);
    if (start > 0) this.pass(held.bytes.subarray(0, start));
    held.drop(start);
    this.awaitedLength = 2 * held.length;
  }
}

export function lastBytes(count: number): TailStart {
  return (bytes) => Math.max(0, bytes.length - count);
}

/** Finds the lines of `skipFooter`. A line over the size limit is not held back, so that the parser refuses it. */
export function skippedFooter({ skipFooter, recordSeparator, maxRecordSize }: ReadOptions): TailStart {
  const separator = recordSeparator ? encodeUtf8(recordSeparator) : undefined;
  function lengthOfBreakBefore(bytes: Uint8Array, at: number): number {
    if (separator)
      return at >= separator.length && hasBytesAt(bytes, at - separator.length, separator) ? separator.length : 0;
    if (bytes[at - 1] !== LF) return Number(bytes[at - 1] === CR);
    return bytes[at - 2] !== CR ? 1 : bytes[at - 3] !== CR ? 2 : 3;
  }
  return (bytes, isLast) => {
    let start = bytes.length;
    // CR CR counts as two line breaks until an LF shows it to be part of one.
    for (let left = skipFooter + Number(!isLast); left > 0 && start > 0; left--) {
      const next = start;
      start -= lengthOfBreakBefore(bytes, start);
      while (start > 0 && lengthOfBreakBefore(bytes, start) === 0) start--;
      if (next - start > 2 * maxRecordSize) return next;
    }
    return start;
  };
}
