import { CR, LF } from '../../common/bytes';
import { counted, type Wording } from '../../common/wording';
import { flag } from '../helpers/flags';
import { defineRule, type Fault, reportEach } from '../rule';

/** The number of the last line above the table. The parser's window holds the whole sample at this point. */
function lastLineAbove({ record, table }: Fault): number {
  const { bytes } = record;
  let line = record.line - 1;
  for (let at = record.start; at < table.layout.preambleEnd - record.origin; at++) {
    if (bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR)) line++;
  }
  return line;
}

function describe(fault: Fault): Wording {
  const lines = lastLineAbove(fault);
  const { commentPrefix, syntax } = fault.table;
  const couldBeOneColumn = lines === 1 && fault.record.fieldCount === 1 && syntax.delimiter !== ',';
  const skip = commentPrefix ? flag('--comment', commentPrefix) : `--skip-lines ${lines}`;
  return {
    message: `The table starts on line ${lines + 1}, below ${counted(lines, 'line')} of ${commentPrefix ? 'comments' : 'other text'}.`,
    help: `Remove what is above the table, or skip it with ${skip}.${couldBeOneColumn ? ' If the file is one column, state that the delimiter is the comma.' : ''}`,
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
