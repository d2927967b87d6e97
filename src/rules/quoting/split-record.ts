import { escapeHint, followsBackslash } from '../helpers/cause-hints';
import { enclose, unsafe } from '../helpers/edits';
import { defineRule, type Fault, reportEach } from '../rule';

const isEscaped = (fault: Fault): boolean => !fault.table.syntax.escape && followsBackslash(fault);

export const splitRecord = defineRule({
  name: 'split-record',
  specRule: 7,
  severity: 'error',
  summary: 'A field that holds a line break must be enclosed in double quotes.',
  details:
    'It shows as short records, one after another, that together have the right width. The fix encloses the field.',
  examples: { bad: 'id,note,qty\n1,top\nshelf,3\n', good: 'id,note,qty\n1,"top\nshelf",3\n' },
  fix: 'unsafe',
  fixesGuess: true,
  create: reportEach(
    'split-record',
    (fault, column) => ({
      message: `This line break${column} cuts a record in two: joined, the lines have the right width.`,
      help: 'Enclose the value in double quotes, or remove the line break. If a line does not belong to the table, remove that instead.',
      ...(isEscaped(fault) && escapeHint('it')),
    }),
    (fault) => {
      const { record, table, field } = fault;
      if (table.syntax.quote === null || isEscaped(fault)) return undefined;
      return unsafe(() => ({ edits: enclose(record, record.fieldStart(field), record.fieldEnd(field)) }));
    },
  ),
});
