import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import { dateForm, DateLayout, DateReading, Form } from '../../values/forms';
import { Column, type KeptCell } from './helpers/column';
import { ALL_LAYOUTS, realDates, usualLayoutOf } from './helpers/date-column';
import { amongOthers, othersAre } from './helpers/evidence';
import { isException, LEAST_USUAL, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** A spreadsheet's count of days, such as 45352, and a date without separators, such as 20240301. */
const DATE_AS_NUMBER = /^([2-5]\d{4}|(19|20)\d\d[01]\d[0-3]\d)$/;
const NUMBER_FORMS: readonly Form[] = [Form.Digits + 4, Form.Digits + 7];

const ORDERS = [
  { usual: DateReading.DayFirst, odd: DateReading.MonthFirst, usualPart: 'day', oddPart: 'month' },
  { usual: DateReading.MonthFirst, odd: DateReading.DayFirst, usualPart: 'month', oddPart: 'day' },
] as const;

export const mixedDateFormat = defineValueRule({
  name: 'mixed-date-format',
  summary: 'The dates of a column should all have the same format.',
  details:
    "It finds another layout or separator, day and month in the other order, and a spreadsheet's count of days such as 45352. There is no fix, because 3/4/2024 can be read in two ways.",
  examples: {
    bad: 'day\n2024-03-01\n2024-03-02\n3/3/2024\n2024-03-04\n2024-03-05\n',
    good: 'day\n2024-03-01\n2024-03-02\n2024-03-03\n2024-03-04\n2024-03-05\n',
  },
  check(context, survey) {
    function checkLayout(column: Column, layout: DateLayout): void {
      const usual = realDates(layout);
      if (!context.isNamed && column.count(usual) < LEAST_USUAL) return;
      const others = ALL_LAYOUTS.flatMap((other) => (other === layout ? [] : realDates(other)));
      const describe = ({ text }: KeptCell, where: string): Wording => ({
        message: `${quoted(text)}${where} is a date in another format. ${othersAre(column, usual, 'dates')}`,
        help: 'Write it as the others are written, and check which part is the day.',
      });
      survey.reportCells(context, column.groupsOf([...others, Form.DayAndMonth]), describe);
      survey.reportCells(context, column.groupsOf(NUMBER_FORMS), describe, {
        isFault: ({ text }) => DATE_AS_NUMBER.test(text.trim()),
      });
    }

    function checkOrder(column: Column, layout: DateLayout): void {
      for (const { usual, odd, usualPart, oddPart } of ORDERS) {
        const [usualForms, oddForms] = [[dateForm(layout, usual)], [dateForm(layout, odd)]];
        if (!isException(context, column.count(oddForms), column.count(usualForms), USUAL_PER_ODD.format)) continue;
        return survey.reportCells(context, column.groupsOf(oddForms), ({ text }, where) => ({
          message: `${quoted(text)}${where} can only have the ${oddPart} first. ${amongOthers(column.count(usualForms), column.size - 1)} can only have the ${usualPart} first, like ${quoted(column.example(usualForms))}.`,
          help: 'Swap its day and month, and check the dates from the same source that can be read both ways.',
        }));
      }
    }

    return {
      keeps: [...ALL_LAYOUTS.flatMap(realDates), Form.DayAndMonth, ...NUMBER_FORMS],
      column(column) {
        const layout = usualLayoutOf(column, context.isNamed);
        if (layout === undefined) return;
        checkLayout(column, layout);
        checkOrder(column, layout);
      },
    };
  },
});
