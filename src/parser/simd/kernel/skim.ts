// The skim. It walks 64-byte blocks, turns each into bit masks, and accepts whole records for as long as it can prove
// them clean. It never says what is wrong: at any other record it stops, and the parser reads that record.

import { mayEncloseRecords, mostEnclosedDelimiters } from './enclosed-lines';
import { belowLowest, BLOCK, listPositions, maskOfByte, runningXor, toMask } from './masks';
import { ENCLOSED_DELIMITERS, FIELD_ENDS, FIRST_BYTE_ACTIONS, INNER_LINES, VECTORS } from './memory';

const TAB: u32 = 0x09;
const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
const CRLF: u32 = CR | (LF << 8);
const DEL: u32 = 0x7f;
/** U+0080 to U+009F, the C1 controls, are this byte and one below 0xA0. */
const C1_LEAD: u32 = 0xc2;
/** The entries of `FIRST_BYTE_ACTIONS`, besides 0. */
const COMPARE: u8 = 1;
const STOP: u8 = 2;

// The file's dialect, set by `configure`.

let delimiter: u32 = 0;
let quote: u32 = 0;
/** All ones, or 0 for a dialect with no quote. */
let quoteMask: u64 = 0;
let delimitersPerRecord: u32 = 0;
/** The same, or 0 if lines inside quotes are not to be taken for records. */
let delimitersPerEnclosedLine: u32 = 0;
let fileEnding: u32 = 0;
let headerPrefix: u64 = 0;
let headerPrefixMask: u64 = 0;
let headerLength: u32 = 0;

// What the last call found, besides how far it got.

export let recordCount: u32 = 0;
export let innerLineCount: u32 = 0;
export let stoppedEarly: u32 = 0;

/** `quoteByte` is -1 for none. `endingBytes` holds CRLF, LF or CR, first byte lowest. */
export function configure(delimiterByte: u32, quoteByte: i32, width: u32, endingBytes: u32): void {
  delimiter = delimiterByte;
  quote = <u32>quoteByte & 0xff;
  quoteMask = quoteByte < 0 ? 0 : ~(<u64>0);
  delimitersPerRecord = width - 1;
  fileEnding = endingBytes;
  for (let at: u32 = 0; at < 256; at += 8) store<u64>(FIRST_BYTE_ACTIONS + at, 0);
  store<u8>(FIRST_BYTE_ACTIONS + delimiter, COMPARE);
  v128.store(VECTORS, i8x16.splat(0x1f));
  v128.store(VECTORS, i8x16.splat(<i8>DEL), 16);
  v128.store(VECTORS, i8x16.splat(<i8>C1_LEAD), 32);
}

/** A record of this length that starts with this prefix, of up to eight bytes, may be the header again. */
export function watchHeader(prefixLow: u32, prefixHigh: u32, prefixLength: u32, length: u32): void {
  headerPrefixMask = prefixLength < 8 ? ((<u64>1) << (8 * <u64>prefixLength)) - 1 : ~(<u64>0);
  headerPrefix = (((<u64>prefixHigh) << 32) | prefixLow) & headerPrefixMask;
  headerLength = length;
  store<u8>(FIRST_BYTE_ACTIONS + (prefixLow & 0xff), COMPARE);
}

/** Stops at each line that starts with this byte, since it may not be a record. Call it after `watchHeader`. */
export function stopAtFirstByte(byte: u32): void {
  store<u8>(FIRST_BYTE_ACTIONS + byte, STOP);
}

/** Whether to stop at a field whose lines may be records between two stray quotes. Call it after `configure`. */
export function watchEnclosedLines(isWatched: bool): void {
  delimitersPerEnclosedLine = isWatched ? delimitersPerRecord : 0;
}

/** Marks line breaks and all that may be a control character. A byte is at most 0x1F if that is its minimum with 0x1F. */
@inline
function markSpecial(bytes: v128, lastControl: v128, del: v128, c1Lead: v128): v128 {
  const isControl = i8x16.eq(i8x16.min_u(bytes, lastControl), bytes);
  return v128.or(isControl, v128.or(i8x16.eq(bytes, del), i8x16.eq(bytes, c1Lead)));
}

