// Tests of the whole records of a run.

import { CELL_RESULTS, FIELD_ENDS, INNER_LINES } from './memory';
import { firstAddressOf, gapBefore, runCount, runQuote, runWidth, toAddress } from './run';

const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
const SPACE: u32 = 0x20;

/** Writes 1 to `CELL_RESULTS` for each record with an enclosed field that holds no delimiter, quote or line break. */
export function testUnneededQuotes(delimiter: u32): void {
  const quote = <u32>runQuote;
  const gap = gapBefore(1);
  let ends = FIELD_ENDS;
  let start = firstAddressOf(0);
  for (let record: u32 = 0; record < runCount; record++) {
    let hasUnneeded = false;
    for (const last = ends + 4 * runWidth; ends < last; ends += 4) {
      if (<u32>load<u8>(start) == quote) {
        const close = <u32>(load<i32>(ends) + toAddress) - 1;
        let at = start + 1;
        for (; at < close; at++) {
          const byte = <u32>load<u8>(at);
          if (byte == delimiter || byte == quote || byte == LF || byte == CR) break;
        }
        if (at == close) hasUnneeded = true;
      }
      start = load<i32>(ends) + gap;
    }
    start += gapBefore(0) - gap;
    store<u8>(CELL_RESULTS + record, u8(hasUnneeded));
  }
}

/**
 * How many records, from the first, surely pass `endsInDelimiters` in `record-reader.ts` and have one line: they have
 * only empty fields after `width`, and two fields with more than spaces.
 */
export function countEndingInDelimiters(width: u32): u32 {
  const gap = gapBefore(1);
  const surplusLength = <i32>(runWidth - width) * (gap - toAddress);
  let recordStart = firstAddressOf(0);
  for (let record: u32 = 0; record < runCount; record++) {
    const ends = FIELD_ENDS + 4 * runWidth * record;
    const last = load<i32>(ends + 4 * runWidth - 4);
    if (last - load<i32>(ends + 4 * width - 4) != surplusLength || load<u32>(INNER_LINES + 4 * record)) return record;
    let filledCount = 0;
    for (let field: u32 = 0, start = recordStart; filledCount < 2; field++) {
      if (field == width) return record;
      const end = load<i32>(ends + 4 * field);
      const inset = u32(<i32>load<u8>(start) == runQuote);
      const first = start + inset;
      const final = <u32>(end + toAddress) - inset - 1;
      filledCount += i32(first <= final && (load<u8>(first) != SPACE || load<u8>(final) != SPACE));
      start = end + gap;
    }
    recordStart = last + gapBefore(0);
  }
  return runCount;
}
