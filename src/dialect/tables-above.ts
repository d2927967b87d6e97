import type { RawRecord } from '../parser/record';
import { cellsOf, isTyped } from '../values/cells';
import { isPlainlyHeader, patternOf } from './header';
import { filledColumns } from './padded-title';

/** A header and two records make a table. */
const LEAST_LINES = 3;
/** So many keys with their values nearly always include a date or a number. */
const MANY_LINES = 5;

/** The runs of records that follow one another directly, and have the same number of fields. */
function runsIn(records: readonly RawRecord[]): RawRecord[][] {
  const runs: RawRecord[][] = [];
  records.forEach((record, index) => {
    const before = records[index - 1];
    if (before?.next === record.start && before.fieldCount === record.fieldCount) runs[runs.length - 1].push(record);
    else runs.push([record]);
  });
  return runs.filter((run) => run.length >= LEAST_LINES);
}

/** Below keys, values differ from line to line. In a column of a table they are written alike. */
const hasLikeValues = (below: readonly RawRecord[]): boolean =>
  new Set(below.map((each) => patternOf(each, 1))).size === 1;

const hasNoDigit = (record: RawRecord): boolean => !cellsOf(record).some((cell) => /\d/.test(cell));

/** The width of the first of these lines that plainly are a table, and not keys with their values; or 0. */
export function widthOfTableIn(records: readonly RawRecord[]): number {
  const table = runsIn(records).find(
    ([header, ...below]) =>
      hasNoDigit(header) &&
      isPlainlyHeader(header, below) &&
      (filledColumns(header).length > 2 || hasLikeValues(below)),
  );
  return table?.[0].fieldCount ?? 0;
}

/** Whether some of these lines may be a table of two columns, although they may also be keys with their values. */
export function mayHoldTable(records: readonly RawRecord[]): boolean {
  return runsIn(records).some(([header, ...below]) => {
    const typedCount = below.filter((record) => isTyped(cellsOf(record)[1])).length;
    const isOneKind = typedCount === below.length || (typedCount === 0 && below.length + 1 >= MANY_LINES);
    return hasLikeValues(below) || (hasNoDigit(header) && isOneKind);
  });
}
