import { cutOff, mayNeverQuote, orNeverQuotes } from '../helpers/cause-hints';
import { reportWithReading } from '../helpers/quote-faults';
import { defineRule, type Fault } from '../rule';

/** A file that ends inside a quoted field has most likely lost the rest of it. */
function endsFile(fault: Fault): string | undefined {
  return fault.field === fault.record.fieldCount - 1 ? cutOff(fault) : undefined;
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
  create: reportWithReading('unclosed-quote', {
    describe: (_, column) => ({
      message: `This quote opens a field${column} that is never closed.`,
      help: 'Add the closing quote where the value ends, or remove this one if it is a stray.',
    }),
    hint(fault, usualHelp) {
      const help = endsFile(fault);
      return help ? { help } : orNeverQuotes(fault, usualHelp);
    },
    ownFix: (fault) => (endsFile(fault) || mayNeverQuote(fault) ? null : undefined),
  }),
});
