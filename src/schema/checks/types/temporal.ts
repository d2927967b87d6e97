import { listed } from '../../../common/wording';
import { readAnyDate, readAnyTime } from '../../../values/any-moment';
import { dateExists, dayNumber } from '../../../values/calendar';
import { type DateOrder, type Moment, zoneMinutes } from '../../../values/moment';
import { compileStrptime } from '../../../values/strptime';
import type { PeriodModel, TemporalModel } from '../../model';
import { canonicalDecimal, compareDecimals } from './decimal';
import type { FieldType } from './field-type';
import { textOfJson } from './json';
import { usualIsoPatternOf, usualPatternOf } from './usual-moments';

type Kind = TemporalModel['name'];
type Reader = (text: string) => Moment | undefined;

const DATE = '(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)';
const TIME =
  '(?<hour>[01]\\d|2[0-3]|24(?=:00:00(?!\\.\\d*[1-9]))):(?<minute>[0-5]\\d):(?<second>[0-5]\\d)(\\.(?<fraction>\\d+))?(?<zone>Z|[+-](0\\d|1[0-3])(:?[0-5]\\d)?|[+-]14(:?00)?)?';
const ISO: Record<Kind, RegExp> = {
  date: new RegExp(`^${DATE}$`),
  time: new RegExp(`^${TIME}$`),
  datetime: new RegExp(`^${DATE}T${TIME}$`),
};
const ISO_NAMES: Record<Kind, string> = { date: 'YYYY-MM-DD', time: 'hh:mm:ss', datetime: 'YYYY-MM-DDThh:mm:ss' };

const DATES = [
  '%Y-%m-%d',
  '%d/%m/%Y',
  '%m/%d/%Y',
  '%d.%m.%Y',
  '%d-%m-%Y',
  '%m-%d-%Y',
  '%Y/%m/%d',
  '%d/%m/%y',
  '%m/%d/%y',
  '%d.%m.%y',
];
const NAMED_DATES = ['%d %b %Y', '%d %B %Y', '%d-%b-%Y', '%b %d, %Y', '%B %d, %Y'];
const TIMES = ['%H:%M:%S', '%H:%M', '%H:%M:%S.%f', '%I:%M %p', '%I:%M:%S %p'];

/** What inference tries, and what help suggests. */
export const COMMON_FORMATS: Record<Kind, string[]> = {
  date: [...DATES.slice(1), ...NAMED_DATES],
  time: TIMES.slice(1),
  datetime: [
    '%Y-%m-%dT%H:%M',
    ...['%Y-%m-%dT', '%Y-%m-%d '].flatMap((date) =>
      ['%H:%M:%S%z', '%H:%M:%S.%f%z', '%H:%M:%S %z', '%H:%M%z'].map((time) => date + time),
    ),
    '%a, %d %b %Y %H:%M:%S %Z',
    '%a, %d %b %Y %H:%M:%S %z',
    ...[...DATES, ...NAMED_DATES].flatMap((date) => TIMES.map((time) => `${date} ${time}`)),
  ],
};

export function isoReader(kind: Kind): Reader {
  return (text) => {
    const groups = ISO[kind].exec(text)?.groups;
    if (!groups) return undefined;
    const { year = '1904', month = '1', day = '1', fraction = '' } = groups;
    return {
      year: +year,
      month: +month,
      day: +day,
      hour: +(groups.hour ?? 0),
      minute: +(groups.minute ?? 0),
      second: +(groups.second ?? 0),
      fraction,
      zoneMinutes: zoneMinutes(groups.zone),
      hasZone: groups.zone !== undefined,
    };
  };
}

const commonReaders = new Map<string, Reader>();

function commonReader(format: string): Reader {
  const reader = commonReaders.get(format) ?? compileStrptime(format);
  commonReaders.set(format, reader);
  return reader;
}

/** Keeps the count of seconds positive, so that a fraction can be written after it. */
export const DAYS_BEFORE_1970 = 720_000;

