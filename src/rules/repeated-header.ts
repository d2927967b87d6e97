import { hasBytesAt } from '../common/bytes';
import { UTF8_BOM } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import { removeLine } from './edits';
import { defineRule, NOWHERE, wholeOf } from './rule';

export function repeatsHeader(record: RawRecord, header: RawRecord | undefined): boolean {
  if (!header || record.number < 2 || record.isSkimmed) return false;
  const start = record.start + (hasBytesAt(record.bytes, record.start, UTF8_BOM) ? UTF8_BOM.length : 0);
  const isSameLength = record.end - start === header.end - header.start && record.end > start;
  return isSameLength && hasBytesAt(record.bytes, start, header.bytes.subarray(header.start, header.end));
}

export const repeatedHeader = defineRule({
  name: 'repeated-header',
  specRule: null,
  severity: 'warn',
  summary: 'The header should not come again among the records.',
  details: 'It is what joining files with cat leaves behind. The fix removes the copy.',
  examples: { bad: 'id,name\n1,ash\nid,name\n2,elm\n', good: 'id,name\n1,ash\n2,elm\n' },
  check: {
    on: 'doubtful-lines',
    find: (record, file) => (repeatsHeader(record, file.header) ? [wholeOf(record)] : NOWHERE),
  },
  describe: () => ({
    message: 'This record repeats the header.',
    help: 'Were several files joined? Remove this line.',
  }),
  fixer: { safety: 'unsafe', make: removeLine },
});
