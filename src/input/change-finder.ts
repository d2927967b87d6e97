import { ByteQueue, CR, LF } from '../common/bytes';
import { isContinuation, isUtf8, sequenceLength, validUntil, wholeCharactersEnd } from '../common/utf8';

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
    private readonly emit: (text: Uint8Array, isKnownValid: boolean) => void,
    private readonly onChange: () => void,
  ) {}

  write(chunk: Uint8Array): void {
    const { held } = this;
    if (this.isFound) return this.emit(chunk, false);
    // A character that the last chunk cut is finished first, so that the rest of this chunk needs no copy.
    let start = 0;
    while (held.length > 0 && start < 3 && isContinuation(chunk[start])) start++;
    if (start > 0) this.take(chunk.subarray(0, start));
    const whole = chunk.subarray(start, wholeCharactersEnd(chunk, start, chunk.length));
    const isValid = held.length === 0 && isUtf8(whole);
    if (isValid && whole.length > 0) this.emit(whole, true);
    if (isValid) start += whole.length;
    if (start < chunk.length) this.take(chunk.subarray(start));
  }

  /** Drops the start of a character that it holds. Returns false if it holds invalid bytes. */
  restart(): boolean {
    if (!this.stretch) this.held.drop(this.held.length);
    return !this.stretch;
  }

  end(): void {
    this.advance(true);
  }

  private take(bytes: Uint8Array): void {
    if (this.isFound) return this.emit(bytes, false);
    this.held.push(bytes);
    this.advance(false);
  }

  private advance(isLast: boolean): void {
    const { bytes } = this.held;
    const end = isLast ? bytes.length : wholeCharactersEnd(bytes, 0, bytes.length);
    const isValid = !this.stretch && isUtf8(bytes.subarray(0, end));
    let at = isValid ? end : 0;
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
    this.pass(at, isValid);
    if (!this.isFound || this.held.length === 0) return;
    this.onChange();
    this.pass(this.held.length, false);
  }

  private pass(count: number, isKnownValid: boolean): void {
    if (count > 0) this.emit(this.held.bytes.subarray(0, count), isKnownValid);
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
