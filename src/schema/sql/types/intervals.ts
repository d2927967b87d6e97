import { type Part, partsOf } from './moment-parts';
import { readerOf, trimmed, type TypeReader } from './reading';

const [HOUR, DAY] = [3600, 86_400];
/** The spellings of each unit, and its months and seconds. Only the first ten letters of a word count. */
const UNITS: [name: string, spellings: RegExp, months: number, seconds: number][] = [
  ['microsecond', /^(us|usecs?|useconds?|microsecon)$/, 0, 1e-6],
  ['millisecond', /^(ms|msecs?|mseconds?|millisecon)$/, 0, 1e-3],
  ['second', /^(s|secs?|seconds?)$/, 0, 1],
  ['minute', /^(m|mins?|minutes?)$/, 0, 60],
  ['hour', /^(h|hrs?|hours?)$/, 0, HOUR],
  ['day', /^(d|days?)$/, 0, DAY],
  ['week', /^(w|weeks?)$/, 0, 7 * DAY],
  ['month', /^(mons?|months?)$/, 1, 0],
  ['year', /^(y|yrs?|years?)$/, 12, 0],
  ['decade', /^(decs?|decades?)$/, 120, 0],
  ['century', /^(c|cent|century|centuries)$/, 1200, 0],
  ['millennium', /^(mils?|millennia|millennium)$/, 12_000, 0],
];
const CLOCK_UNITS = ['microsecond', 'millisecond', 'second', 'minute', 'hour'];
const LIMIT = 2 ** 31;
const NUMBER = String.raw`-?(?:\d+(?:\.\d*)?|\.\d+)`;
const ISO = new RegExp(`^P(?=.)((?:${NUMBER}[YMWD])*)(?:T((?:${NUMBER}[HMS])*))?$`);
const ISO_WITH_MARKS = /^P(\d+)-(\d+)-(\d+)(?:T(\d+):(\d+):(\d+(?:\.\d+)?))?$/;

/** The amount of each unit. */
type Amounts = [unit: string, amount: number][];

function isoAmounts(text: string): Amounts | undefined {
  const numbers = ISO_WITH_MARKS.exec(text)?.slice(1);
  if (numbers)
    return ['year', 'month', 'day', 'hour', 'minute', 'second'].map((unit, at) => [unit, +(numbers[at] ?? 0)]);
  const [, date, time = ''] = ISO.exec(text) ?? [];
  const amountsIn = (part: string, units: Record<string, string>): Amounts =>
    [...part.matchAll(/([^A-Z]+)([A-Z])/g)].map(([, amount, letter]) => [units[letter], Number(amount)]);
  if (date === undefined) return undefined;
  return [
    ...amountsIn(date, { Y: 'year', M: 'month', W: 'week', D: 'day' }),
    ...amountsIn(time, { H: 'hour', M: 'minute', S: 'second' }),
  ];
}

/** Reads `-1:30:15.5`. With a fraction after two numbers, they are minutes and seconds. */
function secondsOfClock(text: string): number | undefined {
  const [, sign, first, second, third, fraction] = /^([+-]?)(\d+):(\d*)(?::(\d*))?(\.\d*)?$/.exec(text) ?? [];
  const [hours, minutes, seconds] = (
    fraction && third === undefined ? [0, first, second] : [first, second, third ?? 0]
  ).map(Number);
  if (!(minutes < 60 && seconds <= 60)) return undefined;
  return (sign === '-' ? -1 : 1) * (hours * HOUR + 60 * minutes + seconds + Number(`0${fraction ?? ''}`));
}

/** The parts are read from the end, since a unit follows its number. A number without one is seconds, or days before a time. */
function wordAmounts(parts: Part[]): Amounts | undefined {
  const amounts: Amounts = [];
  let [unit, sign]: [string | undefined, number] = ['second', 1];
  for (const { kind, text } of parts.reverse()) {
    const [, minus, years, months] = /^(-?)\+?(\d+)-(\d*)$/.exec(text) ?? [];
    if (text === 'ago') [unit, sign] = [undefined, -1];
    else if (kind === 'word') {
      unit = UNITS.find(([, spellings]) => spellings.test(text.slice(0, 10)))?.[0];
      if (!unit) return undefined;
    } else if (text.includes(':')) {
      amounts.push(
        ...CLOCK_UNITS.map((each): Amounts[0] => [each, each === 'second' ? (secondsOfClock(text) ?? NaN) : 0]),
      );
      unit = 'day';
    } else if (years !== undefined) {
      amounts.push(['month', Number(months) < 12 ? (minus ? -1 : 1) * (12 * Number(years) + Number(months)) : NaN]);
      unit = 'month';
    } else {
      if (!unit || !/^[+-]?\d*\.?\d*$/.test(text)) return undefined;
      amounts.push([unit, text === '.' ? 0 : Number(text)]);
      if (unit === 'hour') unit = 'day';
    }
  }
  const hasRepeat = new Set(amounts.map(([each]) => each)).size < amounts.length;
  return hasRepeat || amounts.length === 0 ? undefined : amounts.map(([each, amount]) => [each, sign * amount]);
}

/** The canonical text is a count of seconds, in which a month has 30 days, as PostgreSQL compares intervals. */
function castInterval(text: string): string | undefined {
  const amounts = text.startsWith('P') && text.length < 250 ? isoAmounts(text) : wordAmounts(partsOf(text) ?? []);
  if (!amounts) return undefined;
  let [months, days, seconds] = [0, 0, 0];
  for (const [unit, amount] of amounts) {
    const [, , ownMonths, ownSeconds] = UNITS.find(([name]) => name === unit) as (typeof UNITS)[0];
    months += ownMonths > 1 ? Math.round(amount * ownMonths) : amount * ownMonths;
    if (ownSeconds >= DAY) days += (amount * ownSeconds) / DAY;
    else seconds += amount * ownSeconds;
  }
  const isInRange = Math.abs(months) < LIMIT && Math.abs(days) < LIMIT && Math.abs(seconds) < 2 ** 63 / 1e6;
  return isInRange ? String(Number(((30 * months + days) * DAY + seconds).toFixed(6))) : undefined;
}

export const INTERVAL_READER: TypeReader = {
  ...readerOf('an interval', castInterval),
  hint: () => 'Write it like 3 days 04:30:00, or like P3DT4H30M.',
  usualPattern: '(\\d{1,6} days? )?\\d{1,4}:[0-5]\\d:[0-5]\\d',
};

/** MySQL's `TIME`, which may also be a length of time. */
export const ELAPSED_TIME_READER: TypeReader = {
  ...readerOf('a time from -838:59:59 to 838:59:59', (text) => {
    const seconds = secondsOfClock(trimmed(text));
    return seconds !== undefined && Math.abs(seconds) < 839 * HOUR ? String(seconds) : undefined;
  }),
  usualPattern: '\\d\\d:[0-5]\\d:[0-5]\\d',
};
