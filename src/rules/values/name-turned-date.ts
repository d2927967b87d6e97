import { quoted } from '../../common/visible-text';
import { Form, formsOfKind, Kind } from '../../values/forms';
import { isDateName } from './helpers/column-names';
import { amongOthers } from './helpers/evidence';
import { isException, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

export const nameTurnedDate = defineValueRule({
  name: 'name-turned-date',
  summary: 'A name or code should not have been turned into a date.',
  details: 'A spreadsheet turns the gene SEPT2 into 2-Sep, and the range 1-5 into 5-Jan.',
  examples: { bad: 'gene\nTP53\nEGFR\n2-Sep\nMYC\nKRAS\n', good: 'gene\nTP53\nEGFR\nSEPT2\nMYC\nKRAS\n' },
  check: (context, survey) => ({
    keeps: [Form.DayAndMonth],
    column(column) {
      const turned = column.count([Form.DayAndMonth]);
      if (turned === 0 || isDateName(column.name)) return;
      const notDates = column.size - turned - column.countKind(Kind.Date);
      if (!isException(context, column.size - notDates, notDates, USUAL_PER_ODD.spreadsheet)) return;
      const example = column.example([
        Form.Text,
        Form.Email,
        Form.Prose,
        Form.DigitsAndText,
        Form.LetterInNumber,
        ...formsOfKind(Kind.Number),
      ]);
      survey.reportCells(context, column.groupsOf([Form.DayAndMonth]), ({ text }, where) => ({
        message: `${quoted(text)}${where} seems to have been turned into a date by a spreadsheet. ${amongOthers(notDates, column.size - 1)}, such as ${quoted(example)}, are not dates.`,
        help: 'Take the value from the source again, and import the column into a spreadsheet as text.',
      }));
    },
  }),
});
