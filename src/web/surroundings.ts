import { piecesOf, type Source } from '../input/source';
import { Linter } from '../lint/linter';
import type { Finding } from '../lint/report';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { Row, Surroundings } from './messages';

const ROWS_AROUND = 2;
const COLUMNS_AROUND = 20;
const LONGEST_CELL = 160;

/** Reads a file as far as a finding, and returns its header and the rows around that place. */
export async function findSurroundings(source: Source, settings: Settings, finding: Finding): Promise<Surroundings> {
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

  const linter = new Linter(
    { ...settings, schema: undefined },
    {
      wantsEveryRecord: true,
      onRecord(record, file) {
        const isHeader = record.number === 1 && file.hasHeader;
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
    },
  );
  for await (const piece of piecesOf(source)) {
    linter.write(piece);
    if (rowsAfter === ROWS_AROUND || linter.isDone) return { rows, firstField };
  }
  linter.end();
  return { rows, firstField };
}
