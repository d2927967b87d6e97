import { decodeUtf8, sequenceLength } from '../../../common/utf8';

const run = (first: number, count: number): string =>
  String.fromCharCode(...Array.from({ length: count }, (_, index) => first + index));

/** For each character, the byte from 0x80 up that an old encoding reads as it; or 0. */
function bytesByCharacter(...upperHalves: string[]): Uint8Array {
  const bytes = new Uint8Array(0x10000);
  for (const half of upperHalves) for (let i = 0; i < half.length; i++) bytes[half.charCodeAt(i)] = 0x80 + i;
  return bytes;
}

/** Latin-1 differs from Windows-1252 only in having controls for its first 32 bytes, so one table serves both. */
const WINDOWS = bytesByCharacter(run(0x80, 128), '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ');
const MAC = bytesByCharacter(
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø' +
    '¿¡¬√ƒ≈∆«»…\xa0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ',
);

/** One such character alone is believed: Latin letters, signs, punctuation and emoji. Any other needs a second. */
const COMMON =
  /^[\ufe0f\x80-\u017f\u0192\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u02c6\u02dc\u1ea0-\u1ef9\u2000-\u27bf\ufb01\ufb02\ufeff\ufffd\u{1f000}-\u{1faff}]$/u;
/** Real text that is also valid UTF-8: a word in capitals before a closing mark, Å², and formulas such as √π. */
const hasOwnMeaning = (text: string): boolean =>
  /^(\p{Lu}Ã|\P{Ll}[ÄÅÆÈË])[’”…»«“–—™®²³\xa0]\P{Ll}$|^\p{Lu}[ÄÅ][ŠŽ]\P{Ll}$|^\P{L}[√≈¬][π±∞µΩ∑∂≤≥]\P{L}$/u.test(text);
/** The first character of a sequence whose other characters were changed or lost afterwards. */
const hasRemains = (text: string): boolean => /[ÃÂ](?!\p{Lu})|â€|\ufffd/u.test(text);
/** Text that went through the same conversion several times is undone this often at most. */
const MOST_CONVERSIONS = 3;

export interface Repair {
  encoding: string;
  text: string;
  /** The index of the first character that it changes. */
  start: number;
  /** Every character outside ASCII was restored, and no sign of damage is left. */
  isComplete: boolean;
}

/** Whether two characters in a row could be the first two bytes of one. It rules out most text, and makes no string. */
export function mayBeTwiceEncoded(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start, before = 0; at < end;) {
    const lead = bytes[at];
    let code = 0;
    if (lead >= 0xc2 && lead < 0xe0) code = ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
    else if (lead >= 0xe0 && lead < 0xf0)
      code = ((lead & 0x0f) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
    at += code === 0 ? 1 : lead < 0xe0 ? 2 : 3;
    if (before !== 0 && (startsSequence(WINDOWS, before, code) || startsSequence(MAC, before, code))) return true;
    before = code;
  }
  return false;
}

function startsSequence(table: Uint8Array, first: number, second: number): boolean {
  return table[first] >= 0xc2 && (table[second] & 0xc0) === 0x80;
}

/** Undoes one conversion, in each run of characters that is believed to come from it. */
function undo(text: string, table: Uint8Array): { text: string; isWhole: boolean } {
  const bytes = Uint8Array.from({ length: text.length }, (_, at) => table[text.charCodeAt(at)]);
  const runs: { start: number; end: number; original: string; isBelieved: boolean }[] = [];
  let hasOtherNonAscii = false;
  for (let start = 0; start < text.length;) {
    let end = start;
    for (let length; end < text.length && (length = sequenceLength(bytes, end, text.length)) > 1;) end += length;
    if (end === start) {
      hasOtherNonAscii ||= text[start] >= '\x80';
      start++;
      continue;
    }
    const original = decodeUtf8(bytes, start, end);
    const inContext = (text[start - 1] ?? ' ') + text.slice(start, end) + (text[end] ?? ' ');
    const isBelieved = [...original].length > 1 || (COMMON.test(original) && !hasOwnMeaning(inContext));
    runs.push({ start, end, original, isBelieved });
    start = end;
  }
  const isWhole = !hasOtherNonAscii && runs.some(({ isBelieved }) => isBelieved);
  let [result, copiedTo] = ['', 0];
  for (const { start, end, original, isBelieved } of runs) {
    if (isBelieved || isWhole) [result, copiedTo] = [result + text.slice(copiedTo, start) + original, end];
  }
  return { text: result + text.slice(copiedTo), isWhole };
}

/** What the text was, if it is UTF-8 that was read in an old encoding and saved as UTF-8 again. */
export function repairOf(text: string): Repair | undefined {
  let repaired = text;
  let encoding: string | undefined;
  let isWhole = true;
  for (let count = 0; count < MOST_CONVERSIONS; count++) {
    const fromWindows = undo(repaired, WINDOWS);
    const undone = fromWindows.text === repaired ? undo(repaired, MAC) : fromWindows;
    if (undone.text === repaired) break;
    isWhole &&= undone.isWhole;
    encoding ??= undone !== fromWindows ? 'Mac Roman' : /[\x80-\x9f]/.test(text) ? 'Latin-1' : 'Windows-1252';
    repaired = undone.text;
  }
  if (!encoding) return undefined;
  const isComplete = isWhole && !hasRemains(repaired) && !/[\x80-\x9f]/.test(repaired);
  let start = 0;
  while (start < text.length && text[start] === repaired[start]) start++;
  return { encoding, start, text: repaired.replace(/^\ufeff/, ''), isComplete };
}
