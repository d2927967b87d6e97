import type { Source } from '../input/source';
import type { Finding } from '../lint/report';
import type { RawRecord } from '../parser/record';
import type { ReadOptions } from '../table/table';
import { feed, TableReader } from '../table/table-reader';
import type { Row, Surroundings } from './messages';

const ROWS_AROUND = 2;
const COLUMNS_AROUND = 20;
const LONGEST_CELL = 160;

/** Reads a file as far as a finding, and returns its header and the rows around that place. */
export async function findSurroundings(source: Source, options: ReadOptions, finding: Finding): Promise<Surroundings> {
  const firstField = Math.max(0, (finding.field ?? 0) - 1 - COLUMNS_AROUND);
  const rows: Row[] = [];
  let rowsAfter = 0;

  function cellsOf(record: RawRecord): string[] {
    const shortened = (start: number, end: number): string =>
      end - start > LONGEST_CELL
        ? `${record.text(start, start + LONGEST_CELL).slice(0, -1)}…`
        : record.text(start, end);
    if (record.kind !== 'fields') return [shortened(record.start, record.end)];
    const count = Math.max(0, Math.min(record.fieldCount - firstField, 2 * COLUMNS_AROUND + 1));
    return Array.from({ length: count }, (_, index) =>
      shortened(record.fieldStart(firstField + index), record.fieldEnd(firstField + index)),
    );
  }

  let hasHeader = false;
  const reader = new TableReader(options, {
    start: (table) => (({ hasHeader } = table), 'all-records'),
    record(record) {
      const isHeader = record.number === 1 && hasHeader;
      const isNear =
        record.line >= finding.line - ROWS_AROUND || record.number >= (finding.record ?? Infinity) - ROWS_AROUND;
      if (!(isHeader || isNear) || rowsAfter === ROWS_AROUND) return;
      const isCurrent = finding.record === null ? record.line === finding.line : record.number === finding.record;
      if (!isCurrent && record.line > finding.line) rowsAfter++;
      rows.push({
        line: record.line,
        cells: cellsOf(record),
        isHeader,
        isOutside: record.kind !== 'fields',
        isCurrent,
      });
    },
  });
  const hasEnough = (): boolean => rowsAfter === ROWS_AROUND;
  await feed(reader, source, hasEnough);
  reader.end(hasEnough());
  return { rows, firstField };
}
