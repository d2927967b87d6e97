import { escapeHint, followsBackslash } from '../helpers/cause-hints';
import { reportWithReading } from '../helpers/quote-faults';
import { defineRule, type Fault } from '../rule';

const isEscaped = (fault: Fault): boolean => !fault.table.syntax.escape && followsBackslash(fault);

export const splitRecord = defineRule({
  name: 'split-record',
  specRule: 7,
  severity: 'error',
  summary: 'A field that holds a line break must be enclosed in double quotes.',
  details:
    'It shows as short records, one after another, that together have the right width. The fix encloses the field, or removes a line break that stands beside a delimiter.',
  examples: { bad: 'id,note,qty\n1,top\nshelf,3\n', good: 'id,note,qty\n1,"top\nshelf",3\n' },
  fix: 'unsafe',
  fixesGuess: true,
  create: reportWithReading('split-record', {
    describe: (_, column) => ({
      message: `This line break${column} cuts a record in two.`,
      help: 'Enclose the value in double quotes, or remove the line break. If a line does not belong to the table, remove that instead.',
    }),
    hint: (fault) => (isEscaped(fault) ? escapeHint('it') : undefined),
    ownFix: (fault) => (isEscaped(fault) ? null : undefined),
  }),
});
