import { advice } from '../../common/advice';
import { counted } from '../../common/wording';
import type { Table } from '../../table/table';
import type { Description } from '../report';
import { defineRule } from '../rule';

function describe({ linesAbove, doubtAbove }: Table): Description {
  const removal = doubtAbove ? 'If what is above the table is not data, remove it' : 'Remove what is above the table';
  return {
    message: `The table seems to start on line ${linesAbove + 1}, below ${counted(linesAbove, 'line')} that a spreadsheet padded to full width.`,
    help: advice`Programs take the first line for the header. ${removal}, or skip it with ${{ skipLines: linesAbove }}.`,
    remedy: { skipLines: linesAbove },
  };
}

export const paddedTitle = defineRule({
  name: 'padded-title',
  severity: 'warn',
  parent: 'empty-header',
  summary: 'The first line should be the header, not a title padded with empty fields.',
  details:
    'A spreadsheet saves a title with a delimiter for each column, so the file is valid, but its columns have no names. ' +
    'This one finding takes the place of an empty-header for each of them.',
  examples: { bad: 'Stock list,,\nid,name,qty\n1,ash,4\n', good: 'id,name,qty\n1,ash,4\n' },
  create: ({ table, report }) => ({
    header(header) {
      // Below a preamble, that finding covers these lines too.
      if (table.paddedTitleEnd === 0 || table.layout.preambleEnd > 0) return;
      report(header, header.fieldSpan(-1), { describe: () => describe(table) });
    },
  }),
});
