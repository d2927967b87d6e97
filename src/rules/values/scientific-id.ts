import { quoted } from '../../common/visible-text';
import { Form, formsFrom, MOST_DIGITS } from '../../values/forms';
import { isIdentifierName } from './helpers/column-names';
import { othersAre } from './helpers/evidence';
import { isException, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

export const scientificId = defineValueRule({
  name: 'scientific-id',
  summary: 'An identifier or whole number should not be rounded to scientific notation.',
  details:
    'A spreadsheet shows a long number as 1.31E+18, and saves it so. The rest of its digits are lost. It is reported in a column of whole numbers, or one that is named as an identifier.',
  examples: { bad: 'user_id,name\n1.31E+18,ash\n', good: 'user_id,name\n1310000000000000042,ash\n' },
  check: (context, survey) => ({
    keeps: [Form.RoundedInteger],
    column(column) {
      const rounded = column.count([Form.RoundedInteger]);
      if (rounded === 0) return;
      const digits = formsFrom(Form.Digits, 2 * MOST_DIGITS);

      const isAmongIntegers =
        !column.hasFractions && isException(context, rounded, column.count(digits), USUAL_PER_ODD.spreadsheet);
      if (!isAmongIntegers && !isIdentifierName(column.name)) return;
      const evidence = isAmongIntegers
        ? othersAre(column, digits, 'whole numbers')
        : "The column's name is that of an identifier.";
      survey.reportCells(context, column.groupsOf([Form.RoundedInteger]), ({ text }, where) => ({
        message: `${quoted(text)}${where} has lost digits to scientific notation. ${evidence}`,
        help: 'Take the value from the source again, and import the column into a spreadsheet as text.',
      }));
    },
  }),
});
