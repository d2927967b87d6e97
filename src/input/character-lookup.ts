import { decodeWhole, dosPageOf, isMultiByte } from './encodings';

/** The text of one byte sequence. It holds U+FFFD if the encoding gives the sequence no meaning. */
export type CharacterLookup = (sequence: Uint8Array) => string;

type SingleByteData = Record<string, { chars: string } | undefined>;

/** iconv-lite's data files need no `Buffer`, so they work in browsers, which have only one DOS code page. */
function dosLookup(page: number): CharacterLookup {
  const generated = require('iconv-lite/encodings/sbcs-data-generated.js') as SingleByteData;
  const added = require('iconv-lite/encodings/sbcs-data.js') as SingleByteData;
  const upperHalf = (generated[`cp${page}`] ?? added[`cp${page}`])?.chars;
  if (upperHalf?.length !== 0x80) throw new Error(`iconv-lite has no table for code page ${page}.`);
  return ([byte]) => upperHalf[byte - 0x80];
}

/** GB 18030-2022 gave standard characters to these codes. iconv-lite still has the private-use ones of 2005. */
const GB18030_2022 = new Map(
  [
    ...[0xa6d9, 0xa6da, 0xa6db, 0xa6dc, 0xa6dd, 0xa6de, 0xa6df, 0xa6ec, 0xa6ed, 0xa6f3],
    ...[0xfe59, 0xfe61, 0xfe66, 0xfe67, 0xfe6d, 0xfe7e, 0xfe90, 0xfea0],
  ].map((code, index) => [code, '︐︒︑︓︔︕︖︗︘︙龴龵龶龷龸龹龺龻'[index]]),
);

/** Big5's only codes for two code points, which Chromium decodes wrongly. */
const BIG5_PAIRS = new Map([
  [0x8862, '\u00ca\u0304'],
  [0x8864, '\u00ca\u030c'],
  [0x88a3, '\u00ea\u0304'],
  [0x88a5, '\u00ea\u030c'],
]);

/** Shift_JIS maps its user-defined area to private use, in order. iconv-lite lacks the last row. */
function userDefinedCharacter(lead: number, trail: number): string | undefined {
  if (lead < 0xf0 || lead > 0xf9 || trail < 0x40 || trail === 0x7f || trail > 0xfc) return undefined;
  return String.fromCharCode(0xe000 + (lead - 0xf0) * 188 + trail - (trail < 0x7f ? 0x40 : 0x41));
}

/** The characters on which a decoder that we use differs from the WHATWG Encoding Standard. */
function correction(encoding: string, [lead, trail]: Uint8Array): string | undefined {
  if (encoding === 'shift_jis') return userDefinedCharacter(lead, trail);
  if (encoding === 'big5') return BIG5_PAIRS.get((lead << 8) | trail);
  return encoding === 'gb18030' ? GB18030_2022.get((lead << 8) | trail) : undefined;
}

/** Node's own multi-byte decoders garble much Korean and Hong Kong text. Those of browsers follow the standard. */
function multiByteLookup(encoding: string): CharacterLookup {
  // In a browser bundle this module is empty: see "browser" in package.json.
  const { decode } = require('iconv-lite') as Partial<typeof import('iconv-lite')>;
  return (sequence) =>
    (sequence.length === 2 ? correction(encoding, sequence) : undefined) ??
    (decode ? decode(sequence, encoding) : decodeWhole(sequence, encoding));
}

/** Good enough for guessing, and much quicker to load than `lookupFor`. Rare multi-byte characters may be invalid. */
export function roughLookupFor(encoding: string): CharacterLookup {
  const page = dosPageOf(encoding);
  if (page) return dosLookup(page);
  return (sequence) => {
    const text = decodeWhole(sequence, encoding === 'gbk' ? 'gb18030' : encoding);
    return [...text].length === 1 ? text : '\ufffd';
  };
}

export function lookupFor(encoding: string): CharacterLookup {
  if (encoding === 'ascii') return () => '\ufffd';
  if (!isMultiByte(encoding)) return roughLookupFor(encoding);
  // The standard decodes GBK as GB18030, which contains it.
  return multiByteLookup(encoding === 'gbk' ? 'gb18030' : encoding);
}
