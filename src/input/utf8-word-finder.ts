import { SPACE } from '../common/bytes';
import { decodeUtf8, sequenceLength, validUntil, wholeCharactersEnd } from '../common/utf8';
import { ALL_LANGUAGES, type WordReader } from './candidates';
import { WEIGHTS } from './guess-weights';
import { spellingCosts } from './spelling-cost';

/** A longer run is judged by its start, which keeps the memory flat. */
const MOST_RUN_BYTES = 96;
/** A run that ends inside a character needs this many valid bytes before it. */
const SHORTEST_CUT_RUN = 8;
const MOST_REMEMBERED = 10_000;

/**
 * Looks for UTF-8 text in a file that is read in another encoding. A run of non-ASCII bytes can be valid UTF-8 by
 * chance, so it counts only if it is also likelier as UTF-8.
 */
export class Utf8WordFinder {
  isFound = false;
  /** The ASCII byte before the current run, the run, and room for the byte after it. */
  private readonly run = new Uint8Array(MOST_RUN_BYTES + 2).fill(SPACE);
  private end = 1;
  private readonly validByChance = new Set<string>();

  constructor(private readonly reader: WordReader) {}

  write(chunk: Uint8Array): void {
    if (this.isFound) return;
    const { run } = this;
    const isLatin = this.reader.script === 'latin';
    const hasTrailBytes = this.reader.script === 'east-asian';
    let { end } = this;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte >= 0x80) {
        if (end <= MOST_RUN_BYTES) run[end++] = byte;
      } else if (end === 1) {
        run[0] = byte;
      } else {
        const mayBeUtf8 = end > 2 && (isLatin || sequenceLength(run, 1, end) > 0);
        if (mayBeUtf8 && this.holdsUtf8(end, byte)) return void (this.isFound = true);
        // This byte may be the second half of a character, and then it says nothing about the next run.
        run[0] = hasTrailBytes ? SPACE : byte;
        end = 1;
      }
    }
    this.end = end;
  }

  finish(): void {
    this.write(Uint8Array.of(SPACE));
  }

  private holdsUtf8(runEnd: number, byteAfter: number): boolean {
    const { run } = this;
    // UTF-8 text may itself have been cut inside a character, by a limit on the length of a field.
    const end = wholeCharactersEnd(run, 1, runEnd);
    const isCut = end < runEnd;
    run[end] = isCut ? SPACE : byteAfter;
    if (this.reader.script !== 'latin') {
      // Here most runs have some part that is valid by chance, so only a whole run is judged.
      if (isCut && end <= SHORTEST_CUT_RUN) return false;
      return validUntil(run, 1, end) === end && this.isUtf8(run.subarray(0, end + 1));
    }
    for (let at = 1; at < end; at++) {
      if (sequenceLength(run, at, end) < 0) continue;
      const stop = validUntil(run, at, end);
      if (this.isUtf8(run.subarray(at === 1 ? 0 : at, stop === end ? end + 1 : stop))) return true;
      at = stop;
    }
    return false;
  }

  private isUtf8(word: Uint8Array): boolean {
    const text = decodeUtf8(word);
    if (this.validByChance.has(text)) return false;
    if (this.validByChance.size === MOST_REMEMBERED) this.validByChance.clear();
    this.validByChance.add(text);
    const lead = Math.min(...this.reader.costsOf(word)) - this.costAsUtf8(text);
    return lead > (this.reader.script === 'latin' ? WEIGHTS.utf8AmongLatin : WEIGHTS.utf8AmongOtherScripts);
  }

  private costAsUtf8(text: string): number {
    const costs = spellingCosts(text, ALL_LANGUAGES, () => true);
    if (this.reader.script !== 'east-asian' || !/\P{ASCII}(?<=\p{L})/u.test(text)) return Math.min(...costs);
    return Math.min(...costs.map((cost, index) => cost + WEIGHTS.lettersAmongEastAsian[ALL_LANGUAGES[index].script]));
  }
}
