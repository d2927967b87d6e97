import type { RawRecord } from '../parser/record';
import { cellsOf, isFilled, isTyped } from '../values/cells';
import { isPlainlyHeader, plainlyHoldsData } from './header';

export function filledColumns(record: RawRecord): number[] {
  return cellsOf(record).flatMap((cell, column) => (cell.trim() === '' ? [] : column));
}

/** How many of the first records are empty, or have one text in the column where the first has it. */
function countTitleLines(rows: readonly number[][]): number {
  const titleColumn = rows.find((filled) => filled.length > 0)?.[0];
  const count = rows.findIndex((filled) => filled.some((column) => column !== titleColumn));
  if (count < 3) return Math.max(count, 0);
  // `Region,,` between an empty line and `,2019,2020` names the first column of a header that has two lines.
  const namesFirstColumn = rows[count - 2].length === 0 && rows[count - 1].length === 1 && rows[count][0] > 0;
  return namesFirstColumn ? count - 1 : count;
}

/** How many records with a key and a value at most, such as `Account,123,,`, stand above a header that names all columns. */
function countKeyValueLines(records: readonly RawRecord[], rows: readonly number[][]): number {
  const count = rows.findIndex((filled) => filled.some((column) => column > 1));
  if (count < 1) return 0;
  const [header, ...below] = records.slice(count);
  const namesAll = rows[count].length > 3 && rows[count].length === cellsOf(header).length;
  return namesAll && isPlainlyHeader(header, below) ? count : 0;
}

/**
 * How many of a table's first records are a title that a spreadsheet padded to full width. `isBelowSkipped` says that
 * other lines were passed over already, so that one more line of text is more likely part of the header.
 */
export function countPaddedLines(
  records: readonly RawRecord[],
  isBelowSkipped: boolean,
  mayHaveHeader: boolean,
): number {
  if (records.length < 2 || records[0].fieldCount < 2 || filledColumns(records[0]).some((_, index) => index > 1))
    return 0;
  const rows = records.map(filledColumns);
  const count = Math.max(countTitleLines(rows), countKeyValueLines(records, rows));
  if (count === 0) return 0;
  const [first, ...below] = records.slice(count);
  const texts = records.slice(0, count).flatMap(cellsOf).filter(isFilled);
  if (isBelowSkipped && texts.length === 1 && rows[0].length === 1 && !(rows[0][0] === 0 && rows[1].length === 0))
    return 0;
  if (isPlainlyHeader(first, below) || (texts.length > 0 && rows[count - 1].length === 0)) return count;
  // Otherwise it may be a header that names only one column, or a record with only one value.
  const readsAsTitle = texts.some((text) => /\S\s+\S/.test(text) && !isTyped(text));
  return mayHaveHeader && first.fieldCount > 2 && (readsAsTitle || !plainlyHoldsData(first, below)) ? count : 0;
}
