// The names are English, whatever the machine's locale is.
export const MONTHS: string[] =
  'january february march april may june july august september october november december'.split(' ');
export const DAYS: string[] = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');

/** The position, from 1, of the first of `names` that starts with the text; or 0. */
export function numberByName(names: string[], text: string): number {
  return 1 + names.findIndex((name) => name.startsWith(text.toLowerCase()));
}

const MONTH_LENGTHS = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** January is 1. A month that does not exist has 0 days. */
export function daysInMonth(year: number, month: number): number {
  if (month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)) return 29;
  return MONTH_LENGTHS[month] ?? 0;
}

export function dateExists(year: number, month: number, day: number): boolean {
  return day >= 1 && day <= daysInMonth(year, month);
}

/** The `dayNumber` of a date that is written as YYYY-MM-DD and exists. */
export function dayOfIsoDate(text: string): number | undefined {
  const date = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return date && dateExists(+date[1], +date[2], +date[3]) ? dayNumber(+date[1], +date[2], +date[3]) : undefined;
}

/** Days since 1970-01-01. Counting years from March puts the leap day last. */
export function dayNumber(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysBeforeMonth = Math.floor((153 * ((month + 9) % 12) + 2) / 5);
  return 365 * years + leapDays + daysBeforeMonth + day - 719469;
}