/** Days for a date, seconds otherwise. A time without a zone is taken as UTC. */
export function canonicalMoment(kind: Kind, moment: Moment | undefined): string | undefined {
  if (!moment || !dateExists(moment.year, moment.month, moment.day)) return undefined;
  const days = dayNumber(moment.year, moment.month, moment.day);
  if (kind === 'date') return String(days);
  const minutes =
    (kind === 'time' ? 1 : days + DAYS_BEFORE_1970) * 1440 + moment.hour * 60 + moment.minute - moment.zoneMinutes;
  return canonicalDecimal(`${minutes * 60 + moment.second}.${moment.fraction}`);
}

export const NO_SUCH_DAY: string = 'There is no such day in the calendar.';

function hint(kind: Kind, text: string, own: Reader): string | undefined {
  if (own(text)) return NO_SUCH_DAY;
  const fitting = COMMON_FORMATS[kind].filter(
    (format) => canonicalMoment(kind, commonReader(format)(text)) !== undefined,
  );
  const formats = fitting.map(
    (format) =>
      `"${format}"${format.startsWith('%d') ? ' (day first)' : format.startsWith('%m') ? ' (month first)' : ''}`,
  );
  return fitting.length > 0 ? `If the whole column is like this, set "format": ${listed(formats, 'or')}.` : undefined;
}

function anyFormatType(kind: Kind): FieldType {
  const shared = { expected: `a ${kind}`, compare: compareDecimals };
  if (kind === 'time') return { ...shared, cast: (text) => canonicalMoment(kind, readAnyTime(text)) };
  const castInOrder = (text: string, order: DateOrder): string | undefined =>
    canonicalMoment(kind, readAnyDate(text, order));
  return {
    ...shared,
    castInOrder,
    cast: (text) => castInOrder(text, 'day-first') ?? castInOrder(text, 'month-first'),
    hint: (text) => (readAnyDate(text, 'day-first') ? NO_SUCH_DAY : undefined),
  };
}

export function temporalType({ name: kind, format }: TemporalModel): FieldType {
  if (format === 'any') return anyFormatType(kind);
  const iso = isoReader(kind);
  const isPattern = format !== 'default';
  const own = isPattern ? compileStrptime(format) : iso;
  return {
    expected: `a ${kind} of the form ${isPattern ? format : ISO_NAMES[kind]}`,
    cast: (text) => canonicalMoment(kind, own(text)),
    // Published schemas often give their bounds in another form than the field's, most often the ISO one.
    castJson: (value) =>
      typeof value === 'string' && /^\d{4}|^\d\d:/.test(value) ? anyFormatType(kind).cast(value) : undefined,
    compare: compareDecimals,
    hint: (text) => hint(kind, text, own),
    quickForm: kind === 'date' && (!isPattern || format === '%Y-%m-%d') ? 'date' : undefined,
    usualPattern: isPattern ? usualPatternOf(format) : usualIsoPatternOf(kind),
  };
}

const YEAR = /^-?(\d{4}|[1-9]\d{4,8})$/;

const yearType: FieldType = {
  expected: 'a year of the form YYYY',
  cast: (text) => (YEAR.test(text) ? canonicalDecimal(text) : undefined),
  castJson: (value) => (Number.isSafeInteger(value) ? String(value) : undefined),
  compare: compareDecimals,
  usualPattern: '\\d{4}',
};

const yearMonthType: FieldType = {
  expected: 'a month of the form YYYY-MM',
  cast(text) {
    const isValid = YEAR.test(text.slice(0, -3)) && /^-(0[1-9]|1[0-2])$/.test(text.slice(-3));
    return isValid ? String(12 * Number(text.slice(0, -3)) + Number(text.slice(-2))) : undefined;
  },
  compare: compareDecimals,
  usualPattern: usualPatternOf('%Y-%m'),
};

export function periodType({ name, format }: PeriodModel): FieldType {
  const plain = name === 'year' ? yearType : yearMonthType;
  if (format === 'default') return plain;
  const read = compileStrptime(format);
  return {
    expected: `a ${name === 'year' ? 'year' : 'month'} of the form ${format}`,
    cast(text) {
      const moment = read(text);
      return moment && String(name === 'year' ? moment.year : 12 * moment.year + moment.month);
    },
    castJson: (value) => plain.cast(textOfJson(value)),
    compare: compareDecimals,
  };
}
