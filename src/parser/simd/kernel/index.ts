// The kernel, in AssemblyScript. `load-kernel.ts` has the types of these exports.

export { setRun } from './run';
export { testCells } from './cells';
export { countEndingInDelimiters, testUnneededQuotes } from './records';
export { findShapes } from './shapes';
export {
  AUTOMATA,
  AUTOMATA_SIZE,
  CELL_RESULTS,
  DELIMITER,
  FIELD_ENDS,
  INNER_LINES,
  INPUT,
  INPUT_SIZE,
  MEMORY_SIZE,
  READ_BUFFER,
  READ_BUFFER_SIZE,
} from './memory';
export * from './skim';
export { findEscape, keepFieldEnds, markDelimiters } from './tokens';
