import { removeLine, safe } from '../helpers/edits';
import { defineRule, reportEach } from '../rule';

export const blankLine = defineRule({
  name: 'blank-line',
  specRule: 4,
  severity: 'error',
  summary: 'A table of several columns must have no blank lines.',
  details:
    'A blank line is a record of one empty field, so it is valid only in a file of one column. ' +
    'A run of them is one finding. The fix removes them.',
  examples: { bad: 'id,name\n\n1,ash\n', good: 'id,name\n1,ash\n' },
  fix: 'safe',
  create: reportEach(
    'blank-line',
    () => ({
      message: 'This line is blank, so it reads as a record of one field.',
      help: 'Remove it, or allow blank lines with --skip-blank-lines.',
      remedy: { skipBlankLines: true },
    }),
    ({ record }) => safe(() => removeLine(record)),
  ),
});
