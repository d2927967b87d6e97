import { counted, delimiterName, withSeparators } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { needsRecovery, type Span } from '../../parser/violation';
import {
  comment,
  cutOff,
  footer,
  missingFields,
  otherDelimiter,
  secondTable,
  singleQuoted,
} from '../helpers/cause-hints';
import { unsafe } from '../helpers/edits';
import { defineRule, type Description, type Fault, type RuleContext } from '../rule';
import { changeForSteps, describeStep, spanOf } from '../helpers/width-faults';

/** A cause that shows the line not to be a whole record of this table. No fix may then make it one. */
function otherCause(fault: Fault): string | undefined {
  const shared = otherDelimiter(fault) ?? comment(fault) ?? secondTable(fault);
  return (
    shared ??
    (fault.record.fieldCount < fault.table.layout.width ? (footer(fault) ?? cutOff(fault)) : singleQuoted(fault))
  );
}

/** Says only what is certain. */
function describeCount(fault: Fault): Description {
  const { record, table } = fault;
  const { width } = table.layout;
  const others = table.header?.fieldCount === width ? 'the header has' : 'the others have';
  const usual =
    record.fieldCount < width
      ? missingFields(fault)
      : `If a ${delimiterName(table.syntax.delimiter)} is part of a value, enclose that value in double quotes.`;
  return {
    message: `This record has ${counted(record.fieldCount, 'field')}, but ${others} ${withSeparators(width)}.`,
    help: otherCause(fault) ?? usual,
  };
}

function reportWidth({ table, report, wantsDetail }: RuleContext, record: RawRecord, span: Span): void {
  const fault = { start: span.start, end: span.end, field: span.field, record, table };
  const describe = (): Description => describeCount(fault);
  // Aligning is slow, and changes only the place, the wording and the fix.
  if (!wantsDetail()) return report(record, span, { describe, fix: 'unknown' });
  const alignment = record.isGuess || record.hasRivalReading || otherCause(fault) ? undefined : record.alignment();
  if (!alignment?.isClear) return report(record, span, { describe });
  const { steps } = alignment;
  const change = changeForSteps(record, steps);
  const more = steps.length > 1 ? ` The record has ${counted(steps.length - 1, 'more such fault')}.` : '';
  report(record, spanOf(record, steps[0]), {
    describe() {
      const { message, help } = describeStep(record, table, steps[0]);
      return { message, help: help + more };
    },
    fix: change && unsafe(() => change),
  });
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
        'field-count': (record, span) => reportWidth(context, record, span),
        'bare-quote': checkRecovered,
        'unclosed-quote': checkRecovered,
        'unescaped-quote': checkRecovered,
      },
    };
  },
});
