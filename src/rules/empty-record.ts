import type { RawRecord } from '../parser/record';
import { removeLine } from './edits';
import { defineRule, type FileContext, NOWHERE, wholeOf } from './rule';

function isOnlyDelimiters(record: RawRecord, { layout, header }: FileContext): boolean {
  const isData = record.number > (header ? 1 : 0) && record.fieldCount === layout.width && layout.width > 1;
  return isData && record.end - record.start === (layout.width - 1) * record.scanner.delimiter.length;
}

export const emptyRecord = defineRule({
  name: 'empty-record',
  specRule: null,
  severity: 'warn',
  summary: 'A record should hold more than delimiters.',
  details: 'Spreadsheets write such records for rows that were cleared or formatted. The fix removes them.',
  examples: { bad: 'id,name,qty\n1,ash,4\n,,\n', good: 'id,name,qty\n1,ash,4\n' },
  check: {
    on: 'doubtful-lines',
    find: (record, file) => (isOnlyDelimiters(record, file) ? [wholeOf(record)] : NOWHERE),
  },
  describe: () => ({
    message: 'Every field of this record is empty.',
    help: 'Is it a leftover spreadsheet row? Remove it.',
  }),
  fixer: { safety: 'unsafe', make: removeLine },
});
