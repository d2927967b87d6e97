// The run of clean records that the skim has just listed.

import { FIELD_ENDS } from './memory';

export let runCount: u32 = 0;
export let runWidth: u32 = 0;
/** -1 for none. */
export let runQuote: i32 = -1;
/** Added to a listed offset, it gives an address. */
export let toAddress: i32 = 0;
let firstStart: i32 = 0;
let delimiterLength: i32 = 0;
let endingLength: i32 = 0;

export function setRun(start: i32, bias: i32, count: u32, width: u32, quote: i32, delimiter: i32, ending: i32): void {
  firstStart = start;
  toAddress = -bias;
  runCount = count;
  runWidth = width;
  runQuote = quote;
  delimiterLength = delimiter;
  endingLength = ending;
}

/** Added to the end of the field before, which for field 0 is in the record before, it gives this field's address. */
@inline
export function gapBefore(field: u32): i32 {
  return toAddress + (field == 0 ? endingLength : delimiterLength);
}

/** The address of a field in the run's first record. */
@inline
export function firstAddressOf(field: u32): u32 {
  return field == 0 ? firstStart + toAddress : load<i32>(FIELD_ENDS + 4 * field - 4) + gapBefore(field);
}
