import { quoted } from '../../common/visible-text';
import { Form, formsOfKind, Kind } from '../../values/forms';
import { othersAre } from './helpers/evidence';
import { isException, MOST_SLIPS, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

export const letterInNumber = defineValueRule({
  name: 'letter-in-number',
  summary: 'A number in a column of numbers should not have a letter among its digits.',
  details:
    'It finds a letter between digits, and an O or l at either end. Words, and suffixes as in 12b, are left alone, since they are mostly meant. Unless it is named, so is O3 in a column that has several codes such as A1.',
  examples: { bad: 'qty\n120\n45\n1O5\n80\n64\n', good: 'qty\n120\n45\n105\n80\n64\n' },
  check: (context, survey) => ({
    keeps: [Form.LetterInNumber],
    column(column) {
      if (column.count([Form.LetterInNumber]) === 0) return;
      const numbers = column.countKind(Kind.Number);
      if (!isException(context, column.count([Form.LetterInNumber, Form.DigitsAndText]), numbers, USUAL_PER_ODD.type))
        return;
      if (!isException(context, column.size - numbers, numbers, USUAL_PER_ODD.format)) return;
      // Among codes such as A1 and H9, the first letter of O3 is no slip.
      const hasLetterCodes = !context.isNamed && column.count([Form.Text]) > MOST_SLIPS;
      survey.reportCells(
        context,
        column.groupsOf([Form.LetterInNumber]),
        ({ text }, where) => ({
          message: `${quoted(text)}${where} has a letter in it. ${othersAre(column, formsOfKind(Kind.Number), 'numbers')}`,
          help: 'Is it a typing or scanning error? Correct it from the source.',
        }),
        { isFault: ({ text }) => !(hasLetterCodes && /^\s*[a-z]/i.test(text)) },
      );
    },
  }),
});
