import { MONTHS, numberByName } from '../../values/calendar';
import { fullYear, type Moment, START_OF_LEAP_YEAR, zoneMinutes } from '../../values/moment';
import type { MomentDatatype, MomentKind } from './datatypes';

export type MomentReader = (text: string) => Moment | undefined;

const HOURS = '(?:0\\d|1[0-3])';
const offset = (minutes: string): string =>
  `[+-](?:${HOURS}${minutes.replace('mm', '[0-5]\\d')}|14${minutes.replace('mm', '00')})`;
const OFFSETS = [offset('(?:mm)?'), offset('mm'), offset(':mm')];

/** The date field symbols of Unicode's UAX 35 that are supported. `S` may be repeated to any length. */
const SYMBOLS: Record<string, string | undefined> = {
  yyyy: '(?<year>\\d{4})',
  yy: '(?<year>\\d\\d)',
  y: '(?<year>\\d{4})',
  MMMM: `(?<monthName>${MONTHS.map(anyCase).join('|')})`,
  MMM: `(?<monthName>${MONTHS.map((name) => anyCase(name.slice(0, 3))).join('|')})`,
  MM: '(?<month>\\d\\d)',
  M: '(?<month>\\d\\d?)',
  dd: '(?<day>\\d\\d)',
  d: '(?<day>\\d\\d?)',
  HH: '(?<hour>[01]\\d|2[0-3])',
  H: '(?<hour>[01]?\\d|2[0-3])',
  hh: '(?<hour>0[1-9]|1[0-2])',
  h: '(?<hour>0?[1-9]|1[0-2])',
  a: '(?<half>[AaPp])[Mm]',
  mm: '(?<minute>[0-5]\\d)',
  ss: '(?<second>[0-5]\\d)',
  // The standard's own patterns have this letter without quotes.
  T: 'T',
  ...Object.fromEntries(
    OFFSETS.flatMap((source, at) => [
      ['X'.repeat(at + 1), `(?<zone>Z|${source})`],
      ['x'.repeat(at + 1), `(?<zone>${source})`],
    ]),
  ),
};

const YEAR = '(?<year>-?(?:\\d{4}|[1-9]\\d{4,8}))';
const DATE = `${YEAR}-${SYMBOLS.MM}-${SYMBOLS.dd}`;
const TIME = `(?<hour>[01]\\d|2[0-3]|24(?=:00:00(?!\\.\\d*[1-9]))):${SYMBOLS.mm}:${SYMBOLS.ss}(?:\\.(?<fraction>\\d+))?`;

/** For each kind: XML Schema's form as a user knows it, that form as a regular expression, and the parts that a pattern needs. */
const KINDS: Record<MomentKind, { form: string; source: string; needs: string[] }> = {
  date: { form: 'yyyy-MM-dd', source: DATE, needs: ['year', 'month', 'day'] },
  time: { form: 'HH:mm:ss', source: TIME, needs: ['hour'] },
  dateTime: { form: 'yyyy-MM-ddTHH:mm:ss', source: `${DATE}T${TIME}`, needs: ['year', 'month', 'day'] },
  gYear: { form: 'yyyy', source: YEAR, needs: ['year'] },
  gYearMonth: { form: 'yyyy-MM', source: `${YEAR}-${SYMBOLS.MM}`, needs: ['year', 'month'] },
  gMonth: { form: '--MM', source: `--${SYMBOLS.MM}`, needs: ['month'] },
  gMonthDay: { form: '--MM-dd', source: `--${SYMBOLS.MM}-${SYMBOLS.dd}`, needs: ['month', 'day'] },
  gDay: { form: '---dd', source: `---${SYMBOLS.dd}`, needs: ['day'] },
};

function anyCase(word: string): string {
  return word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

function readerOf(source: string): MomentReader {
  const expression = new RegExp(`^${source}$`);
  return (text) => {
    const parts = expression.exec(text)?.groups;
    if (!parts) return undefined;
    const { year, monthName, month = 1, day = 1, hour = 0, half, minute = 0, second = 0, fraction = '' } = parts;
    const isAfternoon = half?.toLowerCase() === 'p';
    // A clock of 24 hours can contradict its AM or PM.
    if (half && (isAfternoon ? +hour === 0 : +hour > 12)) return undefined;
    return {
      year: year === undefined ? START_OF_LEAP_YEAR.year : fullYear(year),
      month: monthName ? numberByName(MONTHS, monthName) : +month,
      day: +day,
      hour: half ? (+hour % 12) + (isAfternoon ? 12 : 0) : +hour,
      minute: +minute,
      second: +second,
      fraction,
      zoneMinutes: zoneMinutes(parts.zone),
      hasZone: parts.zone !== undefined,
    };
  };
}

export const xsdFormOf = ({ kind, needsZone }: MomentDatatype): string => KINDS[kind].form + (needsZone ? 'XXX' : '');

export function xsdReader({ kind, needsZone }: MomentDatatype): MomentReader {
  return readerOf(`${KINDS[kind].source}${SYMBOLS.XXX}${needsZone ? '' : '?'}`);
}

function sourceOfPart(part: string): string | undefined {
  // The number of letters is the most digits that the fraction may have.
  if (part.startsWith('.S')) return `(?:\\.(?<fraction>\\d{1,${part.length - 1}}))?`;
  if (part.startsWith('S')) return `(?<fraction>\\d{1,${part.length}})`;
  if (/^[a-z]/i.test(part)) return SYMBOLS[part];
  const text = part === "''" ? "'" : part.replace(/^'(.+)'$/, '$1');
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The pattern without its quoted text. */
export const symbolsOf = (pattern: string): string => pattern.replace(/'[^']*'/g, ' ');

/** Undefined if the pattern has a symbol that is not supported, has one twice, or lacks one that the datatype needs. */
export function patternReader(pattern: string, { kind, needsZone }: MomentDatatype): MomentReader | undefined {
  const sources = (pattern.match(/\.S+|([a-zA-Z])\1*|'[^']*'|[^]/g) ?? []).map(sourceOfPart);
  const source = sources.join('');
  const names = [...source.matchAll(/\(\?<([a-z]+)/g)].map(([, name]) => name);
  const needed = [
    ...KINDS[kind].needs,
    ...(needsZone ? ['zone'] : []),
    ...(symbolsOf(pattern).includes('h') ? ['half'] : []),
  ];
  const isUsable =
    !sources.includes(undefined) &&
    new Set(names).size === names.length &&
    needed.every((name) => names.includes(name));
  return isUsable ? readerOf(source) : undefined;
}

/** Without a format that can be used, dates are written as in XML Schema. */
export function momentReader(datatype: MomentDatatype, format: string | undefined): MomentReader {
  return (format && patternReader(format, datatype)) || xsdReader(datatype);
}
