import type { Detection } from '../dialect/detect';
import { namesTypedColumn } from '../dialect/header';
import type { ColumnSource } from '../parser/guess/columns';
import type { RawRecord } from '../parser/record';
import { cellsOf, isFilled, isTyped } from '../values/cells';
import type { ReadOptions } from './table';

/** A name of a column is not one of that column's values, so a record such as `Cy,red,absent` is no header. */
function sharesValue(header: RawRecord, below: readonly RawRecord[]): boolean {
  const rows = below.map(cellsOf);
  return cellsOf(header).some((name, column) => isFilled(name) && rows.some((row) => row[column] === name));
}

/** Where the parser learns the columns from: the sample that the dialect was detected in, and the schema. */
export function columnSourceOf(
  { trial, layout, hasHeader }: Detection,
  options: ReadOptions,
  usualSurplus: number,
): ColumnSource {
  const first = trial.records.find(({ start }) => start >= layout.preambleEnd);
  const { bytes, isWhole } = trial.sample;
  return {
    sample: () => ({ bytes, start: (hasHeader ? first?.next : first?.start) ?? bytes.length, isLast: isWhole }),
    usualSurplus,
    isHeaderText: (line) => hasHeader && line === first?.text(),
    couldBeHeader: (record) =>
      cellsOf(record).every((cell, field) => !isTyped(cell) && (field === 0 || cell.trim() !== '')) &&
      record.text() !== first?.text(),
    namesTypedColumn: (header, below) => namesTypedColumn(header, below) && !sharesValue(header, below),
    notesBelow(offset) {
      const { Notes } = require('../dialect/notes') as typeof import('../dialect/notes');
      const dataStart = (hasHeader ? first?.next : first?.start) ?? 0;
      const data = trial.readOn().records.filter(({ start }) => start >= dataStart && start < offset);
      return new Notes(data, layout.width);
    },
    tests: () => options.valueTests?.(hasHeader ? first?.values() : undefined, layout.width) ?? [],
  };
}
