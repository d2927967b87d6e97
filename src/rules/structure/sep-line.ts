import { advice } from '../../common/advice';
import { removeLine, unsafe } from '../helpers/edits';
import { defineRule, offInExport, reportEach } from '../rule';

export const sepLine = defineRule({
  name: 'sep-line',
  specRule: 3,
  severity: 'error',
  summary: "The first line must be a record, not Excel's sep= hint.",
  details: 'Only Excel understands it. The file is read with the delimiter that it names. The fix removes the line.',
  examples: { bad: 'sep=;\nid;name\n1;ash\n', good: 'id;name\n1;ash\n' },
  fix: 'unsafe',
  levelInExport: offInExport,
  create: reportEach(
    'sep-line',
    ({ table }) => ({
      message: 'This line is a hint for Excel. Other programs take it for the header.',
      help: advice`Remove it, or skip it with ${{ skipLines: 1, delimiter: table.syntax.delimiter }}.`,
      remedy: { skipLines: 1, delimiter: table.syntax.delimiter },
    }),
    ({ record }) => unsafe(() => removeLine(record)),
  ),
});
