import { shapeOf } from '../columns/value-shape';
import type { RawRecord } from '../parser/record';
import { cellsOf, isFilled, isTyped } from '../values/cells';
import { isMissingWord } from '../values/missing';
import { share } from './trial';

const COMPARED_RECORDS = 10;

/** Whether some column has a name in `first` and only numbers, dates or times in the records below. */
export function namesTypedColumn(first: RawRecord, below: readonly RawRecord[]): boolean {
  const rows = below.slice(0, COMPARED_RECORDS).map(cellsOf);
  return cellsOf(first).some((name, column) => {
    const values = rows.map((row) => row[column] ?? '').filter(isFilled);
    return /\p{L}/u.test(name) && !isMissingWord(name) && !isTyped(name) && share(values, isTyped) >= 0.8;
  });
}

const isPeriod = (cell: string): boolean => /^(1[89]|20)\d\d(-\d\d){0,2}$/.test(cell);

/** `country,2019,2020`: years or dates in order name columns, as they do in any pivoted table. */
function isTimeAxis(typed: string[]): boolean {
  return typed.length > 1 && typed.every((cell, i) => isPeriod(cell) && (i === 0 || cell >= typed[i - 1]));
}

/** Whether a record plainly holds data: it has typed values, and no column shows it to be of another kind. */
export function plainlyHoldsData(first: RawRecord, below: readonly RawRecord[]): boolean {
  const typed = cellsOf(first).filter(isTyped);
  return typed.length > 0 && !isTimeAxis(typed) && !namesTypedColumn(first, below);
}

/** A number that is the same for values with the same kinds of character in the same order. */
export function patternOf(record: RawRecord, field: number): number {
  return shapeOf(record.bytes, record.contentStart(field), record.contentEnd(field)).pattern;
}

/** A name of a column is not written as an account number is. */
const hasLongNumber = (cell: string): boolean => /\d{4}\D?\d{4}/.test(cell);

/** `name,city` over `Ann,Graz`: no value has the pattern of its column's name, and in some column all have the same. */
function differsInEveryColumn(first: RawRecord, below: readonly RawRecord[]): boolean {
  const rows = below.slice(0, COMPARED_RECORDS).filter(({ fieldCount }) => fieldCount === first.fieldCount);
  const columns = cellsOf(first).map((_, field) => [first, ...rows].map((record) => patternOf(record, field)));
  return (
    rows.length > 1 &&
    columns.length > 1 &&
    !cellsOf(first).some(hasLongNumber) &&
    columns.every(([name, ...values]) => !values.includes(name)) &&
    columns.some(([, ...values]) => new Set(values).size === 1)
  );
}

/** Whether a record plainly is a header: it is unlike the records below, and has no typed value but for a time axis. */
export function isPlainlyHeader(first: RawRecord, below: readonly RawRecord[]): boolean {
  const typed = cellsOf(first).filter(isTyped);
  if (typed.length === 0) return namesTypedColumn(first, below) || differsInEveryColumn(first, below);
  return isTimeAxis(typed) && below.length > 0 && !cellsOf(below[0]).filter(isTyped).every(isPeriod);
}