/** A tab, or a character from U+00A0 to U+00BF, is ordinary text. */
@inline
function isPlainText(at: u32): bool {
  const byte = <u32>load<u8>(at);
  return byte == TAB || (byte == C1_LEAD && load<u8>(at + 1) >= 0xa0);
}

/** Whether a record whose first byte has an action may be a repeated header, only delimiters, or not a record. */
@inline
function needsParser(start: u32, length: u32): bool {
  if (length == headerLength && (load<u64>(start) & headerPrefixMask) == headerPrefix) return true;
  const first = <u32>load<u8>(start);
  return load<u8>(FIRST_BYTE_ACTIONS + first) == STOP || (first == delimiter && length == delimitersPerRecord);
}

/**
 * Skims from `start`, where a record begins, and returns where the first record not proved clean begins. It is inlined
 * for the two common endings, so that there the tests on `ending` and `listsFields` cost nothing.
 */
@inline
function skimRecords(start: u32, end: u32, bias: i32, ending: u32, listsFields: bool): u32 {
  const endingLength: u32 = ending == CRLF ? 2 : 1;
  // An ending that starts here or later may be incomplete. Two more bytes are needed to know that a CR is alone.
  const endingLimit = end + 1 - (ending == CR ? 3 : endingLength);
  const quotes16 = i8x16.splat(<i8>quote);
  const delimiters16 = i8x16.splat(<i8>delimiter);
  const lastControl16 = v128.load(VECTORS);
  const del16 = v128.load(VECTORS, 16);
  const c1Lead16 = v128.load(VECTORS, 32);

  let recordStart = start;
  let records: u32 = 0;
  let delimitersSeen: u32 = 0;
  let innerLines: u32 = 0;
  let fieldEnds = FIELD_ENDS;
  // Carried from block to block: all ones inside quotes, and one bit each about the byte before the block.
  let wasInside: u64 = 0;
  let wasBoundary: u64 = 1;
  let wasClosing: u64 = 0;
  let mustStop = false;
  innerLineCount = 0;

  for (let block = start; block < end && !mustStop; block += BLOCK) {
    // Step 1: classify the bytes.
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    const quotes = maskOfByte(a, b, c, d, quotes16) & quoteMask;
    let delimiters = maskOfByte(a, b, c, d, delimiters16);
    let specials =
      toMask(
        markSpecial(a, lastControl16, del16, c1Lead16),
        markSpecial(b, lastControl16, del16, c1Lead16),
        markSpecial(c, lastControl16, del16, c1Lead16),
        markSpecial(d, lastControl16, del16, c1Lead16),
      ) & ~(delimiters | quotes);
    const boundaries = delimiters | specials | quotes;

    // Step 2: find what is inside quotes, and check that each quote opens or closes a field, or is doubled.
    let inside: u64 = 0;
    if (quotes | wasInside | wasClosing) {
      // Set from an opening quote up to, but not at, its closing one. A doubled quote closes and opens at once.
      inside = runningXor(quotes) ^ wasInside;
      const closing = quotes & ~inside;
      // Shifting left by one moves each bit to the byte after it.
      const badOpenings = quotes & inside & ~((boundaries << 1) | wasBoundary);
      const badClosings = ((closing << 1) | wasClosing) & ~boundaries;
      // An arithmetic shift copies the top bit into all 64.
      wasInside = <u64>((<i64>inside) >> 63);
      wasClosing = closing >> 63;
      store<u64>((block - start) >> 3, delimiters & inside, ENCLOSED_DELIMITERS);
      delimiters &= ~inside;
      if (badOpenings | badClosings) {
        // Records that end before the misplaced quote still count.
        specials &= belowLowest(badOpenings | badClosings);
        mustStop = true;
      }
    }
    wasBoundary = boundaries >> 63;

    // Step 3: visit the special bytes in order. Nearly all of them end a record.
    let separators = delimiters;
    // Skip the LF of a CRLF that began in the previous block.
    if (ending == CRLF) specials &= ~(<u64>(recordStart > block));
    if (block + BLOCK > endingLimit) specials &= block < endingLimit ? ((<u64>1) << (endingLimit - block)) - 1 : 0;
    while (specials) {
      const before = belowLowest(specials);
      const bit = before + 1;
      const at = block + <u32>ctz(specials);
      const endsRecord = (inside & bit) == 0 && (ending == CRLF ? <u32>load<u16>(at) : <u32>load<u8>(at)) == ending;

      if (!endsRecord) {
        specials ^= bit;
        const byte = <u32>load<u8>(at);
        if (inside & bit) {
          // Code hosts count only LF as a line break. Breaks of the other kind than the file's are left to the parser,
          // so that either all of these records' breaks count there, or none does.
          const isLoneReturn = byte == CR && load<u8>(at + 1) != LF;
          if (ending == CR ? isLoneReturn : byte == LF) {
            innerLines++;
            continue;
          }
          if ((byte == CR && !isLoneReturn) || isPlainText(at)) continue;
        } else if (isPlainText(at)) {
          // Step 2 treated this byte as a boundary, so it missed a misplaced quote beside it.
          if (!quoteMask || (load<u8>(at - 1) != quote && load<u8>(at + 1) != quote)) continue;
        }
        mustStop = true;
        break;
      }

      // Step 4: check the record that ends here.
      if (
        delimitersSeen + <u32>popcnt(delimiters & before) != delimitersPerRecord ||
        (load<u8>(FIRST_BYTE_ACTIONS + <u32>load<u8>(recordStart)) && needsParser(recordStart, at - recordStart)) ||
        (ending == CR && (load<u8>(at + 1) == LF || load<u8>(at + 1) == CR))
      ) {
        mustStop = true;
        break;
      }
      if (innerLines != innerLineCount) {
        const wanted = (innerLines - innerLineCount) * delimitersPerEnclosedLine;
        const hasEnough = wanted > 0 && mostEnclosedDelimiters(recordStart - start, at - start) >= wanted;
        if (hasEnough && mayEncloseRecords(recordStart, at, wanted, delimiter, quote)) {
          mustStop = true;
          break;
        }
        innerLineCount = innerLines;
      }
      if (listsFields) {
        separators |= bit;
        store<u32>(INNER_LINES + 4 * records, innerLines);
      }
      records++;
      recordStart = at + endingLength;
      delimitersSeen = 0;
      delimiters &= ~before;
      // Clears this bit, and for CRLF the next too.
      specials &= ~(bit | (bit << (<u64>endingLength - 1)));
    }
    delimitersSeen += <u32>popcnt(delimiters);
    if (listsFields) fieldEnds = listPositions(fieldEnds, separators, <i32>block + bias);
  }

  recordCount = records;
  stoppedEarly = u32(mustStop);
  return recordStart;
}

function skimCrlf(start: u32, end: u32): u32 {
  return skimRecords(start, end, 0, CRLF, false);
}

function skimLf(start: u32, end: u32): u32 {
  return skimRecords(start, end, 0, LF, false);
}

function listCrlf(start: u32, end: u32, bias: i32): u32 {
  return skimRecords(start, end, bias, CRLF, true);
}

export function skim(start: u32, end: u32): u32 {
  if (fileEnding == CRLF) return skimCrlf(start, end);
  return fileEnding == LF ? skimLf(start, end) : skimFields(start, end, 0);
}

/** As `skim`, and also fills `FIELD_ENDS` and `INNER_LINES`. */
export function skimFields(start: u32, end: u32, bias: i32): u32 {
  if (fileEnding == CRLF) return listCrlf(start, end, bias);
  return skimRecords(start, end, bias, fileEnding, true);
}
