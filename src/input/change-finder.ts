import { ByteQueue, CR, LF } from '../common/bytes';
import { isUtf8, sequenceLength, validUntil, wholeCharactersEnd } from '../common/utf8';

/** Fewer runs of invalid bytes than this, or runs on one line only, are stray bytes. */
const RUNS_FOR_A_CHANGE = 3;
/** How far after an invalid byte the others may be. It bounds what is held back. */
const REACH = 1024 * 1024;

/** What has been seen since an invalid byte. */
interface Stretch {
  length: number;
  invalidLines: number;
  invalidRuns: number;
  /** Valid sequences less invalid ones, in the current line. Other encodings form a valid one only by chance. */
  lineBalance: number;
  lineRuns: number;
  followsInvalid: boolean;
}

/**
 * Finds where a UTF-8 file first changes to another encoding: several lines are invalid, and no line between them has
 * UTF-8 text. The bytes pass through unchanged, and those of the change only after `onChange` was called.
 */
export class ChangeFinder {
  private readonly held = new ByteQueue();
  private stretch: Stretch | undefined;
  private isFound = false;

  constructor(
    private readonly emit: (text: Uint8Array) => void,
    private readonly onChange: () => void,
  ) {}

  write(chunk: Uint8Array): void {
    if (this.isFound || (this.held.length === 0 && isUtf8(chunk))) return this.emit(chunk);
    this.held.push(chunk);
    this.advance(false);
  }

  end(): void {
    this.advance(true);
  }

  private advance(isLast: boolean): void {
    const { bytes } = this.held;
    const end = isLast ? bytes.length : wholeCharactersEnd(bytes, 0, bytes.length);
    let at = this.stretch || !isUtf8(bytes.subarray(0, end)) ? 0 : end;
    while (at < end && !this.isFound) {
      if (!this.stretch && (at = validUntil(bytes, at, end)) === end) break;
      this.stretch ??= {
        length: 0,
        invalidLines: 0,
        invalidRuns: 0,
        lineBalance: 0,
        lineRuns: 0,
        followsInvalid: false,
      };
      const verdict = judge(this.stretch, bytes.subarray(at, end), isLast);
      if (verdict === 'undecided') break;
      if (verdict === 'stray') at += this.stretch.length;
      else this.isFound = true;
      this.stretch = undefined;
    }
    this.pass(at);
    if (!this.isFound || this.held.length === 0) return;
    this.onChange();
    this.pass(this.held.length);
  }

  private pass(count: number): void {
    if (count > 0) this.emit(this.held.bytes.subarray(0, count));
    this.held.drop(count);
  }
}

/** Reads on in `bytes`, which start at the stretch's first invalid byte. */
function judge(stretch: Stretch, bytes: Uint8Array, isLast: boolean): 'change' | 'stray' | 'undecided' {
  while (stretch.length < REACH) {
    const isAtEnd = stretch.length === bytes.length;
    if (isAtEnd && !isLast) return 'undecided';
    if (isAtEnd || bytes[stretch.length] === LF || bytes[stretch.length] === CR) {
      if (stretch.lineBalance > 0) return 'stray';
      if (stretch.lineBalance < 0) stretch.invalidLines++;
      stretch.invalidRuns += stretch.lineRuns;
      stretch.lineBalance = stretch.lineRuns = 0;
      if (stretch.invalidLines > 1 && stretch.invalidRuns >= RUNS_FOR_A_CHANGE) return 'change';
      if (isAtEnd) return 'stray';
    }
    const length = sequenceLength(bytes, stretch.length, bytes.length);
    if (length !== 1) stretch.lineBalance += Math.sign(length);
    if (length < 0 && !stretch.followsInvalid) stretch.lineRuns++;
    stretch.followsInvalid = length < 0;
    stretch.length += Math.abs(length);
  }
  return 'stray';
}
