import { hasBytesAt } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';

/** The words that people and programs write for no value, in small letters. */
const MISSING_WORDS = 'na n/a #n/a n.a. nan null none nil \\n <na> (na) - -- . .. ... ?'.split(' ');
/** No word is longer, so each fits in one number, and a cell is looked up without making a string of it. */
const LONGEST_MISSING_WORD = 4;
const PACKED_WORDS = new Set(MISSING_WORDS.map((word) => packed(encodeUtf8(word), 0, word.length)));

function packed(bytes: Uint8Array, start: number, end: number): number {
  let all = 0;
  for (let at = start; at < end; at++) all = (all << 7) | bytes[at] | 0x20;
  return all;
}

/** Whether the text is a usual word for no value, in any letter case. A schema has its own list for casting. */
export function isMissingWord(text: string): boolean {
  return text.length <= LONGEST_MISSING_WORD && MISSING_WORDS.includes(text.toLowerCase());
}

/** Question marks and dashes, also behind the apostrophe with which a spreadsheet marks text; and "no value" in words. */
const PLACEHOLDER =
  /^'?(\?+|[-–—−]+|n[./]?[ad]\.?|unknown|missing|no data|not (available|applicable|known|reported|recorded))$/i;

/** Whether its writer plainly meant that there is no value, although most programs do not know the text as missing. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

/** The same test as `isMissingWord`, for ASCII bytes. */
export function isMissingWordAt(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start <= LONGEST_MISSING_WORD && PACKED_WORDS.has(packed(bytes, start, end));
}

/** The few words that a database reads as null, in exactly this letter case. */
const NULL_WORDS = ['', 'NULL', '\\N'].map((word) => encodeUtf8(word));
const END_OF_DATA = encodeUtf8('\\.');

const isWord = (word: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean =>
  end - start === word.length && hasBytesAt(bytes, start, word);

/** Whether a database reads these bytes as text if they are enclosed, and as null if they are not. */
export function isNullWord(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > 4) return false;
  for (const word of NULL_WORDS) if (isWord(word, bytes, start, end)) return true;
  return false;
}

/** Whether an export keeps a field's quotes. `\.` always keeps them, since PostgreSQL stops reading at a bare one. */
export function keepsQuotes(bytes: Uint8Array, start: number, end: number, marksNulls: boolean): boolean {
  return isWord(END_OF_DATA, bytes, start, end) || (marksNulls && isNullWord(bytes, start, end));
}
