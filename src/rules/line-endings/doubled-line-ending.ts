import { advice, RUN_FIX } from '../../common/advice';
import { replaceEnding } from '../helpers/edits';
import { habitOfEnding } from '../helpers/habits';
import { defineRule, offInExport, reportEach } from '../rule';

export const doubledLineEnding = defineRule({
  name: 'doubled-line-ending',
  specRule: 1,
  severity: 'error',
  summary: 'A record ends with one line break, not CR CR LF.',
  details: 'Most readers see an empty record after each real one. The fix leaves one line break.',
  examples: { bad: 'day,rain\r\r\nmon,3\r\r\n', good: 'day,rain\r\nmon,3\r\n' },
  once: true,
  fix: 'safe',
  levelInExport: offInExport,
  create: reportEach(
    'doubled-ending',
    () => ({
      message: 'Records end with CR CR LF, which reads as a blank line after each.',
      help: advice`CRLF was written in text mode on Windows (in Python, open with newline=''). ${RUN_FIX} to correct it.`,
    }),
    ({ record, table }) => replaceEnding(record, table.wantedEnding),
    ({ record, table }) => ({ habit: habitOfEnding(record, table) }),
  ),
});
