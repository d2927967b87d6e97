import { decodeUtf8 } from '../common/utf8';
import { ALL_LANGUAGES, type WordReader } from './candidates';
import { damagedCost } from './damaged-text';
import { WEIGHTS } from './guess-weights';
import { spellingCosts } from './spelling-cost';

const MOST_REMEMBERED = 10_000;
/** Roughly how many bytes of a table there are for each word outside ASCII. */
const BYTES_PER_WORD = 64;

/**
 * Says whether bytes that are valid UTF-8, in a file that is read in another encoding, are UTF-8 or only valid by
 * chance. It must be asked in the order of the file.
 */
export class Utf8Judge {
  /** Some word may be UTF-8, even if it was not likely enough to be read so. */
  hasSuspect = false;
  private lastFoundAt: number | undefined;
  private readonly leads = new Map<string, number>();

  constructor(private readonly reader: WordReader) {}

  /** `word` includes the ASCII byte on each side, where there is one. */
  isUtf8(word: Uint8Array, offset: number): boolean {
    const isLatin = this.reader.script === 'latin';
    const wordsSinceUtf8 = (offset - (this.lastFoundAt ?? 0)) / BYTES_PER_WORD;
    const credit = this.lastFoundAt !== undefined && wordsSinceUtf8 < 2 ? WEIGHTS.afterUtf8Word : 0;
    const lead = this.leadOf(word) + credit - (isLatin ? WEIGHTS.utf8AmongLatin : WEIGHTS.utf8AmongOtherScripts);
    if (lead <= 0) return false;
    this.hasSuspect = true;
    // In other scripts, a long stretch of text is sure to have a word that also reads well as UTF-8.
    const chances = isLatin ? 0 : wordsSinceUtf8;
    if (lead <= (this.lastFoundAt === undefined ? WEIGHTS.firstUtf8Word : 0) + Math.log1p(chances)) return false;
    this.lastFoundAt = offset;
    return true;
  }

  private leadOf(word: Uint8Array): number {
    const text = decodeUtf8(word);
    const known = this.leads.get(text);
    if (known !== undefined) return known;
    if (this.leads.size === MOST_REMEMBERED) this.leads.clear();
    const lead = this.costAsRead(word) - this.costAsUtf8(text.normalize());
    this.leads.set(text, lead);
    return lead;
  }

  private costAsRead(word: Uint8Array): number {
    const cost = Math.min(...this.reader.costsOf(word));
    if (this.reader.script !== 'latin') return cost;
    const isInCapitals = /^[A-Z]\p{Lu}+[^a-z]?$/u.test(this.reader.decode(word));
    return Math.min(cost - (isInCapitals ? WEIGHTS.wordInCapitals : 0), damagedCost(word));
  }

  private costAsUtf8(text: string): number {
    const costs = spellingCosts(text, ALL_LANGUAGES, () => true);
    if (this.reader.script !== 'east-asian' || !/\P{ASCII}(?<=\p{L})/u.test(text)) return Math.min(...costs);
    return Math.min(...costs.map((cost, index) => cost + WEIGHTS.lettersAmongEastAsian[ALL_LANGUAGES[index].script]));
  }
}
