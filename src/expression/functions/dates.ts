import { dayNumber } from '../../values/calendar';
import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';
import { Decimal } from '../decimal';
import { unusable } from '../errors';
import { Interval } from '../intervals';
import { DAY, HOUR, MINUTE, Moment, SECOND } from '../moments';
import { countOf, dateOf, isText, notA, type Present, shown, textOf } from '../values';
import { type Definitions, strict } from './definition';

const CLOCK_UNITS = new Map(Object.entries({ hour: HOUR, minute: MINUTE, second: SECOND }));
const SAMPLES = ['year', new Moment('timestamp', 0)];

/** Monday is 1. Day 0 was a Thursday. */
const weekdayOf = (days: number): number => ((((days + 3) % 7) + 7) % 7) + 1;
const dayOfYear = ({ days, calendar }: Moment): number => days - dayNumber(calendar.year, 1, 1) + 1;
/** In ISO 8601 a week belongs to the year of its Thursday. */
const thursdayOf = ({ days }: Moment): Moment => new Moment('date', days + 4 - weekdayOf(days));
const now = (kind: Moment['kind']): Moment => new Moment(kind, 0, 1000 * Date.now());

const DATE_PARTS: Record<string, (date: Moment) => number> = {
  year: ({ calendar }) => calendar.year,
  quarter: ({ calendar }) => Math.ceil(calendar.month / 3),
  month: ({ calendar }) => calendar.month,
  week: (date) => Math.ceil(dayOfYear(thursdayOf(date)) / 7),
  day: ({ calendar }) => calendar.day,
  dow: ({ days }) => weekdayOf(days) % 7,
  doy: dayOfYear,
  isodow: ({ days }) => weekdayOf(days),
  isoyear: (date) => thursdayOf(date).calendar.year,
};

/** The number of the day on which each period starts. */
const PERIOD_STARTS: Record<string, (date: Moment) => number> = {
  year: ({ calendar }) => dayNumber(calendar.year, 1, 1),
  quarter: ({ calendar }) => dayNumber(calendar.year, calendar.month - ((calendar.month - 1) % 3), 1),
  month: ({ calendar }) => dayNumber(calendar.year, calendar.month, 1),
  week: ({ days }) => days + 1 - weekdayOf(days),
  day: ({ days }) => days,
};

function pick<Choice>(choices: Record<string, Choice>, unit: string, others: string[] = []): Choice {
  if (Object.hasOwn(choices, unit)) return choices[unit];
  const units = [...Object.keys(choices), ...CLOCK_UNITS.keys(), ...others];
  return unusable(`${quoted(unit)} is not one of the units ${listed(units, 'and')}`);
}

function datePart(given: Present, source: Present): Decimal {
  const unit = textOf(given).toLowerCase();
  const time = isText(source) ? Moment.parseTime(textOf(source)) : undefined;
  const value = source instanceof Interval || source instanceof Moment ? source : (time ?? dateOf(source));
  const { days, micros } = value;
  const months = value instanceof Interval ? value.months : 0;
  if (unit === 'hour') return new Decimal(Math.trunc(micros / HOUR), 0);
  if (unit === 'minute') return new Decimal(Math.trunc((micros % HOUR) / MINUTE), 0);
  if (unit === 'second') return new Decimal(micros % MINUTE, 6);
  const years = Math.trunc(months / 12);
  if (unit === 'epoch') {
    const seconds = (DAY / SECOND) * (365.25 * years + 30 * (months % 12) + days);
    return new Decimal(seconds, 0).plus(new Decimal(micros, 6));
  }
  if (value instanceof Interval) return new Decimal(pick({ year: years, month: months % 12, day: days }, unit), 0);
  return new Decimal(pick(DATE_PARTS, unit, ['epoch'])(dateOf(value)), 0);
}

function truncate(given: Present, source: Present): Moment {
  const [unit, date] = [textOf(given).toLowerCase(), dateOf(source)];
  const size = CLOCK_UNITS.get(unit);
  if (size) return new Moment('timestamp', date.days, date.micros - (date.micros % size));
  return new Moment('timestamp', pick(PERIOD_STARTS, unit)(date));
}

/** The format may have YYYY, MM and DD, with any punctuation between them. */
function readDate(value: Present, format: Present): Moment {
  const parts = textOf(format)
    .toUpperCase()
    .split(/(YYYY|MM|DD)/);
  const units = parts.filter((_, at) => at % 2 === 1);
  if (parts.some((part, at) => at % 2 === 0 && /\w/.test(part)) || new Set(units).size < units.length)
    unusable(`the format ${shown(format)} has more than one YYYY, MM and DD`);
  const sources = parts.map((part, at) => (at % 2 === 0 ? `\\D{${part.length}}` : `(\\d{1,${part.length}})`));
  const match = new RegExp(`^${sources.join('')}$`).exec(textOf(value));
  const [year, month, day] = ['YYYY', 'MM', 'DD'].map((unit) =>
    units.includes(unit) ? match?.[units.indexOf(unit) + 1] : 1,
  );
  const date = match && Moment.ofDate(Number(year), Number(month), Number(day));
  return date || notA(`a date of the form ${shown(format)}`, value);
}

export const DATES: Definitions = {
  current_date: strict(0, 0, () => now('date')),
  current_timestamp: strict(0, 0, () => now('timestamp')),
  localtimestamp: strict(0, 0, () => now('timestamp')),
  now: strict(0, 0, () => now('timestamp')),
  date: strict(1, 1, (value) => new Moment('date', dateOf(value).days)),
  date_part: strict(2, 2, datePart, SAMPLES),
  date_trunc: strict(2, 2, truncate, SAMPLES),
  age: strict(1, 2, (a, b) =>
    b === undefined ? Interval.age(dateOf(a), now('date')) : Interval.age(dateOf(b), dateOf(a)),
  ),
  to_date: strict(2, 2, readDate),
  make_date: strict(3, 3, (...parts) => {
    const [year, month, day] = parts.map(countOf);
    return Moment.ofDate(year, month, day) ?? notA('a day of the calendar', parts);
  }),
};
