// Tests of one value's bytes. Each may fail for a valid value, but never passes an invalid one.

import { DELIMITER_MARK } from './tokens';

const MINUS: u32 = 0x2d;
const ZERO: u32 = 0x30;
/** Decimals of up to this many digits keep their order, and stay distinct, as doubles. */
const EXACT_DIGITS: u32 = 15;
/** Two bits for each month: how many days it has beyond 28. */
const EXTRA_DAYS: u32 = 0x3bbeecc;

/** Bit i is set if byte i is a digit. */
@inline
export function digitMask(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>ZERO)), i8x16.splat(10)));
}

/** The number that from one to eight digits spell. Each step joins pairs of neighbours. */
@inline
function valueOfDigits(at: u32, count: u32): u32 {
  let digits = (load<u64>(at) & 0x0f0f0f0f0f0f0f0f) << (64 - 8 * <u64>count);
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  return <u32>(digits * 10000 + (digits >> 32));
}

function exactValueOf(start: u32, end: u32, point: u32): f64 {
  let digits: u64 = 0;
  let scale: u64 = 1;
  for (let at = start; at < end; at++) {
    if (at != point) digits = 10 * digits + <u64>load<u8>(at) - ZERO;
    if (at > point) scale *= 10;
  }
  return <f64>digits / <f64>scale;
}

/** Digits after an optional minus. If `mark` is not 0, that and more digits may follow. */
@inline
export function isNumberWithin(start: u32, end: u32, mark: u32, refusesZeros: bool, least: f64, most: f64): bool {
  const isNegative = <u32>load<u8>(start) == MINUS;
  const first = start + u32(isNegative);
  const length = end - first;
  if (length - 1 >= EXACT_DIGITS) return false;
  const others = ~digitMask(v128.load(first)) | (~0 << length);
  const wholeLength = ctz(others);
  if (wholeLength == 0 || (refusesZeros && <u32>load<u8>(first) == ZERO && wholeLength > 1)) return false;
  if (wholeLength < length) {
    if (<u32>load<u8>(first + wholeLength) != mark || wholeLength + 1 == length) return false;
    if (ctz(others & (others - 1)) != length) return false;
  }
  if (wholeLength <= 8 && !isNegative) {
    const whole = <f64>valueOfDigits(first, wholeLength);
    if (whole >= least && whole + <f64>u32(wholeLength < length) <= most) return true;
  }
  if (least == -Infinity && most == Infinity) return true;
  const size = exactValueOf(first, end, first + wholeLength);
  const value = isNegative ? -size : size;
  return value >= least && value <= most;
}

/** The number YYYYMMDD of an existing date that is written as YYYY-MM-DD, or -1. */
@inline
export function isoDateAt(at: u32): i32 {
  const bytes = v128.load(at);
  const hyphens = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>MINUS)));
  if ((digitMask(bytes) & 0x3ff) != 0x36f || (hyphens & 0x90) != 0x90) return -1;
  const year = valueOfDigits(at, 4);
  // Without their types these would be signed, and the tests below would pass month 0 and day 0.
  const month: u32 = 10 * <u32>load<u8>(at, 5) + <u32>load<u8>(at, 6) - 11 * ZERO;
  const day: u32 = 10 * <u32>load<u8>(at, 8) + <u32>load<u8>(at, 9) - 11 * ZERO;
  if (month - 1 >= 12) return -1;
  if (day - 1 >= 28 + ((EXTRA_DAYS >> (2 * month)) & 3)) {
    if (month != 2 || day != 29 || year % 4 != 0 || (year % 100 == 0 && year % 400 != 0)) return -1;
  }
  return 10000 * year + 100 * month + day;
}

/** Whether the number of characters is in the range. */
@inline
export function hasLengthWithin(start: u32, end: u32, quote: i32, least: u32, most: u32): bool {
  // A character has at most four bytes.
  if (end - start <= most && end - start + 3 >= 4 * least) return true;
  let length: u32 = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const inValue = ~(~0 << min<u32>(end - at, 16));
    const isChanged = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>quote)), i8x16.eq(bytes, i8x16.splat(DELIMITER_MARK)));
    if (i8x16.bitmask(isChanged) & inValue) return false;
    // As signed bytes, those that continue a character are the lowest.
    length += popcnt(i8x16.bitmask(i8x16.ge_s(bytes, i8x16.splat(-0x40))) & inValue);
  }
  return length >= least && length <= most;
}

/** Runs an automaton, laid out as in `automaton.ts`. A quote is doubled in the file, so a value with one fails. */
@inline
export function isAccepted(automaton: u32, start: u32, end: u32, quote: i32): bool {
  const rows = automaton + 260;
  let row = load<u32>(automaton, 256);
  for (let at = start; at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (byte == <u32>quote) return false;
    row = load<u32>(rows + 4 * <u32>load<u8>(automaton + byte) + row, 4);
  }
  return load<u32>(rows + row) != 0;
}
