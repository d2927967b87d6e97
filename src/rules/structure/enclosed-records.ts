import { delimiterName, type Wording } from '../../common/wording';
import { defineRule } from '../rule';

function describe(delimiter: string): Wording {
  return {
    message: `Each line is a whole record in quotes, so the file is one column, not a table with the ${delimiterName(delimiter)}.`,
    help: 'Did a spreadsheet open it with another delimiter and save it? Export it again, or remove the outer quotes.',
  };
}

export const enclosedRecords = defineRule({
  name: 'enclosed-records',
  specRule: null,
  severity: 'warn',
  summary: 'Quotes should enclose fields, not whole records.',
  details: 'Such a file is valid, but every program reads it as one column.',
  examples: { bad: '"id,name"\n"1,ash"\n"2,elm"\n', good: 'id,name\n1,ash\n2,elm\n' },
  create: ({ table: { enclosedDelimiter }, report }) => ({
    firstRecord(record) {
      const { start, end } = record;
      if (enclosedDelimiter) report(record, { start, end, field: -1 }, { describe: () => describe(enclosedDelimiter) });
    },
  }),
});
