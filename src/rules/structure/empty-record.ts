import { removeLine, unsafe } from '../helpers/edits';
import { defineRule, reportEach } from '../rule';

export const emptyRecord = defineRule({
  name: 'empty-record',
  severity: 'warn',
  summary: 'A record should hold more than delimiters.',
  details: 'Spreadsheets write such records for rows that were cleared or formatted. The fix removes them.',
  examples: { bad: 'id,name,qty\n1,ash,4\n,,\n', good: 'id,name,qty\n1,ash,4\n' },
  fix: 'unsafe',
  create: reportEach(
    'empty-record',
    () => ({ message: 'Every field of this record is empty.', help: 'Is it a leftover spreadsheet row? Remove it.' }),
    ({ record }) => unsafe(() => removeLine(record)),
  ),
});
