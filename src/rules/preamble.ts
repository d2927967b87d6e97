import { CR, LF } from '../common/bytes';
import { counted } from '../common/wording';
import { flag } from './flags';
import { defineRule, type Fault, NOWHERE, wholeOf } from './rule';

/** The number of the last line above the table. The parser's window holds the whole sample at this point. */
function lastLineAbove({ record, file }: Fault): number {
  const { bytes } = record;
  let line = record.line - 1;
  for (let at = record.start; at < file.layout.preambleEnd - record.origin; at++) {
    if (bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR)) line++;
  }
  return line;
}

export const preamble = defineRule({
  name: 'preamble',
  specRule: 3,
  severity: 'error',
  summary: 'The table must start on the first line, with no title or comments above it.',
  details: 'Most readers take the first line for the header. The table below is checked as usual.',
  examples: { bad: 'Stock list\nid,name,qty\n1,ash,4\n2,elm,5\n', good: 'id,name,qty\n1,ash,4\n2,elm,5\n' },
  once: true,
  check: { on: 'doubtful-lines', find: (record) => (record.kind === 'preamble' ? [wholeOf(record)] : NOWHERE) },
  describe(fault) {
    const lines = lastLineAbove(fault);
    const { commentPrefix, syntax } = fault.file;
    const couldBeOneColumn = lines === 1 && fault.record.fieldCount === 1 && syntax.delimiter !== ',';
    const skip = commentPrefix ? flag('--comment', commentPrefix) : `--skip-lines ${lines}`;
    return {
      message: `The table starts on line ${lines + 1}, below ${counted(lines, 'line')} of ${commentPrefix ? 'comments' : 'other text'}.`,
      help: `Remove what is above the table, or skip it with ${skip}.${couldBeOneColumn ? ' If the file is one column, state that the delimiter is the comma.' : ''}`,
    };
  },
});
