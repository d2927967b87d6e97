// Tests of all the cells in one column of a run. Each writes 0 to `CELL_RESULTS` for a cell that it proves clean, and 1
// for one that the host must look at.

import { CELL_RESULTS, FIELD_ENDS } from './memory';
import { firstAddressOf, gapBefore, runCount, runQuote, runWidth, toAddress } from './run';
import { hasLengthWithin, isAccepted, isNumberWithin, isoDateAt } from './values';

// As `CellForm` in `cell-screen.ts`.
const TEXT = 1;
const NUMBER = 2;
const UNPADDED_NUMBER = 3;
const DATE = 4;

const LONGEST_TEXT: f64 = 1e8;

/** It is inlined, so that where the form is a constant, the loop does not test it. */
@inline
function testColumn(
  form: i32,
  field: u32,
  least: f64,
  most: f64,
  mark: u32,
  automaton: u32,
  exceptions: u32,
  exceptionsPass: bool,
  emptyPasses: u32,
): u32 {
  const quote = runQuote;
  const gap = gapBefore(field);
  const shift = toAddress;
  const step = 4 * runWidth;
  const leastLength = <u32>min(max(ceil(least), 0), LONGEST_TEXT);
  const mostLength = <u32>min(max(most, 0), LONGEST_TEXT);
  let ends = FIELD_ENDS + 4 * field;
  let next = firstAddressOf(field);
  let failedCount: u32 = 0;
  for (let result = CELL_RESULTS, last = result + runCount; result < last; result++) {
    const inset = u32(<i32>load<u8>(next) == quote);
    const start = next + inset;
    const end = <u32>(load<i32>(ends) + shift) - inset;
    ends += step;
    next = load<i32>(ends - 4) + gap;
    let passes = false;
    if (start == end) passes = ((emptyPasses >> inset) & 1) != 0;
    else if (exceptions && isAccepted(exceptions, start, end, quote)) passes = exceptionsPass;
    else if (form == TEXT) {
      passes = hasLengthWithin(start, end, quote, leastLength, mostLength);
      if (passes && automaton) passes = isAccepted(automaton, start, end, quote);
    } else if (form == NUMBER || form == UNPADDED_NUMBER) {
      passes = isNumberWithin(start, end, mark, form == UNPADDED_NUMBER, least, most);
      if (!passes && automaton) passes = isAccepted(automaton, start, end, quote);
    } else if (form == DATE && end - start == 10) {
      const date = isoDateAt(start);
      passes = date >= 0 && <f64>date >= least && <f64>date <= most;
    }
    store<u8>(result, u8(!passes));
    failedCount += u32(!passes);
  }
  return failedCount;
}

/**
 * The arguments are those of a `CellTest`, with the address of each automaton, or 0. In `emptyPasses`, bit 0 is for a
 * field without quotes and bit 1 for an enclosed one. Returns how many cells failed.
 */
export function testCells(
  form: i32,
  field: u32,
  least: f64,
  most: f64,
  mark: u32,
  automaton: u32,
  exceptions: u32,
  exceptionsPass: bool,
  emptyPasses: u32,
): u32 {
  if (form == TEXT) return testColumn(TEXT, field, least, most, 0, automaton, exceptions, exceptionsPass, emptyPasses);
  if (form == DATE) return testColumn(DATE, field, least, most, 0, 0, exceptions, exceptionsPass, emptyPasses);
  return testColumn(form, field, least, most, mark, automaton, exceptions, exceptionsPass, emptyPasses);
}
