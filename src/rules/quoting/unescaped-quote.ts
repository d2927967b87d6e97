import { advice } from '../../common/advice';
import { followsBackslash, orNeverQuotes } from '../helpers/cause-hints';
import { reportWithReading } from '../helpers/quote-faults';
import type { Description } from '../report';
import { defineRule } from '../rule';

const BACKSLASH_HINT: Omit<Description, 'message'> = {
  help: advice`Write "" in place of \\", or read the file with ${{ escape: '\\' }}.`,
  remedy: { escape: '\\' },
};

export const unescapedQuote = defineRule({
  name: 'unescaped-quote',
  specRule: 8,
  severity: 'error',
  summary: 'A double quote inside an enclosed field must be doubled.',
  details:
    'A single one ends the field early. The fix doubles the quotes inside, turns \\" into "", or removes a quote or a mark that was clearly typed by mistake.',
  examples: { bad: 'id,note\n1,"the "big" one"\n', good: 'id,note\n1,"the ""big"" one"\n' },
  fix: 'unsafe',
  fixesGuess: true,
  create: reportWithReading('unescaped-quote', {
    describe: ({ record, field }, column) =>
      record.openingQuote(field) >= 0
        ? {
            message: `This quote${column} is inside an enclosed field but is not doubled.`,
            help: 'Double it if it is part of the value, or else remove it.',
          }
        : {
            message: `The field${column} goes on after this quote, which should have closed it.`,
            help: 'Enclose the whole value, and double each quote inside.',
          },
    hint: (fault, help) => (followsBackslash(fault) ? BACKSLASH_HINT : orNeverQuotes(fault, help)),
    ownFix: () => undefined,
  }),
});
