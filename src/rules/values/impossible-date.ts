import { quoted } from '../../common/visible-text';
import { dateForm, DateReading } from '../../values/forms';
import { ALL_LAYOUTS, realDates, usualLayoutOf } from './helpers/date-column';
import { othersAre } from './helpers/evidence';
import { isException, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

export const impossibleDate = defineValueRule({
  name: 'impossible-date',
  summary: 'A date in a column of dates should exist.',
  details: 'It finds 30 February and a thirteenth month, under either order of day and month.',
  examples: {
    bad: 'day\n2024-02-27\n2024-02-28\n2024-02-29\n2024-02-30\n2024-03-02\n',
    good: 'day\n2024-02-27\n2024-02-28\n2024-02-29\n2024-03-01\n2024-03-02\n',
  },
  check(context, survey) {
    const impossible = ALL_LAYOUTS.map((layout) => dateForm(layout, DateReading.None));
    return {
      keeps: impossible,
      column(column) {
        const layout = usualLayoutOf(column, context.isNamed);
        if (layout === undefined) return;
        const real = realDates(layout);
        if (!isException(context, column.count(impossible), column.count(real), USUAL_PER_ODD.impossible)) return;
        survey.reportCells(context, column.groupsOf(impossible), ({ text }, where) => ({
          message: `${quoted(text)}${where} is not a day of the calendar. ${othersAre(column, real, 'dates')}`,
          help: 'Correct it from the source. Some readers reject it, and others move it to the next month.',
        }));
      },
    };
  },
});
