import { counted, delimiterName } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { needsRecovery, type Span } from '../../parser/violation';
import { ERROR_PAGE_HELP, missingFields, otherCauseOfWidth, otherDelimiter } from '../helpers/cause-hints';
import { choicesOf } from '../helpers/repair';
import { expectedWidth } from '../helpers/slip-wording';
import { readingOf } from '../helpers/width-faults';
import type { Description } from '../report';
import { defineRule, type Fault, type RuleContext, type RuleSettings } from '../rule';

/** Says only what is certain. */
function describeCount(fault: Fault, settings: RuleSettings): Description {
  const { record, table } = fault;
  return {
    message: `This record has ${counted(record.fieldCount, 'field')}, but ${expectedWidth(table)}.`,
    help:
      record.fieldCount < table.layout.width
        ? missingFields(fault)
        : `If a ${delimiterName(table.syntax.delimiter)} is part of a value, enclose that value in double quotes.`,
    ...(otherCauseOfWidth(fault, settings) ?? otherDelimiter(fault)),
  };
}

const describeErrorPage = (): Description => ({
  message: 'Text that is not CSV starts here, among the records.',
  help: ERROR_PAGE_HELP,
});

function reportWidth({ table, settings, report, wantsDetail }: RuleContext, record: RawRecord, span: Span): void {
  const fault = { start: span.start, end: span.end, field: span.field, record, table };
  const describe = (): Description => describeCount(fault, settings);
  // The search for slips is slow, and changes only the place, the wording and the fix.
  if (!wantsDetail()) return report(record, span, { describe, fix: 'unknown' });
  if (otherCauseOfWidth(fault, settings)) return report(record, span, { describe });
  const reading = readingOf(fault);
  report(record, reading?.span ?? span, reading ?? { describe, choices: () => choicesOf(fault) });
}

export const fieldCount = defineRule({
  name: 'field-count',
  specRule: 4,
  severity: 'error',
  summary: 'Every record must have the same number of fields.',
  details:
    'Readers reject such a record, or put its values in the wrong columns. Where the other records show which ' +
    'delimiter is wrong or which field is missing, the finding points there, and the fix undoes just that. ' +
    'Otherwise there is no fix. A value is never removed.',
  examples: { bad: 'id,item,qty\n1,bolts, nuts,6\n', good: 'id,item,qty\n1,"bolts, nuts",6\n' },
  fix: 'unsafe',
  create(context) {
    const { width } = context.table.layout;
    // A misplaced quote is reported in place of the width that it spoils, but only while its own rule is on.
    function checkRecovered(record: RawRecord, span: Span): void {
      const cause = record.violations.find(({ kind }) => needsRecovery(kind));
      if (record.fieldCount === width || cause !== span || context.levelOf(cause.kind) !== 'off') return;
      const field = Math.min(record.fieldCount, width);
      reportWidth(context, record, { start: record.fieldEnd(field - 1), end: record.end, field });
    }
    return {
      violations: {
        'error-page': (record, span) => context.report(record, span, { describe: describeErrorPage }),
        'field-count': (record, span) => reportWidth(context, record, span),
        'bare-quote': checkRecovered,
        'unclosed-quote': checkRecovered,
        'unescaped-quote': checkRecovered,
      },
    };
  },
});
