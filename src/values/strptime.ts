import { DAYS, MONTHS, numberByName } from './calendar';
import {
  type CalendarDate,
  dateOfDayOfYear,
  dateOfIsoWeek,
  dateOfWeek,
  fullYear,
  type Moment,
  START_OF_LEAP_YEAR,
  zoneMinutes,
} from './moment';

interface ParsedFields extends Moment {
  isAfternoon?: boolean;
  dayOfYear?: number;
  isoWeek?: number;
  week?: number;
  /** The day on which `week` starts. Monday is 1 and Sunday is 7. */
  firstWeekday?: number;
  weekday?: number;
}

const abbreviated = (names: string[]): string => names.map((name) => name.slice(0, 3)).join('|');

const monthByName = (text: string): Partial<ParsedFields> => ({ month: numberByName(MONTHS, text) });
const dayByName = (text: string): Partial<ParsedFields> => ({ weekday: numberByName(DAYS, text) });

const DIRECTIVES: Record<string, [pattern: string, read: (text: string) => Partial<ParsedFields>] | undefined> = {
  Y: ['\\d{4}', (text) => ({ year: Number(text) })],
  y: ['\\d\\d', (text) => ({ year: fullYear(text) })],
  G: ['\\d{4}', (text) => ({ year: Number(text) })],
  m: ['1[0-2]|0?[1-9]', (text) => ({ month: Number(text) })],
  b: [abbreviated(MONTHS), monthByName],
  B: [MONTHS.join('|'), monthByName],
  d: ['3[01]|[12]\\d|[0 ]?[1-9]', (text) => ({ day: Number(text) })],
  j: ['\\d{1,3}', (text) => ({ dayOfYear: Number(text) })],
  V: ['5[0-3]|[1-4]\\d|0?[1-9]', (text) => ({ isoWeek: Number(text) })],
  W: ['5[0-3]|[0-4]?\\d', (text) => ({ week: Number(text), firstWeekday: 1 })],
  U: ['5[0-3]|[0-4]?\\d', (text) => ({ week: Number(text), firstWeekday: 7 })],
  u: ['[1-7]', (text) => ({ weekday: Number(text) })],
  w: ['[0-6]', (text) => ({ weekday: Number(text) || 7 })],
  a: [abbreviated(DAYS), dayByName],
  A: [DAYS.join('|'), dayByName],
  H: ['2[0-3]|[01]?\\d', (text) => ({ hour: Number(text) })],
  I: ['1[0-2]|0?[1-9]', (text) => ({ hour: Number(text) % 12 })],
  p: ['am|pm', (text) => ({ isAfternoon: text.toLowerCase() === 'pm' })],
  M: ['[0-5]?\\d', (text) => ({ minute: Number(text) })],
  S: ['60|[0-5]?\\d', (text) => ({ second: Number(text) })],
  f: ['\\d{1,9}', (text) => ({ fraction: text })],
  z: ['Z|[+-][0-2]\\d:?[0-5]\\d', (text) => ({ zoneMinutes: zoneMinutes(text), hasZone: true })],
  Z: ['UTC|GMT', () => ({ hasZone: true })],
};

const SHORTHANDS: Record<string, string | undefined> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  c: '%a %b %d %H:%M:%S %Y',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
  r: '%I:%M:%S %p',
  e: '%d',
  h: '%b',
};

function reject(reason: string): never {
  throw new Error(reason);
}

/** The date that a day of the year or a week gives. Without a weekday, a week stands for its first day. */
function dateOf(parsed: ParsedFields): CalendarDate | undefined {
  const { year, dayOfYear, isoWeek, week, firstWeekday = 1, weekday = firstWeekday } = parsed;
  if (dayOfYear !== undefined) return dateOfDayOfYear(year, dayOfYear);
  if (isoWeek !== undefined) return dateOfIsoWeek(year, isoWeek, weekday);
  return week === undefined ? parsed : dateOfWeek(year, week, weekday, firstWeekday);
}

const withoutShorthands = (format: string): string =>
  format.replace(/%[-:]?(.)/g, (_, letter: string) => SHORTHANDS[letter] ?? `%${letter}`);

/** The letters of a pattern's directives, such as `dmY`. */
export function directivesOf(format: string): string {
  return withoutShorthands(format).replace(/%(.)|[^]/g, '$1');
}

/** Throws, with the reason as its message, if the pattern cannot be used. */
export function compileStrptime(format: string): (text: string) => Moment | undefined {
  const readers: ((text: string) => Partial<ParsedFields>)[] = [];
  const used = new Set<string>();
  const source = withoutShorthands(format).replace(/%(.?)|\s+|[^]/g, (token, letter?: string) => {
    if (letter === undefined || letter === '%')
      return token.trim() === '' ? '\\s{1,8}' : token[0].replace(/[^\w%]/, '\\$&');
    const [pattern, read] = DIRECTIVES[letter] ?? reject(`the directive %${letter} is not supported`);
    if (used.has(letter)) reject(`the directive %${letter} comes twice`);
    used.add(letter);
    readers.push(read);
    return `(${pattern})`;
  });
  if (readers.length === 0) reject('it is not default, any, or a strptime pattern such as %d/%m/%Y');
  const expression = new RegExp(`^${source}$`, 'i');

  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    const parsed: ParsedFields = { ...START_OF_LEAP_YEAR };
    readers.forEach((read, index) => Object.assign(parsed, read(match[index + 1])));
    if (parsed.isAfternoon && used.has('I')) parsed.hour += 12;
    const date = used.has('d') ? parsed : dateOf(parsed);
    return date && Object.assign(parsed, date);
  };
}
