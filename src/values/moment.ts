import { dayNumber, daysInMonth } from './calendar';

/** How a date such as 04/06/2031 is read. */
export type DateOrder = 'day-first' | 'month-first';

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
  /** The text had no day, or only two digits for the year. Only `readAnyDate` sets these. */
  isPartial?: boolean;
  hasShortYear?: boolean;
}

/** What was read from a date or a time. Whether the date exists is for the caller to check. */
export interface Moment extends CalendarDate {
  hour: number;
  minute: number;
  second: number;
  /** The digits after the second's decimal point. */
  fraction: string;
  zoneMinutes: number;
  /** The text named its zone. */
  hasZone?: boolean;
}

/** Supplies the parts that a text leaves out. In a leap year, a format without a year can read 29 February. */
export const START_OF_LEAP_YEAR: Readonly<Moment> = {
  year: 1904,
  month: 1,
  day: 1,
  hour: 0,
  minute: 0,
  second: 0,
  fraction: '',
  zoneMinutes: 0,
};

/** Two digits mean 1969 to 2068, as in POSIX. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

export function zoneMinutes(zone: string = 'Z'): number {
  const digits = zone.replace(/\D/g, '');
  return (zone.startsWith('-') ? -1 : 1) * (60 * Number(digits.slice(0, 2)) + Number(digits.slice(2)));
}

/** A day beyond the end of the year gives a date that does not exist. */
export function dateOfDayOfYear(year: number, dayOfYear: number): CalendarDate {
  let [month, day] = [1, dayOfYear];
  for (; month < 12 && day > daysInMonth(year, month); month++) day -= daysInMonth(year, month);
  return { year, month, day };
}

/** The day number of the first Monday (1) to Sunday (7) that is not before the day `from`. */
function nextWeekday(from: number, weekday: number): number {
  // Day 0 was a Thursday.
  return from + ((((weekday - 4 - from) % 7) + 7) % 7);
}

export function dateOfDayNumber(days: number): CalendarDate {
  const date = new Date(days * 86_400_000);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Week 1 starts on the year's first `firstWeekday`, and the days before that are week 0. */
export function dateOfWeek(year: number, week: number, weekday: number, firstWeekday: number): CalendarDate {
  return dateOfDayNumber(nextWeekday(nextWeekday(dayNumber(year, 1, 1), firstWeekday) + 7 * (week - 1), weekday));
}

/** In ISO 8601 a week belongs to the year of its Thursday. Undefined if the year has no such week. */
export function dateOfIsoWeek(year: number, week: number, weekday: number): CalendarDate | undefined {
  const thursday = nextWeekday(dayNumber(year, 1, 1), 4) + 7 * (week - 1);
  return dateOfDayNumber(thursday).year === year ? dateOfDayNumber(thursday + weekday - 4) : undefined;
}
