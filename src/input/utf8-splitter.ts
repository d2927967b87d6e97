import { ByteQueue, SPACE } from '../common/bytes';
import { sequenceLength, wholeCharactersEnd } from '../common/utf8';
import { nextUtf8Start, viewOf } from './byte-search';
import { readerFor } from './candidates';
import { Utf8Judge } from './utf8-judge';

/** A longer run is judged by its start, which keeps the memory flat. */
const MOST_RUN_BYTES = 96;
/** How far past a run's last whole character its judgement can look. */
const LOOKAHEAD = 4;
/** A run that ends inside a character needs this many valid bytes before it. */
const SHORTEST_CUT_RUN = 8;

/** The bytes are valid only during the call. */
export type PartListener = (bytes: Uint8Array, isUtf8: boolean) => void;

/** Cuts a file with a guessed encoding into the parts that have that encoding, and the parts that are UTF-8. */
export class Utf8Splitter {
  private readonly judge: Utf8Judge;
  /** In other scripts most runs have some part that is valid by chance, so only a whole run is judged. */
  private readonly judgesWholeRuns: boolean;
  /** The last byte that was passed on, and then those that cannot be judged yet. */
  private readonly pending = new ByteQueue();
  /** The offset in the file of the first pending byte. */
  private offset: number;
  private utf8End = -1;

  /** It starts at `offset` of the file, where `byteBefore` came last. Only ASCII may come before that. */
  constructor(
    encoding: string,
    private readonly onPart: PartListener,
    offset: number = 0,
    byteBefore: number = SPACE,
  ) {
    const reader = readerFor(encoding);
    this.judge = new Utf8Judge(reader);
    this.judgesWholeRuns = reader.script !== 'latin';
    this.pending.push(Uint8Array.of(byteBefore));
    this.offset = offset - 1;
  }

  get hasSuspect(): boolean {
    return this.judge.hasSuspect;
  }

  write(chunk: Uint8Array): void {
    this.pending.push(chunk);
    this.split(false);
  }

  end(): void {
    this.split(true);
  }

  private split(isLast: boolean): void {
    const { bytes } = this.pending;
    const view = viewOf(bytes);
    // A run that reaches the end of the bytes may go on in the next chunk.
    let limit = bytes.length;
    const earliest = isLast ? limit : Math.max(1, limit - MOST_RUN_BYTES - 2 * LOOKAHEAD);
    while (limit > earliest && bytes[limit - 1] >= 0x80) limit--;
    let [passed, at] = [1, 1];
    while (at < limit) {
      const continues = this.offset + at === this.utf8End && sequenceLength(bytes, at, bytes.length) > 1;
      const start = continues ? at : nextUtf8Start(bytes, view, at, this.judgesWholeRuns);
      if (start < 0 || start >= limit) break;
      let end = start;
      for (let length: number; end - start < MOST_RUN_BYTES && end < bytes.length; end += length)
        if ((length = sequenceLength(bytes, end, bytes.length)) < 2) break;
      at = Math.max(end, start + 1);
      if (end === start || !(continues || this.isUtf8(bytes, start, end))) continue;
      if (start > passed) this.onPart(bytes.subarray(passed, start), false);
      this.onPart(bytes.subarray(start, end), true);
      passed = end;
      this.utf8End = this.offset + end;
    }
    const decided = Math.max(at, limit);
    if (decided > passed) this.onPart(bytes.subarray(passed, decided), false);
    this.pending.drop(decided - 1);
    this.offset += decided - 1;
  }

  private isUtf8(bytes: Uint8Array, start: number, end: number): boolean {
    let runEnd = end;
    while (runEnd < end + LOOKAHEAD && bytes[runEnd] >= 0x80) runEnd++;
    if (this.judgesWholeRuns && runEnd > end && end - start < MOST_RUN_BYTES) {
      // UTF-8 text may itself have been cut inside a character, by a limit on the length of a field.
      const isCut = runEnd < end + LOOKAHEAD && wholeCharactersEnd(bytes, start, runEnd) === end;
      if (!isCut || end - start < SHORTEST_CUT_RUN) return false;
    }
    // In other scripts the byte before may be the second half of a character, and then it says nothing.
    const from = bytes[start - 1] < 0x80 && !this.judgesWholeRuns ? start - 1 : start;
    return this.judge.isUtf8(bytes.subarray(from, runEnd === end ? end + 1 : end), this.offset + start);
  }
}
