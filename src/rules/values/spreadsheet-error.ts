import { quoted } from '../../common/visible-text';
import { counted } from '../../common/wording';
import { Form } from '../../values/forms';
import { declaredMissingValues } from './helpers/declared';
import { inColumn } from './helpers/evidence';
import { isOutnumbered, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';
import type { SurveyedCell } from './helpers/value-survey';

const HELP = 'Correct the formula in the spreadsheet, and export it again.';

export const spreadsheetError = defineValueRule({
  name: 'spreadsheet-error',
  summary: 'A value should not be the error value of a spreadsheet, such as #REF!.',
  details:
    'A formula failed, and its error was exported as data. #N/A is a missing value in a column that has it more than twice, unless the rule is named.',
  examples: { bad: 'item,price\npipe,#REF!\n', good: 'item,price\npipe,4.50\n' },
  check(context, survey) {
    const declaredMissing = declaredMissingValues(context);
    function report({ record, field }: SurveyedCell): void {
      const text = record.value(field);
      if (declaredMissing.has(text)) return;
      context.report(record, record.fieldSpan(field), {
        describe(column) {
          const subject = `${quoted(text)}${inColumn(column, field)} is what a spreadsheet shows`;
          return text.includes('##')
            ? { message: `${subject} for a value that does not fit.`, help: 'Widen the column, and export it again.' }
            : { message: `${subject} for a formula that failed.`, help: HELP };
        },
      });
    }
    return {
      errorValue: report,
      keeps: [Form.NotAvailable],
      column(column) {
        const { size } = column;
        if (declaredMissing.has(column.example([Form.NotAvailable]))) return;
        if (!context.isNamed && !isOutnumbered(column.count([Form.NotAvailable]), size, USUAL_PER_ODD.failedLookup))
          return;
        survey.reportCells(context, column.groupsOf([Form.NotAvailable]), ({ text }, where) => ({
          message: `${quoted(text)}${where} is what a spreadsheet shows for a lookup that failed. The column has ${counted(size, 'real value')}.`,
          help: `${HELP} If there is no value, leave the field empty.`,
        }));
      },
    };
  },
});
