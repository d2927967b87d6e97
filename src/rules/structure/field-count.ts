import { counted, delimiterName, withSeparators, type Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { needsRecovery, type Span } from '../../parser/violation';
import { insert, unsafe } from '../helpers/edits';
import { defineRule, type Fault, type Fix } from '../rule';
import {
  comment,
  cutOff,
  footer,
  missingFields,
  omittedFields,
  otherDelimiter,
  secondTable,
  singleQuoted,
  splitNumber,
} from '../helpers/cause-hints';

function helpFor(fault: Fault): string {
  const { record, table } = fault;
  const shared = otherDelimiter(fault) ?? comment(fault) ?? secondTable(fault);
  if (record.fieldCount < table.layout.width) {
    return shared ?? footer(fault) ?? cutOff(fault) ?? omittedFields(fault) ?? missingFields(fault);
  }
  const usual = `If a ${delimiterName(table.syntax.delimiter)} is part of a value, enclose that value in double quotes.`;
  return shared ?? singleQuoted(fault) ?? splitNumber(fault) ?? usual;
}

function describe(fault: Fault): Wording {
  const { record, table } = fault;
  const others = table.header?.fieldCount === table.layout.width ? 'the header has' : 'the others have';
  return {
    message: `This record has ${counted(record.fieldCount, 'field')}, but ${others} ${withSeparators(table.layout.width)}.`,
    help: helpFor(fault),
  };
}

function fixFor({ record, table }: Fault): Fix | undefined {
  const missing = table.layout.width - record.fieldCount;
  if (missing < 0 || record.otherDelimiter) return undefined;
  return unsafe(() => ({
    edits: [insert(record, record.end, table.syntax.delimiter.repeat(missing))],
    valueChanges: [{ field: record.fieldCount, count: 0, values: Array<string>(missing).fill('') }],
  }));
}

export const fieldCount = defineRule({
  name: 'field-count',
  specRule: 4,
  severity: 'error',
  summary: 'Every record must have the same number of fields.',
  details:
    'Readers reject such a record, or put its values in the wrong columns. ' +
    'The fix pads a short record with empty fields. A long one is never cut.',
  examples: { bad: 'id,item\n1,bolts, nuts\n', good: 'id,item\n1,"bolts, nuts"\n' },
  fix: 'unsafe',
  create({ table, report, levelOf }) {
    const { width } = table.layout;
    function reportWidth(record: RawRecord, span: Span): void {
      const fault = { start: span.start, end: span.end, field: span.field, record, table };
      report(record, span, { describe: () => describe(fault), fix: fixFor(fault) });
    }
    // A misplaced quote is reported in place of the width that it spoils, but only while its own rule is on.
    function checkRecovered(record: RawRecord, span: Span): void {
      const cause = record.violations.find(({ kind }) => needsRecovery(kind));
      if (record.fieldCount === width || cause !== span || levelOf(cause.kind) !== 'off') return;
      const field = Math.min(record.fieldCount, width);
      reportWidth(record, { start: record.fieldEnd(field - 1), end: record.end, field });
    }
    return {
      violations: {
        'field-count': reportWidth,
        'bare-quote': checkRecovered,
        'unclosed-quote': checkRecovered,
        'unescaped-quote': checkRecovered,
      },
    };
  },
});
