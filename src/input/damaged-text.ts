import { WEIGHTS } from './guess-weights';

// A common accident: UTF-8 is read as windows-1252 and then saved as Mac Roman. "é" becomes the bytes CC A9, and "’"
// becomes 89 DB AA. What Mac Roman lacks becomes "_". No encoding reads these bytes rightly.

/** The Mac Roman codes of the characters that windows-1252 has at 80 to BF, where UTF-8 has its later bytes. */
const LATER_BYTE =
  '[_\\xa0-\\xa6\\xa8-\\xac\\xb1\\xb4\\xb5\\xbb\\xbc\\xc0-\\xc2\\xc4\\xc7-\\xca\\xce-\\xd5\\xd9\\xdb-\\xdd\\xe0-\\xe4\\xf6-\\xf8\\xfc]';
/** After "Ã", "Â" or "â€". */
const GARBLED_CHARACTER = new RegExp(`(?:[\\xcc\\xe5]|\\x89\\xdb)${LATER_BYTE}|\\x89\\xdb`, 'g');

/** How unlikely a word is as Latin text whose characters outside ASCII were damaged by a conversion. */
export function damagedCost(word: Uint8Array): number {
  const text = String.fromCharCode(...word);
  const garbledCount = text.match(GARBLED_CHARACTER)?.length ?? 0;
  const otherCount = text.replace(GARBLED_CHARACTER, '').match(/[\x80-\xff]/g)?.length ?? 0;
  return garbledCount * WEIGHTS.garbledCharacter + otherCount * WEIGHTS.unknownByte.latin;
}
