import { hasBytesAt } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';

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

/** Whether an enclosed field keeps its quotes. PostgreSQL stops reading at a bare `\.`, so that always does. */
export function keepsQuotes(bytes: Uint8Array, start: number, end: number, marksNulls: boolean): boolean {
  return isWord(END_OF_DATA, bytes, start, end) || (marksNulls && isNullWord(bytes, start, end));
}
