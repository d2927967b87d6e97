// Names the shape of each plain cell of a run, as `CellShape` in `cell-shapes.ts` describes them.

import { CELL_RESULTS, FIELD_ENDS } from './memory';
import { firstAddressOf, gapBefore, runCount, runQuote, runWidth, toAddress } from './run';
import { digitMask, isoDateAt } from './values';

const UNKNOWN: u32 = 0;
const EMPTY: u32 = 1;
const WORDS: u32 = 2;
const ISO_DATE: u32 = 3;
const NEGATIVE: u32 = 4;
/** Add 1 for a comma, and 2 if the mark could divide thousands. */
const DECIMAL: u32 = 8;
/** Add the number of digits, and 16 if the first is 0. */
const DIGITS: u32 = 32;
/** Add the number of words, up to `MOST_WORDS`. */
const LONG_TEXT: u32 = 64;
const MOST_WORDS: u32 = 63;
const LONGEST_SHORT_TEXT: u32 = 40;

const SPACE: u32 = 0x20;
const PLUS: u32 = 0x2b;
const COMMA: u32 = 0x2c;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const AT_SIGN: u32 = 0x40;
const SMALL_A: u32 = 0x61;
const SMALL_N: u32 = 0x6e;
/** The first byte of U+0080 to U+00BF, which hold the no-break space and the soft hyphen. */
const LEAD_OF_LATIN_1_SIGNS: u32 = 0xc2;

@inline
function equalTo(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

@inline
function shapeOfNumber(start: u32, end: u32): u32 {
  const first = start + u32(<u32>load<u8>(start) == MINUS);
  const length = end - first;
  if (length - 1 >= 15) return UNKNOWN;
  const others = ~digitMask(v128.load(first)) | (~0 << length);
  const wholeLength = ctz(others);
  const startsWithZero = u32(<u32>load<u8>(first) == ZERO);
  if (wholeLength == length) return first > start ? NEGATIVE : DIGITS + length + 16 * startsWithZero;
  const mark = <u32>load<u8>(first + wholeLength);
  if (mark == MINUS && end - start == 10) return <u32>(isoDateAt(start) - 1000_0000) < 2000_0000 ? ISO_DATE : UNKNOWN;
  if (mark != POINT && mark != COMMA) return UNKNOWN;
  if (wholeLength == 0 || wholeLength + 1 == length || ctz(others & (others - 1)) != length) return UNKNOWN;
  const mayGroup = u32(length - wholeLength == 4) & u32(wholeLength <= 3) & (startsWithZero ^ 1);
  return DECIMAL + u32(mark == COMMA) + 2 * mayGroup;
}

/** For a value that starts with a letter. */
@inline
function shapeOfText(start: u32, end: u32): u32 {
  const length = end - start;
  const isLong = length > LONGEST_SHORT_TEXT;
  if (<u32>load<u8>(end - 1) <= SPACE || (u32(length <= 4) & u32((load<u8>(start) | 0x20) == SMALL_N))) return UNKNOWN;
  let wordCount: u32 = 1;
  let wasSpace: u32 = 0;
  /** Whether each of the two bytes before the block is outside ASCII. */
  let wasHigh: u32 = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const inValue = ~(~0 << min<u32>(end - at, 16));
    const signs = v128.or(equalTo(bytes, PLUS), equalTo(bytes, AT_SIGN));
    const unusual = <u32>i8x16.bitmask(v128.or(signs, equalTo(bytes, LEAD_OF_LATIN_1_SIGNS))) | (isLong ? 0 : digitMask(bytes));
    const high = ((<u32>i8x16.bitmask(bytes) & inValue) << 2) | wasHigh;
    if ((unusual & inValue) | (high & (high >> 1) & (high >> 2))) return UNKNOWN;
    wasHigh = high >> 16;
    if (!isLong) continue;
    const spaces = <u32>i8x16.bitmask(equalTo(bytes, SPACE)) & inValue;
    wordCount += popcnt(spaces & ~((spaces << 1) | wasSpace));
    wasSpace = spaces >> 15;
  }
  return isLong ? LONG_TEXT + min(wordCount, MOST_WORDS) : WORDS;
}

/** Writes one byte for each cell to `CELL_RESULTS`, record by record. A column at a time is easier to predict. */
export function findShapes(): void {
  const quote = runQuote;
  const shift = toAddress;
  const width = runWidth;
  const last = CELL_RESULTS + runCount * width;
  for (let field: u32 = 0; field < width; field++) {
    const gap = gapBefore(field);
    let ends = FIELD_ENDS + 4 * field;
    let next = firstAddressOf(field);
    for (let result = CELL_RESULTS + field; result < last; result += width) {
      const inset = u32(<i32>load<u8>(next) == quote);
      const start = next + inset;
      const end = <u32>(load<i32>(ends) + shift) - inset;
      ends += 4 * width;
      next = load<i32>(ends - 4) + gap;
      const isLetter = (<u32>load<u8>(start) | 0x20) - SMALL_A < 26;
      store<u8>(result, start == end ? EMPTY : isLetter ? shapeOfText(start, end) : shapeOfNumber(start, end));
    }
  }
}
