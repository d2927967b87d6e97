import { delimiterName } from '../common/wording';
import { flag } from './flags';
import { defineRule, NOWHERE, startOf } from './rule';

export const wrongDelimiter = defineRule({
  name: 'wrong-delimiter',
  specRule: 4,
  severity: 'error',
  summary: 'The delimiter that was given must be the one that the file uses.',
  details:
    'With the wrong one the file reads as a single column. The faults that would follow from that are not listed.',
  examples: { bad: 'id;name\n1;ash\n2;elm\n', good: 'id,name\n1,ash\n2,elm\n', options: { delimiter: ',' } },
  check: { on: 'first-line', find: (record, file) => (file.betterDelimiter ? [startOf(record)] : NOWHERE) },
  describe({ file }) {
    const better = file.betterDelimiter ?? '';
    const given = delimiterName(file.syntax.delimiter);
    return {
      message: `With the ${given} this file is one column, but with the ${delimiterName(better)} it is a table.`,
      help: `Export it again with the ${given}, or read it with ${flag('--delimiter', better)}.`,
    };
  },
});
