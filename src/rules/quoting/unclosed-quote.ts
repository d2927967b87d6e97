import { insert, quoteOf, unsafe } from '../helpers/edits';
import { isClearlyRecovered } from '../helpers/recovered';
import type { Description, Fix } from '../report';
import { defineRule, type Fault, reportEach } from '../rule';
import { cutOff, mayNeverQuote, orNeverQuotes } from '../helpers/cause-hints';

/** A file that ends inside a quoted field has most likely lost the rest of it. */
function endsFile(fault: Fault): string | undefined {
  return fault.field === fault.record.fieldCount - 1 ? cutOff(fault) : undefined;
}

function helpFor(fault: Fault): Omit<Description, 'message'> {
  const help = endsFile(fault);
  return help
    ? { help }
    : orNeverQuotes(fault, 'Add the closing quote where the value ends, or remove this one if it is a stray.');
}

function fixFor(fault: Fault): Fix | undefined {
  const { record, field } = fault;
  if (!isClearlyRecovered(fault) || endsFile(fault) || mayNeverQuote(fault)) return undefined;
  return unsafe(() => ({ edits: [insert(record.fieldEnd(field), quoteOf(record))] }));
}

export const unclosedQuote = defineRule({
  name: 'unclosed-quote',
  specRule: 7,
  severity: 'error',
  summary: 'A field that opens with a double quote must close with one.',
  details:
    'Other readers swallow the lines that follow, up to the next quote. ' +
    'The fix closes the field where the record then has the right width and its values fit their columns.',
  examples: { bad: 'id,item,qty\n1,"peg, short,3\n2,cap,2\n', good: 'id,item,qty\n1,"peg, short",3\n2,cap,2\n' },
  fix: 'unsafe',
  fixesGuess: true,
  create: reportEach(
    'unclosed-quote',
    (fault, column) => ({ message: `This quote opens a field${column} that is never closed.`, ...helpFor(fault) }),
    fixFor,
  ),
});
