import { advice } from '../../common/advice';
import { delimiterName } from '../../common/wording';
import type { Description } from '../report';
import { defineRule, type Fault, reportEach } from '../rule';

function describe({ table, record }: Fault): Description {
  const better = table.betterDelimiter ?? '';
  const given = delimiterName(table.syntax.delimiter);
  return {
    message: `With the ${given} this file is ${record.fieldCount === 1 ? 'one column' : 'ragged'}, but with the ${delimiterName(better)} it is a table.`,
    help: advice`Export it again with the ${given}, or read it with ${{ delimiter: better }}.`,
    remedy: { delimiter: better },
  };
}

export const wrongDelimiter = defineRule({
  name: 'wrong-delimiter',
  specRule: 4,
  severity: 'error',
  summary: 'The delimiter that was given must be the one that the file uses.',
  details:
    'With the wrong one the file reads as a single column, or is split inside its values. The faults that would follow from that are not listed.',
  examples: { bad: 'id;name\n1;ash\n2;elm\n', good: 'id,name\n1,ash\n2,elm\n', options: { delimiter: ',' } },
  scope: 'file',
  leavesUnread: 'table',
  create: reportEach('wrong-delimiter', describe),
});
