import { hasBytesAt } from '../../common/bytes';

import { inColumn, quotedAround } from './helpers/evidence';
import { defineValueRule, eachName } from './helpers/value-check';
import type { SurveyedCell } from './helpers/value-survey';

const REPLACEMENT = [0xef, 0xbf, 0xbd];

function hasReplacement({ record: { bytes }, start, end }: SurveyedCell): boolean {
  for (let at = start; at < end; at++)
    if (bytes[at] === REPLACEMENT[0] && hasBytesAt(bytes, at, REPLACEMENT)) return true;
  return false;
}

export const replacementCharacter = defineValueRule({
  name: 'replacement-character',
  summary: 'Text should not hold U+FFFD, which stands for a lost character.',
  details: 'A program writes it where it could not decode its input. The original cannot be told from this file.',
  examples: { bad: 'id,name\n1,Jos\xef\xbf\xbd\n', good: 'id,name\n1,Jos\xc3\xa9\n' },
  check(context) {
    function check(cell: SurveyedCell): void {
      const { record, field } = cell;
      if (!hasReplacement(cell)) return;
      const text = record.value(field);
      context.report(record, record.fieldSpan(field), {
        describe: (column) => ({
          message: `${quotedAround(text, text.indexOf('\ufffd'))}${inColumn(column, field)} has U+FFFD in place of a character that was lost.`,
          help: 'An earlier program read the text in the wrong encoding. Take the value from the source again.',
        }),
      });
    }
    return { nonAscii: check, header: eachName(check) };
  },
});
