import { advice, RUN_FIX } from '../../common/advice';
import { lineEndingName } from '../../common/wording';
import { replaceEnding } from '../helpers/edits';
import { defineRule, offInExport, reportEach } from '../rule';

export const mixedLineEndings = defineRule({
  name: 'mixed-line-endings',
  specRule: 13,
  severity: 'warn',
  summary: 'All records should end with the same line break.',
  details:
    'Readers must accept CRLF, LF and CR, but many settle on the first that they meet. The fix uses the commonest.',
  examples: { bad: 'id,name\n1,ash\r\n2,elm\n', good: 'id,name\n1,ash\n2,elm\n' },
  once: true,
  fix: 'safe',
  levelInExport: offInExport,
  create: reportEach(
    'wrong-ending',
    ({ record, table }) => ({
      message: `Most records end with ${lineEndingName(table.wantedEnding)}, and this is the first that ends with ${lineEndingName(record.ending)}.`,
      help: advice`${RUN_FIX} to make them all the same.`,
    }),
    ({ record, table }) => replaceEnding(record, table.wantedEnding),
    // Which of two endings is the odd one can change with the order of the records.
    ({ record, table }) => ({ subject: [record.ending, table.wantedEnding].map(lineEndingName).sort().join(' and ') }),
  ),
});
