import { DAYS, MONTHS, numberByName } from './calendar';
import {
  type CalendarDate,
  dateOfDayOfYear,
  dateOfIsoWeek,
  type DateOrder,
  fullYear,
  type Moment,
  START_OF_LEAP_YEAR,
  zoneMinutes,
} from './moment';

// The format `any`: ISO 8601 in all its forms, and dates as people write them in English.

/** Longer than any date. It also bounds the time that the patterns take. */
const LONGEST = 80;

const ZONE_HOURS = new Map(
  Object.entries({ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, cet: 1, cest: 2 }),
);
const OFFSET = '[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d)?';
const ZONE = `(?: ?(?<zone>z|(?:utc|gmt)(?:${OFFSET})?|${OFFSET}|${[...ZONE_HOURS.keys()].join('|')}))?`;
const FRACTION = '(?:[.,](?<fraction>\\d+))?';
const TIMES = [
  `(?:^t?|(?<=\\d)t| )(?<hour>\\d\\d?)(?::(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d|60)${FRACTION})?|(?= ?[ap]\\.?m))(?: ?(?<half>[ap])\\.?m\\.?)?${ZONE}(?= |$)`,
  `(?:^t?|(?<=\\d)t|(?<=^\\d{8}) ?)(?<hour>\\d\\d)(?:(?<minute>[0-5]\\d)(?:(?<second>[0-5]\\d|60)${FRACTION})?)?${ZONE}$`,
].map((source) => new RegExp(source));

const NAME = '(?<name>[a-z]{3,9})\\.?';
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th)?';
const YEAR = '(?<year>\\d{4}|\\d\\d)';
const DATES = [
  '(?<year>\\d{4})(?:(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?))?',
  '(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)',
  '(?<year>\\d{4})[-/](?<month>\\d\\d?)',
  '(?<month>\\d\\d?)[-/](?<year>\\d{4})',
  '(?<year>\\d{4})-?(?<dayOfYear>\\d{3})',
  '(?<year>\\d{4})-?w(?<week>\\d\\d)(?:-?(?<weekday>[1-7]))?',
  `(?<first>\\d\\d?)(?<mark>[-/.])(?<second>\\d\\d?)\\k<mark>${YEAR}`,
  `(?<year>\\d{4})[-/ ]${NAME}(?:[-/ ]${DAY})?`,
  `${DAY}(?:\\.? | of |[-/])?${NAME}(?:,? |[-/])?${YEAR}`,
  `${NAME}(?:[-/ ]${DAY})?(?:,? |[-/,])${YEAR}`,
].map((source) => new RegExp(`^${source}$`));

function firstMatch(patterns: RegExp[], text: string): RegExpExecArray | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(text);
    if (match) return match;
  }
  return undefined;
}

/** A partial date stands for its first day. */
function readDate(text: string, order: DateOrder): CalendarDate | undefined {
  const withoutWeekday = text.replace(/^([a-z]{3,9})\.?,? /, (all, name: string) =>
    numberByName(DAYS, name) ? '' : all,
  );
  const groups = firstMatch(DATES, withoutWeekday)?.groups;
  if (!groups) return undefined;
  const year = fullYear(groups.year);
  const { first, second, name, dayOfYear, week, weekday = '1' } = groups;
  if (dayOfYear) return dateOfDayOfYear(year, Number(dayOfYear));
  const inWeek = week && dateOfIsoWeek(year, Number(week), Number(weekday));
  if (week) return inWeek ? { ...inWeek, isPartial: !groups.weekday } : undefined;
  const [day = '1', month = '1'] = !first
    ? [groups.day, groups.month]
    : order === 'day-first'
      ? [first, second]
      : [second, first];
  return {
    year,
    month: name ? numberByName(MONTHS, name) : Number(month),
    day: Number(day),
    isPartial: !first && !groups.day,
    hasShortYear: groups.year.length === 2,
  };
}

function readTime({ groups = {} }: RegExpExecArray): Omit<Moment, keyof CalendarDate> | undefined {
  const { half, fraction = '', zone = '' } = groups;
  const [hour, minute, second] = [groups.hour, groups.minute, groups.second].map((part) => Number(part ?? 0));
  const isEndOfDay = hour === 24 && minute + second + Number(fraction) === 0;
  if (half ? hour < 1 || hour > 12 : hour > 23 && !isEndOfDay) return undefined;
  return {
    hour: half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour,
    minute,
    second,
    fraction,
    zoneMinutes: 60 * (ZONE_HOURS.get(zone) ?? 0) + zoneMinutes(zone.replace(/^[a-z]+/, '')),
    hasZone: zone !== '',
  };
}

const normalized = (text: string): string => (text.length > LONGEST ? '' : text.toLowerCase().replace(/\s+/g, ' '));

/** A date, with or without a time of day. `order` is for dates such as 04/06/2031. */
export function readAnyDate(given: string, order: DateOrder): Moment | undefined {
  const text = normalized(given);
  const date = readDate(text, order);
  // Two spreads in one object take many times as long.
  if (date) return Object.assign({}, START_OF_LEAP_YEAR, date);
  const match = firstMatch(TIMES, text);
  const time = match && readTime(match);
  if (!time) return undefined;
  // The time may stand before the year, as in `Mon Jan 6 10:00:00 2020`.
  const rest = text.slice(0, match.index).replace(/,$| at$/, '') + text.slice(match.index + match[0].length);
  const dateOfTime = readDate(match.index === 0 ? rest.trimStart() : rest, order);
  return dateOfTime && { ...dateOfTime, ...time };
}

export function readAnyTime(given: string): Moment | undefined {
  const text = normalized(given);
  const match = firstMatch(TIMES, text);
  const time = match?.[0] === text && !text.startsWith(' ') ? readTime(match) : undefined;
  return time && { ...START_OF_LEAP_YEAR, ...time };
}
