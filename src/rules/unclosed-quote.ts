import { insert, quoteOf } from './edits';
import { defineRule, type Fault } from './rule';
import { cutOff, orNeverQuotes } from './stories';

function helpFor(fault: Fault): string {
  const isLastField = fault.field === fault.record.fieldCount - 1;
  const usual = 'Add the closing quote where the value ends, or remove this one if it is a stray.';
  return (isLastField ? cutOff(fault) : undefined) ?? orNeverQuotes(fault, usual);
}

export const unclosedQuote = defineRule({
  name: 'unclosed-quote',
  specRule: 7,
  severity: 'error',
  summary: 'A field that opens with a double quote must close with one.',
  details:
    'Other readers swallow the lines that follow, up to the next quote. ' +
    'The fix closes the field where that gives the record the right width.',
  examples: { bad: 'id,item,qty\n1,"peg, short,3\n2,cap,2\n', good: 'id,item,qty\n1,"peg, short",3\n2,cap,2\n' },
  describe: (fault) => ({ message: 'This quote opens a field that is never closed.', help: helpFor(fault) }),
  fixer: {
    safety: 'unsafe',
    make: ({ record, field }) => ({ edits: [insert(record.fieldEnd(field), quoteOf(record))] }),
  },
});
