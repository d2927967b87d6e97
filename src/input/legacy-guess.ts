import { concatBytes, SPACE } from '../common/bytes';
import { canonicalEncoding, decodeWhole } from './encodings';

// chardet is built for prose, and a table offers it a few names among numbers. So each candidate's decoding is first
// scored as spelling, from 0 to 1 a character, and chardet decides between those that are about as plausible.

interface Candidate {
  encoding: string;
  score(text: string, bytes: Uint8Array): number;
}

const WESTERN = ['àâæçéèêëîïôœùûü', 'äöüßé', 'áéíñóúüªº', 'áàâãçéêíóôõúªº', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľĺňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];
const BALTIC = ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž'];
const SYMBOLS = '¿¡ªº€£¥°§©®™±×µ²½«»‘’“”„–—…•·´\u00a0№';

const isLetter = (character: string | undefined): boolean => /\p{L}/u.test(character ?? '');
const isAsciiLetter = (character: string | undefined): boolean => /[a-z]/i.test(character ?? '');
const isLower = (character: string | undefined): boolean => /\p{Ll}/u.test(character ?? '');

/** The mean score of the characters outside ASCII. What no encoding can mean counts heavily against. */
function meanScore(text: string, score: (character: string, before: string, after: string) => number): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] < '\x80') continue;
    sum += /[\p{Cc}\p{Co}\ufffd]/u.test(text[i]) ? -3 : score(text[i], text[i - 1] ?? ' ', text[i + 1] ?? ' ');
    count++;
  }
  return sum / Math.max(count, 1);
}

function scoreSingleByte(text: string, scoreLetter: (lower: string, before: string, after: string) => number): number {
  return meanScore(text, (character, before, after) => {
    if (SYMBOLS.includes(character))
      return isLetter(before) && isLetter(after) && !'’´–\u00a0'.includes(character) ? 0.3 : 1;
    if (!isLetter(character)) return 0;
    const lower = character.toLowerCase()[0];
    return lower !== character && isLower(before) ? 0 : scoreLetter(lower, before, after);
  });
}

/** Accented letters stand among plain ones, and mostly come from one language. */
function latin(encoding: string, alphabets: string[], foreignLetter: number = 0.5): Candidate {
  const scoreIn = (text: string, alphabet: string): number =>
    scoreSingleByte(text, (letter, before, after) => {
      const setting = isAsciiLetter(before) || isAsciiLetter(after) ? 1 : before < '\x80' && after < '\x80' ? 0.8 : 0.4;
      return setting * (alphabet.includes(letter) ? 1 : foreignLetter);
    });
  return { encoding, score: (text) => Math.max(...alphabets.map((alphabet) => scoreIn(text, alphabet))) };
}

/** Words of another script hold no Latin letters, and mostly that script's frequent ones. */
function alphabetic(encoding: string, frequent: string): Candidate {
  const scoreLetter = (letter: string, before: string, after: string): number => {
    if (isAsciiLetter(before) || isAsciiLetter(after)) return 0.1;
    if (!isLetter(before) && !isLetter(after)) return 0.5;
    // These forms only ever end a word.
    if ('ςךםןףץة'.includes(letter)) return isLetter(after) ? -1 : 1;
    return frequent.includes(letter) ? 1 : 0.6;
  };
  // Capitals throughout are rarer than a decoding that swaps the cases.
  const capitals = (text: string): number =>
    /\P{ASCII}(?<=\p{Ll})/u.test(text) ? 0 : /\P{ASCII}(?<=\p{Lu})/u.test(text) ? 0.05 : 0;
  return { encoding, score: (text) => scoreSingleByte(text, scoreLetter) - capitals(text) };
}

/**
 * Chinese bytes often decode as Hangul too, but as syllables that Korean seldom uses: those with a tense first
 * consonant, a rare vowel or a rare last consonant. Unicode numbers the syllables by these three parts.
 */
function isRareSyllable(character: string): boolean {
  const number = character.charCodeAt(0) - 0xac00;
  if (number < 0 || number >= 19 * 21 * 28) return false;
  const [first, vowel, last] = [Math.floor(number / (21 * 28)), Math.floor(number / 28) % 21, number % 28];
  return [1, 4, 8, 10, 13].includes(first) || [3, 10, 15].includes(vowel) || ![0, 1, 4, 8, 16, 17, 21].includes(last);
}

