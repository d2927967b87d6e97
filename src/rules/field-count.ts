import { counted, delimiterName, withSeparators } from '../common/wording';
import { insert } from './edits';
import { defineRule, type Fault } from './rule';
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
} from './stories';

function helpFor(fault: Fault): string {
  const { record, file } = fault;
  const shared = otherDelimiter(fault) ?? comment(fault) ?? secondTable(fault);
  if (record.fieldCount < file.layout.width) {
    return shared ?? footer(fault) ?? cutOff(fault) ?? omittedFields(fault) ?? missingFields(fault);
  }
  const usual = `If a ${delimiterName(file.syntax.delimiter)} is part of a value, enclose that value in double quotes.`;
  return shared ?? singleQuoted(fault) ?? splitNumber(fault) ?? usual;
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
  describe(fault) {
    const { record, file } = fault;
    const others = file.header?.fieldCount === file.layout.width ? 'the header has' : 'the others have';
    return {
      message: `This record has ${counted(record.fieldCount, 'field')}, but ${others} ${withSeparators(file.layout.width)}.`,
      help: helpFor(fault),
    };
  },
  fixer: {
    safety: 'unsafe',
    safetyOf: ({ record, file }) => (record.fieldCount < file.layout.width && !record.otherDelimiter ? 'unsafe' : null),
    make({ record, file }) {
      const missing = file.layout.width - record.fieldCount;
      return {
        edits: [insert(record.end, file.syntax.delimiter.repeat(missing))],
        values: (values) => values.concat(Array<string>(missing).fill('')),
      };
    },
  },
});
