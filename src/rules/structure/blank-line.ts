import { advice } from '../../common/advice';
import { removeLine, safe } from '../helpers/edits';
import type { Description } from '../report';
import { defineRule } from '../rule';

const describe = (): Description => ({
  message: 'This line is blank, so it reads as a record of one field.',
  help: advice`Remove it, or allow blank lines with ${{ skipBlankLines: true }}.`,
  remedy: { skipBlankLines: true },
});

export const blankLine = defineRule({
  name: 'blank-line',
  specRule: 4,
  severity: 'error',
  summary: 'A table of several columns must have no blank lines.',
  details:
    'A blank line is a record of one empty field, so it is valid only in a file of one column. ' +
    'A run of them is one finding. The fix removes them. It is unsafe in a file that has any between two records, ' +
    'where they may separate tables or groups.',
  examples: { bad: 'id,name\n\n1,ash\n', good: 'id,name\n1,ash\n' },
  fix: 'safe',
  create({ table, settings, report, limitFixes }) {
    /** How many records come before the first blank line that is not at the top of the table. */
    let firstGap = Infinity;
    let hasBlankLine = false;
    return {
      violations: {
        'blank-line'(record, span) {
          const { recordsBefore, isUncertain } = record;
          const isAtTop = recordsBefore === 0 || (recordsBefore === 1 && table.certainty().header);
          // An export leaves such a line out, and counts it.
          const isLeftOut = settings.exportDelimiter !== undefined && !isAtTop && !isUncertain;
          if (isLeftOut && table.certainty().delimiter) return;
          hasBlankLine = true;
          if (!isAtTop) firstGap = Math.min(firstGap, recordsBefore);
          // After a faulty record, the line may be part of a value.
          report(record, span, { describe, fix: isUncertain ? undefined : safe(() => removeLine(record)) });
        },
      },
      end({ recordCount }) {
        // If the file is really one column, its blank lines are empty values.
        if (firstGap < recordCount || (hasBlankLine && !table.certainty().delimiter)) limitFixes('unsafe');
      },
    };
  },
});
