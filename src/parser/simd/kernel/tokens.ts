// What lets the skim, which knows only tokens of one byte, read files with longer delimiters or with escapes.

import { BLOCK, maskOfByte } from './masks';
import { DELIMITER, FIELD_ENDS } from './memory';

const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
/** Valid UTF-8 never has this byte. */
export const DELIMITER_MARK: u8 = 0xff;

@inline
function maskAt(at: u32, wanted: v128): u64 {
  return maskOfByte(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48), wanted);
}

/**
 * Overwrites each byte of each delimiter with `DELIMITER_MARK`, from the left as the parser finds them. The skim then
 * sees `length` delimiters for each one. `length` is from 2 to 8.
 */
export function markDelimiters(start: u32, end: u32, length: u32): void {
  const marks = ~(<u64>0) >> (64 - 8 * <u64>length);
  const delimiter = load<u64>(DELIMITER) & marks;
  const first = i8x16.splat(load<i8>(DELIMITER));
  const second = i8x16.splat(load<i8>(DELIMITER, 1));
  let free = start;
  for (let block = start; block < end; block += BLOCK) {
    for (let starts = maskAt(block, first) & maskAt(block + 1, second); starts; starts &= starts - 1) {
      const at = block + <u32>ctz(starts);
      if (at < free || at + length > end) continue;
      if (length > 2 && (load<u64>(at) & marks) != delimiter) continue;
      free = at + length;
      store<u16>(at, 0xffff);
      for (let rest = at + 2; rest < free; rest++) store<u8>(rest, DELIMITER_MARK);
    }
  }
}

/** Drops the ends of the empty fields that the skim has seen inside each marked delimiter. */
export function keepFieldEnds(recordCount: u32, width: u32, length: u32): void {
  let from = FIELD_ENDS;
  let to = FIELD_ENDS;
  for (let record: u32 = 0; record < recordCount; record++) {
    for (let field: u32 = 0; field < width; field++, to += 4) store<i32>(to, load<i32>(from + 4 * field * length));
    from += 4 * ((width - 1) * length + 1);
  }
}

/** The first escape character that may escape something, or `end`. Before any other byte it is plain text. */
export function findEscape(start: u32, end: u32, escape: u32, quote: i32, delimiter: u32): u32 {
  const escapes16 = i8x16.splat(<i8>escape);
  for (let block = start; block < end; block += BLOCK) {
    for (let escapes = maskAt(block, escapes16); escapes; escapes &= escapes - 1) {
      const at = block + <u32>ctz(escapes);
      if (at + 1 >= end) return min(at, end);
      const next = <u32>load<u8>(at + 1);
      if (next == escape || next == <u32>quote || next == delimiter || next == LF || next == CR) return at;
    }
  }
  return end;
}
