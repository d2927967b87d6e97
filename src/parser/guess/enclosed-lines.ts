import type { RawRecord } from '../record';

/** The text of one cell, as offsets into a record's bytes. */
export type CellRange = [start: number, end: number];

/** An enclosed field of several lines, each of which has the record's width if the field's two quotes are text. */
export interface EnclosedLines {
  field: number;
  /** What the quotes enclose, cut at each delimiter and line break. The first and last are in the field's column. */
  cells: CellRange[];
}

/** The enclosed field that holds the record's first line break, or -1. */
export function fieldWithLineBreak(record: RawRecord): number {
  if (record.scanner.lineEnd(record.start) >= record.end) return -1;
  for (let field = 0; field < record.fieldCount; field++) {
    if (record.openingQuote(field) < 0) continue;
    const lineEnd = record.scanner.lineEnd(record.fieldStart(field));
    return lineEnd < record.end ? record.fieldAt(lineEnd) : -1;
  }
  return -1;
}

/**
 * Finds such a field in a record that reads strictly. It must hold all of the record's line breaks and no quote, since
 * only a writer that encloses fields doubles one. The record's scanner must still be looking at its bytes.
 *
 * The skim has to stop at every record for which this finds something: see `mayEncloseRecords` in the kernel.
 */
export function findEnclosedLines(record: RawRecord): EnclosedLines | undefined {
  const { scanner, fieldCount: width } = record;
  const field = width > 1 ? fieldWithLineBreak(record) : -1;
  if (field < 0 || record.openingQuote(field) !== record.fieldStart(field)) return undefined;
  const close = record.contentEnd(field);
  if (close + scanner.quote.length !== record.fieldEnd(field)) return undefined;
  const cells: CellRange[] = [];
  for (let at = record.contentStart(field), column = field; ; column = (column + 1) % width) {
    const end = scanner.nextToken(at);
    cells.push([at, end]);
    if (end >= close) {
      // If every line break is escaped, there is only one cell.
      const isWhole = cells.length > 1 && column === field && scanner.lineEnd(close) === record.end;
      return isWhole ? { field, cells } : undefined;
    }
    const length =
      column === width - 1 ? scanner.breakLength(end) : scanner.isDelimiter(end) && scanner.delimiter.length;
    if (!length) return undefined;
    at = end + length;
  }
}
