import { counted } from '../../common/wording';
import { flag } from '../helpers/flags';
import { defineRule, type Description, type Fault, reportEach } from '../rule';

function describe({ record, table }: Fault): Description {
  const { linesAbove, commentPrefix, syntax } = table;
  const couldBeOneColumn = linesAbove === 1 && record.fieldCount === 1 && syntax.delimiter !== ',';
  const skip = commentPrefix ? flag('--comment', commentPrefix) : `--skip-lines ${linesAbove}`;
  return {
    message: `The table starts on line ${linesAbove + 1}, below ${counted(linesAbove, 'line')} of ${commentPrefix ? 'comments' : 'other text'}.`,
    help: `Remove what is above the table, or skip it with ${skip}.${couldBeOneColumn ? ' If the file is one column, state that the delimiter is the comma.' : ''}`,
    remedy: commentPrefix ? { comment: commentPrefix } : { skipLines: linesAbove },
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
  create: reportEach('preamble', describe),
});
