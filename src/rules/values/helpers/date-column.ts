import { dateForm, DateLayout, DateReading, type Form, Kind } from '../../../values/forms';
import type { Column } from './column';
import { LEAST_USUAL } from './thresholds';

/** The forms of the dates of one layout that exist. */
export function realDates(layout: DateLayout): Form[] {
  return [DateReading.Any, DateReading.DayFirst, DateReading.MonthFirst].map((reading) => dateForm(layout, reading));
}

export const ALL_LAYOUTS: readonly DateLayout[] = Array.from({ length: DateLayout.Count }, (_, layout) => layout);

/** The commonest layout of a column whose values are mostly dates that exist. */
export function usualLayoutOf(column: Column, isNamed: boolean): DateLayout | undefined {
  if (column.countKind(Kind.Date) < (isNamed ? 1 : LEAST_USUAL)) return undefined;
  const counts = ALL_LAYOUTS.map((layout) => column.count(realDates(layout)));
  const total = counts.reduce((sum, count) => sum + count);
  return total > column.size / 2 || (isNamed && 2 * total === column.size)
    ? counts.indexOf(Math.max(...counts))
    : undefined;
}
