import { withSeparators } from '../../common/wording';
import type { KeptPlace } from '../report';
import { defineRule } from '../rule';

/** The most rows of a sheet. */
const [XLS_ROWS, XLSX_ROWS] = [65_536, 1_048_576];

export const spreadsheetLimit = defineRule({
  name: 'spreadsheet-limit',
  severity: 'off',
  summary: 'A file should not have exactly as many rows as a spreadsheet can hold.',
  details:
    'A spreadsheet drops the rows after 65,536 (.xls) or 1,048,576 (.xlsx). The header and any lines above it count as rows.',
  examples: { bad: `n\n${'1\n'.repeat(XLS_ROWS - 1)}`, good: `n\n${'1\n'.repeat(70_000)}` },
  scope: 'file',
  create({ table, keep, reportAt }) {
    let linesAbove = 0;
    let last: { place: KeptPlace | undefined; number: number } | undefined;
    return {
      record(record) {
        const { number, line } = record;
        if (number === 1) linesAbove = line - 1;
        const row = linesAbove + number;
        if (row === XLS_ROWS || row === XLSX_ROWS) last = { place: keep(record, record.fieldSpan(-1)), number };
      },
      fastPath: {
        passOver({ firstNumber, count }, from) {
          const indexes = [XLS_ROWS, XLSX_ROWS].map((row) => row - linesAbove - firstNumber);
          return Math.min(count, ...indexes.filter((index) => index >= from));
        },
      },
      end({ recordCount, wasStopped }) {
        // A program that writes a power of two of records, with no header, is more likely than a spreadsheet.
        if (!last?.place || last.number !== recordCount || wasStopped || !table.hasHeader) return;
        const rows = linesAbove + recordCount;
        reportAt(last.place, {
          describe: () => ({
            message: `The file ends at row ${withSeparators(rows)}, which is the last that an ${rows === XLS_ROWS ? '.xls' : '.xlsx'} sheet can hold.`,
            help: 'Were later records cut off? Compare the count with the source, and export it without a spreadsheet.',
          }),
        });
      },
    };
  },
});
