import type { RawRecord } from '../../../parser/record';
import type { Cell } from './value-check';

function cellOf(record: RawRecord, field: number): Cell {
  return { record, field, start: record.contentStart(field), end: record.contentEnd(field) };
}

/** The `header` event of a rule that checks names as it checks values. */
export function eachName(check: (cell: Cell) => void): (header: RawRecord, columnCount: number) => void {
  return (header, columnCount) => {
    for (let field = 0; field < Math.min(columnCount, header.fieldCount); field++) check(cellOf(header, field));
  };
}
