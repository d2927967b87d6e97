import { wholeCharactersEnd } from '../../common/utf8';
import type { Encoding } from '../../input/encodings';
import type { RawRecord } from '../../parser/record';
import type { IndexedFile } from './indexed-file';
import { isInTable } from './row-index';

/** In bytes. A cell's whole value is read when it is edited. */
const LONGEST_CELL = 400;
const MOST_COLUMNS = 20_000;

/** A row as the grid shows it. `other` is a line that is not part of the table, with all its text in one cell. */
export interface GridRow {
  kind: 'record' | 'other' | 'skipped';
  cells: string[];
}

export interface GridBlock {
  firstRow: number;
  rows: GridRow[];
}

/** The size of the grid. It grows while the file is indexed. */
export interface GridShape {
  rowCount: number;
  columnCount: number;
  /** The rows of the table below its header. */
  dataRowCount: number;
  /** How many fields a record should have. */
  width: number;
  /** Absent if the first record is data. */
  headerRow?: number;
  encoding?: Encoding;
  isComplete: boolean;
}

function shortened(record: RawRecord, start: number, end: number): string {
  if (end - start <= LONGEST_CELL) return record.text(start, end);
  return `${record.text(start, wholeCharactersEnd(record.bytes, start, start + LONGEST_CELL))}…`;
}

function gridRowOf(record: RawRecord): GridRow {
  if (!isInTable(record))
    return {
      kind: record.kind === 'skipped' ? 'skipped' : 'other',
      cells: [shortened(record, record.start, record.end)],
    };
  // A misplaced quote is shown as it is written, since the value would hide it.
  const misquoted = record.violations.filter(({ kind }) => kind.includes('quote')).map(({ field }) => field);
  const cells = Array.from({ length: Math.min(record.fieldCount, MOST_COLUMNS) }, (_, field) => {
    const { start, end } = record.fieldSpan(field);
    if (misquoted.includes(field)) return shortened(record, start, end);
    return end - start > LONGEST_CELL
      ? shortened(record, record.contentStart(field), record.contentEnd(field))
      : record.value(field);
  });
  return { kind: 'record', cells };
}

export async function readGridBlock(file: IndexedFile, row: number): Promise<GridBlock | undefined> {
  const block = file.index.blockOf(row);
  return block && { firstRow: block.firstRow, rows: await file.readBlock(block, gridRowOf) };
}

export function shapeOf({ index }: IndexedFile): GridShape {
  return {
    rowCount: index.rowCount,
    dataRowCount: index.dataRowCount,
    columnCount: Math.min(index.columnCount, MOST_COLUMNS),
    width: index.table?.layout.width ?? 0,
    headerRow: index.table?.hasHeader ? index.firstRecordRow : undefined,
    encoding: index.table?.encoding,
    isComplete: index.isComplete,
  };
}
