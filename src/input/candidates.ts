import { roughLookupFor } from './character-lookup';
import type { Transcoder } from './encodings';
import { WEIGHTS } from './guess-weights';
import * as known from './languages';
import type { Language } from './languages';
import { spellingCosts } from './spelling-cost';
import { TableTranscoder } from './table-transcoder';
import { decodeWith } from './transcoder';

/** An encoding that a file may be guessed to have. */
export interface Candidate {
  encoding: string;
  /** The cost of assuming it, against windows-1252. */
  rarity: number;
  languages: readonly Language[];
  /** The first and last two-byte code of the characters that its standard lists for everyday use. */
  everydayCodes?: readonly [number, number];
}

/** Of two candidates that give the same text, the earlier is reported. */
export const CANDIDATES: readonly Candidate[] = [
  { encoding: 'windows-1252', rarity: 0, languages: known.WESTERN },
  { encoding: 'windows-1250', rarity: 3.5, languages: known.CENTRAL_EUROPEAN },
  { encoding: 'iso-8859-2', rarity: 4.5, languages: known.CENTRAL_EUROPEAN },
  { encoding: 'windows-1254', rarity: 3.5, languages: [known.TURKISH] },
  { encoding: 'windows-1257', rarity: 5, languages: known.BALTIC },
  { encoding: 'iso-8859-15', rarity: 4, languages: known.WESTERN },
  { encoding: 'macintosh', rarity: 4.5, languages: known.WESTERN },
  { encoding: 'cp850', rarity: 4, languages: known.WESTERN },
  { encoding: 'cp437', rarity: 5, languages: known.WESTERN },
  { encoding: 'cp852', rarity: 6, languages: known.CENTRAL_EUROPEAN },
  { encoding: 'cp857', rarity: 7, languages: [known.TURKISH] },
  { encoding: 'cp775', rarity: 8, languages: known.BALTIC },
  { encoding: 'iso-8859-4', rarity: 8, languages: known.BALTIC },
  { encoding: 'windows-1251', rarity: 2.5, languages: known.CYRILLIC },
  { encoding: 'koi8-r', rarity: 5, languages: known.CYRILLIC },
  { encoding: 'ibm866', rarity: 5, languages: known.CYRILLIC },
  { encoding: 'iso-8859-5', rarity: 6, languages: known.CYRILLIC },
  { encoding: 'x-mac-cyrillic', rarity: 7, languages: known.CYRILLIC },
  { encoding: 'cp855', rarity: 8, languages: known.CYRILLIC },
  { encoding: 'windows-1253', rarity: 4, languages: [known.GREEK] },
  { encoding: 'iso-8859-7', rarity: 5, languages: [known.GREEK] },
  { encoding: 'cp737', rarity: 7, languages: [known.GREEK] },
  { encoding: 'windows-1255', rarity: 4, languages: [known.HEBREW] },
  { encoding: 'cp862', rarity: 7, languages: [known.HEBREW] },
  { encoding: 'windows-1256', rarity: 4, languages: [known.ARABIC] },
  { encoding: 'iso-8859-6', rarity: 6, languages: [known.ARABIC] },
  { encoding: 'cp720', rarity: 7, languages: [known.ARABIC] },
  { encoding: 'windows-874', rarity: 4.5, languages: [known.THAI] },
  { encoding: 'shift_jis', rarity: 2, languages: [known.JAPANESE], everydayCodes: [0x889f, 0x9872] },
  {
    encoding: 'gbk',
    rarity: 2,
    languages: [known.SIMPLIFIED_CHINESE, { ...known.TRADITIONAL_CHINESE, rarity: 3 }],
    everydayCodes: [0xb0a1, 0xd7f9],
  },
  { encoding: 'euc-kr', rarity: 2.5, languages: [known.KOREAN], everydayCodes: [0xb0a1, 0xc8fe] },
  { encoding: 'big5', rarity: 3, languages: [known.TRADITIONAL_CHINESE], everydayCodes: [0xa440, 0xc67e] },
  { encoding: 'euc-jp', rarity: 4.5, languages: [known.JAPANESE], everydayCodes: [0xb0a1, 0xcfd3] },
];

export const ALL_LANGUAGES: readonly Language[] = [...new Set(CANDIDATES.flatMap(({ languages }) => languages))];

/** Reads words in one candidate encoding, and says how unlikely they are. */
export class WordReader {
  readonly script: Language['script'];
  private readonly transcoder: Transcoder;
  /** A file may hold words of any language that has its script. */
  private readonly relatedLanguages: readonly Language[];

  constructor(readonly candidate: Candidate) {
    this.script = candidate.languages[0].script;
    this.transcoder = new TableTranscoder(candidate.encoding, roughLookupFor(candidate.encoding));
    this.relatedLanguages =
      this.script === 'latin' ? ALL_LANGUAGES.filter(({ script }) => script === 'latin') : candidate.languages;
  }

  decode(word: Uint8Array): string {
    return decodeWith(this.transcoder, word);
  }

  /** The word's cost in a file of each of the candidate's languages. */
  costsOf(word: Uint8Array): number[] {
    const related = this.relatedLanguages;
    const pairs = this.script === 'east-asian' ? this.pairsIn(word) : [];
    const everyday = pairs.filter((pair) => this.isEveryday(pair)).map((pair) => this.decode(pair));
    const credit = WEIGHTS.asciiTrailByte * pairs.filter(([, trail]) => trail < 0x80).length;
    const costs = spellingCosts(this.decode(word), related, (character) => everyday.includes(character));
    const asForeignWord = WEIGHTS.foreignWord + Math.min(...costs.map((cost, index) => cost + related[index].rarity));
    return this.candidate.languages.map(
      (language) => Math.min(costs[related.indexOf(language)], asForeignWord) - credit,
    );
  }

  /** The characters of two bytes. */
  private pairsIn(word: Uint8Array): Uint8Array[] {
    const pairs: Uint8Array[] = [];
    for (let at = 0, length: number; at < word.length; at += length) {
      length = this.transcoder.measure(word.subarray(at), 1).sourceLength;
      if (length === 2) pairs.push(word.subarray(at, at + 2));
    }
    return pairs;
  }

  private isEveryday([lead, trail]: Uint8Array): boolean {
    const [first, last] = this.candidate.everydayCodes ?? [0, 0];
    const code = (lead << 8) | trail;
    // Where the range starts at a trail byte of A1, lower trail bytes belong to a later extension of rare characters.
    return code >= first && code <= last && ((first & 0xff) !== 0xa1 || trail >= 0xa1);
  }
}

export function readerFor(encoding: string): WordReader {
  const candidate = CANDIDATES.find((each) => each.encoding === encoding);
  if (!candidate) throw new Error(`${encoding} is never guessed.`);
  return new WordReader(candidate);
}
