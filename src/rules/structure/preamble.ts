import { advice } from '../../common/advice';
import { counted } from '../../common/wording';
import type { DoubtAbove } from '../../dialect/above-table';
import type { Description } from '../report';
import { defineRule, type Fault, reportEach } from '../rule';

const DOUBTS: Record<DoubtAbove, string> = {
  records: 'Look at those lines first, since they seem to hold records or a table of their own.',
  'first-record': 'Look at it first, since it may be a record with missing values.',
  'one-column': 'If the file is one column with that name, state a delimiter that it does not hold.',
};

function describe({ table }: Fault): Description {
  const { linesAbove, commentPrefix, doubtAbove } = table;
  const remedy = commentPrefix ? { comment: commentPrefix } : { skipLines: linesAbove };
  return {
    message: `The table starts on line ${linesAbove + 1}, below ${counted(linesAbove, 'line')} of ${commentPrefix ? 'comments' : 'other text'}.`,
    help: advice`Remove what is above the table, or skip it with ${remedy}.${doubtAbove ? ` ${DOUBTS[doubtAbove]}` : ''}`,
    remedy,
  };
}

export const preamble = defineRule({
  name: 'preamble',
  specRule: 3,
  severity: 'error',
  summary: 'The table must start on the first line, with no title or comments above it.',
  details: 'Most readers take the first line for the header. The table below is checked as usual.',
  examples: { bad: 'Stock list\nid,name,qty\n1,ash,4\n2,elm,5\n', good: 'id,name,qty\n1,ash,4\n2,elm,5\n' },
  once: true,
  // A title often has a date, so a baseline knows only how many lines there are.
  create: reportEach('preamble', describe, undefined, () => ({ subject: 'line' })),
});
