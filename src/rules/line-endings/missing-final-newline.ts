import { advice, RUN_FIX } from '../../common/advice';
import { replaceEnding } from '../helpers/edits';
import { defineRule, offInExport, type Fault, reportEach } from '../rule';

/** A line break would hide that the file was cut off, and after half a character would be read as its other half. */
function mayBeCutOff({ record, table }: Fault): boolean {
  return (
    record.fieldCount < table.layout.width ||
    record.violations.some(({ kind, field }) => kind === 'unclosed-quote' && field === record.fieldCount - 1) ||
    record.violations.some(({ kind, end }) => kind === 'invalid-encoding' && end === record.end)
  );
}

export const missingFinalNewline = defineRule({
  name: 'missing-final-newline',
  specRule: 2,
  severity: 'warn',
  summary: 'The last record should end with a line break.',
  details: "Without it, whatever is appended joins the last record. The fix adds the file's own line break.",
  examples: { bad: 'id,name\n1,ash', good: 'id,name\n1,ash\n' },
  fix: 'safe',
  scope: 'file',
  levelInExport: offInExport,
  create: reportEach(
    'missing-ending',
    () => ({ message: 'The last record does not end with a line break.', help: advice`Add one, or ${RUN_FIX}.` }),
    (fault) => (mayBeCutOff(fault) ? undefined : replaceEnding(fault.record, fault.table.wantedEnding)),
  ),
});
