import { advice } from '../../common/advice';
import { removeLine, unsafe } from '../helpers/edits';
import type { Description } from '../report';
import { defineRule, errorInExport, type Fault, reportEach } from '../rule';

function helpFor({ table }: Fault): Omit<Description, 'message'> {
  const { header, headerIsUnlikeData } = table.certainty();
  if (headerIsUnlikeData) return { help: 'Were several files joined? Remove this line.' };
  const removal = 'If several files were joined, remove this line.';
  if (header) return { help: `${removal} It may also be a value that equals the name of its column.` };
  return {
    help: advice`${removal} If the file has no header, both lines are data: read it with ${{ header: false }}.`,
    // A list of single values often has no header. A table of several columns seldom repeats its first row of data.
    remedy: table.layout.width === 1 ? { header: false } : undefined,
  };
}

export const repeatedHeader = defineRule({
  name: 'repeated-header',
  severity: 'warn',
  summary: 'The header should not come again among the records.',
  details:
    'It is what joining files with cat leaves behind. The fix removes the copy. ' +
    'It is offered only where the line cannot be data: the header names a column of numbers or dates, or `--header` is given for a table of several columns.',
  examples: { bad: 'id,name\n1,ash\nid,name\n2,elm\n', good: 'id,name\n1,ash\n2,elm\n' },
  fix: 'unsafe',
  // Neither a schema nor a check sees this line, and its names would be loaded as values.
  levelInExport: (level, { checksValues }) => (checksValues ? errorInExport(level) : level),
  create: reportEach(
    'repeated-header',
    (fault) => ({ message: 'This record repeats the header.', ...helpFor(fault) }),
    ({ record, table }) => (table.certainty().headerIsUnlikeData ? unsafe(() => removeLine(record)) : undefined),
  ),
});
