import { dayNumber } from '../../../values/calendar';
import type { FieldType } from './field-type';

const DURATION = /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** XML Schema orders two durations only if the order is the same when they start in each of these four months. */
const REFERENCE_MONTHS = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];

function endFrom(startMonth: number, duration: string): number {
  const [months, seconds] = duration.split(' ').map(Number);
  const year = Math.floor((startMonth + months) / 12);
  const start = dayNumber(Math.floor(startMonth / 12), (startMonth % 12) + 1, 1);
  return (dayNumber(year, startMonth + months - 12 * year + 1, 1) - start) * 86400 + seconds;
}

/** Its canonical text is its months and its seconds. */
export const durationType: FieldType = {
  expected: 'a duration of the form PnYnMnDTnHnMnS',
  cast(text) {
    const match = DURATION.exec(text);
    if (!match) return undefined;
    const [years, months, days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
    const sign = match[1] ? -1 : 1;
    return `${sign * (12 * years + months)} ${sign * (((days * 24 + hours) * 60 + minutes) * 60 + seconds)}`;
  },
  compare(a, b) {
    const orders = REFERENCE_MONTHS.map((month) => Math.sign(endFrom(month, a) - endFrom(month, b)));
    return orders.every((order) => order === orders[0]) ? orders[0] : NaN;
  },
};
