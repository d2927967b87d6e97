import { lastIndexAtMost } from '../../common/search';
import { type Boundary, boundaryOf } from '../../parser/parser';
import type { RawRecord } from '../../parser/record';
import { isData, type Table } from '../../table/table';
import type { Delivery, TableConsumer } from '../../table/table-reader';

const BLOCK_ROWS = 250;
const BLOCK_BYTES = 128 * 1024;
/** A block may grow to this many times its size while it waits for a clean record to end at. */
const MOST_STRETCH = 8;

/** Rows that are read together. A row is a record, or a line that is not one. Rows count from 1. */
export interface Block {
  firstRow: number;
  rowCount: number;
  boundary: Boundary;
}

/** The parser gives fields to a footer and to a further table too, but they are not those of the table's columns. */
export function isInTable(record: RawRecord): boolean {
  const isOutside =
    record.violations.length > 0 && (record.has('footer') || record.has('extra-table') || record.has('error-page'));
  return record.kind === 'fields' && !isOutside;
}

/** Notes where each block of rows starts, so that any row can be read without those before it. */
export class RowIndex implements TableConsumer {
  table: Table | undefined;
  /** The most fields that any record has. */
  columnCount = 1;
  dataRowCount = 0;
  /** The row of the first record. */
  firstRecordRow: number | undefined;
  isComplete = false;
  private readonly blocks: Block[] = [];
  /** Each row that follows a row of several lines. From one to the next, rows and lines advance together. */
  private readonly shifts: { line: number; row: number }[] = [{ line: 1, row: 1 }];
  private linesAhead = 0;
  private seenRows = 0;
  private followsCleanRecord = false;

  /** How many rows are in blocks that will grow no more. */
  get rowCount(): number {
    return this.isComplete ? this.seenRows : (this.blocks.at(-1)?.firstRow ?? 1) - 1;
  }

  start(table: Table): Delivery {
    this.table = table;
    return 'all-records';
  }

  record(record: RawRecord): void {
    const row = ++this.seenRows;
    const isClean = record.kind === 'fields' && record.violations.length === 0;
    if (this.startsBlock(record, isClean))
      this.blocks.push({ firstRow: row, rowCount: 0, boundary: boundaryOf(record) });
    this.blocks[this.blocks.length - 1].rowCount++;
    this.followsCleanRecord = isClean;
    if (record.line - row !== this.linesAhead) this.shifts.push({ line: record.line, row });
    this.linesAhead = record.line - row;
    if (record.number === 1) this.firstRecordRow = row;
    if (!isInTable(record)) return;
    if (isData(record, this.table as Table)) this.dataRowCount++;
    if (record.fieldCount > this.columnCount) this.columnCount = record.fieldCount;
  }

  blockOf(row: number): Block | undefined {
    return row > this.rowCount ? undefined : this.blocks[lastIndexAtMost(this.blocks, row, (block) => block.firstRow)];
  }

  /** The row that holds a line. It is 0 if the file has no rows. */
  rowOf(line: number): number {
    const at = lastIndexAtMost(this.shifts, line, (shift) => shift.line);
    const lastRow = (this.shifts.at(at + 1)?.row ?? this.seenRows + 1) - 1;
    return Math.min(lastRow, this.shifts[at].row + line - this.shifts[at].line);
  }

  /** A reader that starts next to a faulty line may guess differently, so blocks start among clean records. */
  private startsBlock(record: RawRecord, isClean: boolean): boolean {
    const block = this.blocks[this.blocks.length - 1] as Block | undefined;
    if (!block) return true;
    const length = record.offset - block.boundary.offset;
    const fullness = Math.max(block.rowCount / BLOCK_ROWS, length / BLOCK_BYTES);
    if (fullness < 1 || this.seenRows <= (this.table as Table).skipLines) return false;
    return (isClean && this.followsCleanRecord) || fullness >= MOST_STRETCH;
  }
}