/** Double-byte standards put their everyday characters in known ranges of lead bytes. */
function doubleByte(encoding: string, rate: (lead: number, trail: number) => number): Candidate {
  function score(text: string, bytes: Uint8Array): number {
    let sum = 0;
    let count = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] < 0x80) continue;
      const isHalfWidthKana = encoding === 'shift_jis' && bytes[at] >= 0xa1 && bytes[at] <= 0xdf;
      sum += isHalfWidthKana ? 0.55 : rate(bytes[at], bytes[++at]);
      count++;
    }
    // One ideograph in the middle of a Latin word is an accented letter that swallowed its neighbour.
    const setting = meanScore(text, (character, before, after) => {
      if (isRareSyllable(character)) return 0.75;
      return before < '\x80' && after < '\x80' && (isAsciiLetter(before) || isAsciiLetter(after)) ? 0.3 : 1;
    });
    return (sum / Math.max(count, 1)) * setting;
  }
  return { encoding, score };
}

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high;
const CYRILLIC = 'оеаинтсрвлкмдпуяіїыбг';

const RARE_ENCODING = 0.1;

/** In order of preference, where scores are level. */
const CANDIDATES: Candidate[] = [
  latin('windows-1252', WESTERN, 0.8),
  latin('windows-1250', CENTRAL),
  latin('iso-8859-2', CENTRAL),
  latin('windows-1254', ['çğıiöşüâ']),
  latin('windows-1257', BALTIC),
  latin('iso-8859-15', WESTERN),
  { encoding: 'macintosh', score: (text, bytes) => latin('macintosh', WESTERN).score(text, bytes) - RARE_ENCODING },
  alphabetic('windows-1251', CYRILLIC),
  alphabetic('koi8-r', CYRILLIC),
  alphabetic('iso-8859-5', CYRILLIC),
  alphabetic('windows-1253', 'αοιετσνηυρπκμλάέίόή'),
  alphabetic('iso-8859-7', 'αοιετσνηυρπκμλάέίόή'),
  alphabetic('windows-1255', 'יוהלארתמבשנעדחפ'),
  alphabetic('windows-1256', 'اليمونرتبعدسفهكقح'),
  alphabetic('iso-8859-6', 'اليمونرتبعدسفهكقح'),
  doubleByte('shift_jis', (lead) => (within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98) ? 1 : 0.3)),
  doubleByte('euc-kr', (lead, trail) => (trail < 0xa1 ? 0.1 : within(lead, 0xb0, 0xc8) || lead <= 0xa3 ? 1.02 : 0.2)),
  doubleByte('gbk', (lead, trail) =>
    trail < 0xa1 ? 0.1 : within(lead, 0xb0, 0xd7) || within(lead, 0xa1, 0xa3) ? 1 : 0.3,
  ),
  doubleByte('big5', (lead) => (within(lead, 0xa1, 0xc5) ? 0.99 : 0.3)),
  doubleByte('euc-jp', (lead) =>
    lead === 0xa4 || lead === 0xa5 ? 1.1 : within(lead, 0xb0, 0xcf) || lead === 0xa1 ? 0.97 : 0.3,
  ),
];

const EVIDENCE_SIZE = 2048;
const DETECTOR_WEIGHT = 0.1;
const PREFERENCE_STEP = 0.002;

/** The words that hold bytes outside ASCII. No byte below `0` is ever part of a double-byte character. */
function nonAsciiWords(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let start = 0, at = 0; at <= bytes.length && size < EVIDENCE_SIZE; at++) {
    if (bytes[at] >= 0x30 && bytes[at] !== 0x3b) continue;
    const word = bytes.subarray(start, Math.min(at, start + EVIDENCE_SIZE));
    if (word.some((byte) => byte >= 0x80)) {
      parts.push(word, Uint8Array.of(SPACE));
      size += word.length + 1;
    }
    start = at + 1;
  }
  return concatBytes(parts);
}

function detectorConfidence(words: Uint8Array): Map<string | undefined, number> {
  const { analyse } = require('chardet') as typeof import('chardet');
  const confidence = new Map<string | undefined, number>();
  for (const match of analyse(words).reverse()) {
    confidence.set(match.name === 'GB18030' ? 'gbk' : canonicalEncoding(match.name), match.confidence / 100);
  }
  return confidence;
}

/** The likeliest encoding of bytes that are not UTF-8. */
export function guessLegacyEncoding(bytes: Uint8Array): string {
  const words = nonAsciiWords(bytes);
  const confidence = detectorConfidence(words);
  // The detector's word statistics mean little on a handful of words.
  const weight = DETECTOR_WEIGHT * Math.min(1, words.length / 200);
  const readings = new Set<string>();
  let best = { encoding: 'windows-1252', score: -Infinity };
  CANDIDATES.forEach(({ encoding, score }, rank) => {
    if (!canonicalEncoding(encoding)) return;
    const text = decodeWhole(words, encoding);
    if (readings.has(text)) return;
    readings.add(text);
    const total = score(text, words) + weight * (confidence.get(encoding) ?? 0) - Math.min(rank, 6) * PREFERENCE_STEP;
    if (total > best.score) best = { encoding, score: total };
  });
  return best.encoding;
}
