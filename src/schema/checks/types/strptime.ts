import { daysInMonth } from '../../../common/calendar';

/** What a pattern read. Whether the date exists is for the caller to check. */
export interface Moment {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** The digits after the second's decimal point. */
  fraction: string;
  zoneMinutes: number;
}

interface ParsedFields extends Moment {
  isAfternoon?: boolean;
  dayOfYear?: number;
}

// English names, whatever the machine's locale.
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const abbreviated = (names: string[]): string => names.map((name) => name.slice(0, 3)).join('|');

const monthByName = (text: string): Partial<ParsedFields> => ({
  month: 1 + MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())),
});
const ignored = (): Partial<ParsedFields> => ({});

export function zoneMinutes(zone: string = 'Z'): number {
  const digits = zone.replace(/\D/g, '');
  return (zone.startsWith('-') ? -1 : 1) * (60 * Number(digits.slice(0, 2)) + Number(digits.slice(2)));
}

const DIRECTIVES: Record<string, [pattern: string, read: (text: string) => Partial<ParsedFields>] | undefined> = {
  Y: ['\\d{4}', (text) => ({ year: Number(text) })],
  y: ['\\d\\d', (text) => ({ year: Number(text) + (Number(text) < 69 ? 2000 : 1900) })],
  m: ['1[0-2]|0?[1-9]', (text) => ({ month: Number(text) })],
  b: [abbreviated(MONTHS), monthByName],
  B: [MONTHS.join('|'), monthByName],
  d: ['3[01]|[12]\\d|[0 ]?[1-9]', (text) => ({ day: Number(text) })],
  j: ['\\d{1,3}', (text) => ({ dayOfYear: Number(text) })],
  a: [abbreviated(DAYS), ignored],
  A: [DAYS.join('|'), ignored],
  H: ['2[0-3]|[01]?\\d', (text) => ({ hour: Number(text) })],
  I: ['1[0-2]|0?[1-9]', (text) => ({ hour: Number(text) % 12 })],
  p: ['am|pm', (text) => ({ isAfternoon: text.toLowerCase() === 'pm' })],
  M: ['[0-5]?\\d', (text) => ({ minute: Number(text) })],
  S: ['60|[0-5]?\\d', (text) => ({ second: Number(text) })],
  f: ['\\d{1,9}', (text) => ({ fraction: text })],
  z: ['Z|[+-][0-2]\\d:?[0-5]\\d', (text) => ({ zoneMinutes: zoneMinutes(text) })],
  Z: ['UTC|GMT', ignored],
};

const SHORTHANDS: Record<string, string | undefined> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  e: '%d',
  h: '%b',
};

function reject(reason: string): never {
  throw new Error(reason);
}

/** Throws, with the reason as its message, if the pattern cannot be used. */
export function compileStrptime(format: string): (text: string) => Moment | undefined {
  const readers: ((text: string) => Partial<ParsedFields>)[] = [];
  const used = new Set<string>();
  const expanded = format.replace(/%-?(.)/g, (_, letter: string) => SHORTHANDS[letter] ?? `%${letter}`);
  const source = expanded.replace(/%(.?)|\s+|[^]/g, (token, letter?: string) => {
    if (letter === undefined || letter === '%')
      return token.trim() === '' ? '\\s{1,8}' : token[0].replace(/[^\w%]/, '\\$&');
    const [pattern, read] = DIRECTIVES[letter] ?? reject(`the directive %${letter} is not supported.`);
    if (used.has(letter)) reject(`the directive %${letter} comes twice.`);
    used.add(letter);
    readers.push(read);
    return `(${pattern})`;
  });
  if (readers.length === 0) reject('must be default, any, or a strptime pattern such as %d/%m/%Y.');
  const expression = new RegExp(`^${source}$`, 'i');

  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    // A leap year, so that a pattern without a year can read 29 February.
    const parsed: ParsedFields = {
      year: 1904,
      month: 1,
      day: 1,
      hour: 0,
      minute: 0,
      second: 0,
      fraction: '',
      zoneMinutes: 0,
    };
    readers.forEach((read, index) => Object.assign(parsed, read(match[index + 1])));
    if (parsed.isAfternoon && used.has('I')) parsed.hour += 12;
    if (parsed.dayOfYear === undefined) return parsed;
    for ([parsed.month, parsed.day] = [1, parsed.dayOfYear]; parsed.month < 12; parsed.month++) {
      if (parsed.day <= daysInMonth(parsed.year, parsed.month)) break;
      parsed.day -= daysInMonth(parsed.year, parsed.month);
    }
    return parsed;
  };
}
