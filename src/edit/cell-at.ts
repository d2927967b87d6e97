import { type Piece, slicesOf } from '../input/source';
import type { RawRecord } from '../parser/record';
import { columnNameOf, isData, type ReadOptions, type Table } from '../table/table';
import { TableReader } from '../table/table-reader';

/** One field of one record. */
export interface CellPosition {
  /** From 1, as in a finding. */
  record: number;
  field: number;
  columnName: string | null;
  isHeader: boolean;
  /** The field in the decoded file, with its quotes. */
  start: number;
  end: number;
  /** How many fields this record has, and how many columns the table has. */
  fieldCount: number;
  width: number;
}

function cellIn(record: RawRecord, table: Table, offset: number): CellPosition {
  // A cursor just before a delimiter is still in the field that the delimiter ends.
  const field = record.fieldAt(record.start + offset - record.offset - record.scanner.delimiter.length);
  return {
    record: record.number,
    field: field + 1,
    columnName: columnNameOf(table, field) ?? null,
    isHeader: !isData(record, table),
    start: record.offsetOf(record.fieldStart(field)),
    end: record.offsetOf(record.fieldEnd(field)),
    fieldCount: record.fieldCount,
    width: table.layout.width,
  };
}

/** Reads the file up to an offset of its decoded text, and returns the field there. */
export function cellAt({ bytes, isText }: Piece, options: ReadOptions, offset: number): CellPosition | undefined {
  let table: Table;
  let cell: CellPosition | undefined;
  const reader = new TableReader(options, {
    start: (detected) => ((table = detected), 'faulty-records'),
    record(record) {
      const isInside =
        record.offset <= offset && (offset < record.nextOffset || offset === record.offsetOf(record.end));
      if (isInside && record.kind === 'fields') cell = cellIn(record, table, offset);
    },
  });
  // The end of a last record that has no ending is not the offset of any byte.
  reader.requests.add({ offset: Math.max(0, offset - 1) });
  reader.requests.add({ offset });
  for (const slice of slicesOf(bytes)) {
    reader.write({ bytes: slice, isText });
    if (reader.offset > offset) return cell;
  }
  reader.end();
  return cell;
}
