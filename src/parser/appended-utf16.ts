import { CR, LF } from '../common/bytes';
import type { Scanner } from './scanner';

/** A table has a Latin letter, a digit or a delimiter this early in a line, and in UTF-16 each has a zero byte. */
const FIRST_BYTES = 32;
const LEAST_WIDE_CHARACTERS = 2;

function hasEarlyZero(scanner: Scanner, start: number): boolean {
  for (let at = start; at < start + FIRST_BYTES; at++) {
    const byte = scanner.byteAt(at);
    if (byte <= 0 || byte === LF || byte === CR) return byte === 0;
  }
  return false;
}

/** Whether every delimiter and at least one letter or digit has a zero byte on this `side`. A record with NUL in some values fails this. */
function isWide(scanner: Scanner, start: number, end: number, side: 1 | -1): boolean {
  const { bytes, delimiter } = scanner;
  let [wideCount, hasLetter] = [0, false];
  for (let at = start; at < end; at++) {
    if (bytes[at] === 0) continue;
    const hasZero = at + side >= start && at + side < end && bytes[at + side] === 0;
    if (!hasZero && bytes[at] === delimiter[0]) return false;
    if (hasZero) wideCount++;
    hasLetter ||= hasZero && /\w/.test(String.fromCharCode(bytes[at]));
  }
  return hasLetter && wideCount >= LEAST_WIDE_CHARACTERS;
}

/**
 * Whether the line at `start` is UTF-16 in a file of single bytes. The first such line must have a line break of two
 * bytes, which tells it from a record with UTF-16 in one value. `followsUtf16` says that the line before was UTF-16.
 */
export function isUtf16Line(scanner: Scanner, start: number, followsUtf16: boolean): boolean {
  if (!hasEarlyZero(scanner, start)) return false;
  if (followsUtf16) return true;
  const { bytes } = scanner;
  const end = scanner.lineEnd(start);
  // A byte-order mark may have been decoded by a guess, but it never becomes ASCII.
  const isBigEndian = bytes[end - 1] === 0 && (bytes[start] === 0 || bytes[start] >= 0x80);
  const isLittleEndian = scanner.atEnd(end) ? bytes[end - 1] === 0 : scanner.byteAt(end + 1) === 0;
  return (isBigEndian && isWide(scanner, start, end, -1)) || (isLittleEndian && isWide(scanner, start, end, 1));
}
