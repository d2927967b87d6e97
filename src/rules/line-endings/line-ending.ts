import { advice, RUN_FIX } from '../../common/advice';
import { lineEndingName, type Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { DOUBLED_ENDING } from '../../parser/syntax';
import { replaceEnding } from '../helpers/edits';
import { habitOfEnding } from '../helpers/habits';
import { defineRule, offInExport } from '../rule';

export const lineEnding = defineRule({
  name: 'line-ending',
  specRule: 14,
  severity: 'off',
  summary: 'Records must end with the wanted line break, CRLF unless another is asked for.',
  details:
    '--line-ending turns this rule on, and it replaces mixed-line-endings. ' +
    'The fix converts the ends of records, and leaves line breaks inside values alone.',
  examples: { bad: 'id,name\n1,ash\n', good: 'id,name\r\n1,ash\r\n' },
  once: true,
  fix: 'safe',
  levelInExport: offInExport,
  create({ table, fixing, report }) {
    const { wantedEnding, layout } = table;
    function check(record: RawRecord): void {
      const { ending } = record;
      // A missing ending and a doubled one have rules of their own.
      if (ending === wantedEnding || ending === '' || ending === DOUBLED_ENDING) return;
      const describe = (): Wording => ({
        message: `Records must end with ${lineEndingName(wantedEnding)}, and this is the first that ends with ${lineEndingName(ending)}.`,
        help: advice`${RUN_FIX} to convert them all.`,
      });
      report(
        record,
        { start: record.end, end: record.next, field: -1 },
        { describe, fix: replaceEnding(record, wantedEnding), habit: habitOfEnding(record, table) },
      );
    }
    // The reader marks only the first record with the commonest ending, and a fix must reach them all.
    return fixing && wantedEnding !== layout.lineEnding ? { record: check } : { violations: { 'wrong-ending': check } };
  },
});
