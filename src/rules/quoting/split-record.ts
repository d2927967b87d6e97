import { enclose, unsafe } from '../helpers/edits';
import { defineRule, reportEach } from '../rule';

export const splitRecord = defineRule({
  name: 'split-record',
  specRule: 7,
  severity: 'error',
  summary: 'A field that holds a line break must be enclosed in double quotes.',
  details:
    'It shows as short records, one after another, that together have the right width. The fix encloses the field.',
  examples: { bad: 'id,note,qty\n1,top\nshelf,3\n', good: 'id,note,qty\n1,"top\nshelf",3\n' },
  fix: 'unsafe',
  create: reportEach(
    'split-record',
    (_, column) => ({
      message: `This line break${column} cuts a record in two: the lines are short, and together they have the right width.`,
      help: 'Enclose the value in double quotes, or remove the line break.',
    }),
    ({ record, table, field }) =>
      table.syntax.quote === null
        ? undefined
        : unsafe(() => ({ edits: enclose(record, record.fieldStart(field), record.fieldEnd(field)) })),
  ),
});
