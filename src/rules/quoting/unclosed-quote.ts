import { insert, quoteOf, unsafe } from '../helpers/edits';
import { defineRule, type Description, type Fault, reportEach } from '../rule';
import { cutOff, orNeverQuotes } from '../helpers/cause-hints';

function helpFor(fault: Fault): Omit<Description, 'message'> {
  const isLastField = fault.field === fault.record.fieldCount - 1;
  const usual = 'Add the closing quote where the value ends, or remove this one if it is a stray.';
  const help = isLastField ? cutOff(fault) : undefined;
  return help ? { help } : orNeverQuotes(fault, usual);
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
  fix: 'unsafe',
  create: reportEach(
    'unclosed-quote',
    (fault, column) => ({ message: `This quote opens a field${column} that is never closed.`, ...helpFor(fault) }),
    ({ record, field }) => unsafe(() => ({ edits: [insert(record, record.fieldEnd(field), quoteOf(record))] })),
  ),
});
