import type { RawRecord } from '../parser/record';
import { cellsOf, isTyped } from './cells';
import { share } from './trial';

const COMPARED_RECORDS = 10;

/** Whether some column has a name in `first` and only numbers, dates or times in the records below. */
export function namesTypedColumn(first: RawRecord, below: readonly RawRecord[]): boolean {
  const rows = below.slice(0, COMPARED_RECORDS).map(cellsOf);
  return cellsOf(first).some((name, column) => {
    const values = rows.map((row) => row[column] ?? '').filter((value) => value.trim() !== '');
    return /\p{L}/u.test(name) && !/^(n\/?a|nan|null)$/i.test(name) && !isTyped(name) && share(values, isTyped) >= 0.8;
  });
}

/** `country,2019,2020`: years or dates in order name columns, as they do in any pivoted table. */
function isTimeAxis(typed: string[]): boolean {
  const isPeriod = (cell: string): boolean => /^(1[89]|20)\d\d(-\d\d){0,2}$/.test(cell);
  return typed.length > 1 && typed.every((cell, i) => isPeriod(cell) && (i === 0 || cell >= typed[i - 1]));
}

/** Whether a record plainly holds data: it has typed values, and no column shows it to be of another kind. */
export function plainlyHoldsData(first: RawRecord, below: readonly RawRecord[]): boolean {
  const typed = cellsOf(first).filter(isTyped);
  return typed.length > 0 && !isTimeAxis(typed) && !namesTypedColumn(first, below);
}
