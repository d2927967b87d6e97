// Tests for an enclosed value whose lines may be records between two stray quotes.

import { BLOCK } from './masks';
import { ENCLOSED_DELIMITERS } from './memory';

/** An upper bound on the delimiters inside quotes between two offsets from the first block. */
@inline
export function mostEnclosedDelimiters(from: u32, to: u32): u32 {
  let at = (from / BLOCK) * 8;
  const last = (to / BLOCK) * 8;
  // A shift takes its count modulo 64.
  let mask = load<u64>(at, ENCLOSED_DELIMITERS) & (~(<u64>0) << from);
  let count: u32 = 0;
  while (at < last) {
    count += <u32>popcnt(mask);
    at += 8;
    mask = load<u64>(at, ENCLOSED_DELIMITERS);
  }
  return count + <u32>popcnt(mask & ~(~(<u64>0) << to));
}

/**
 * Whether some pair of quotes in a record encloses exactly `wanted` delimiters. It does if they are stray quotes around
 * records, and `wanted` is a record's delimiters for each line break.
 */
@inline
export function mayEncloseRecords(start: u32, end: u32, wanted: u32, delimiter: u32, quote: u32): bool {
  let isInside = false;
  let count: u32 = 0;
  for (let at = start; at < end; at++) {
    const byte = <u32>load<u8>(at);
    count += u32(byte == delimiter);
    if (byte != quote) continue;
    if (isInside && count == wanted) return true;
    isInside = !isInside;
    count = 0;
  }
  return false;
}
