// The formats of dates and times that DuckDB was seen to guess, in the order in which it prefers them.
import { dateExists } from '../../../values/calendar';
import type { ColumnType } from '../reader';
import { matches } from './types';

const MINUTES = String.raw`([01]?\d|2[0-3]):[0-5]\d`;
const TIME = String.raw`${MINUTES}(:[0-5]\d(\.\d+)?)?`;
const PARTS: Record<string, string> = {
  Y: String.raw`(?<year>\d{4})`,
  y: String.raw`(?<year>\d\d)`,
  m: String.raw`(?<month>\d\d?)`,
  d: String.raw`(?<day>\d\d?)`,
};

/** Tests for a date that exists. `order` is three keys of `PARTS`, and `rest` is a pattern for what follows the date. */
function dateTest(order: string, separator: string, rest: string = '$'): (value: string) => boolean {
  const [first, second, third] = [...order].map((part) => PARTS[part]);
  const pattern = new RegExp(`^ *${first}(?<mark>${separator})${second}\\k<mark>${third}${rest}`);
  return (value) => {
    const { year, month, day } = pattern.exec(value)?.groups ?? {};
    return year !== undefined && dateExists(Number(year), Number(month), Number(day));
  };
}

const startsWithIsoDate = dateTest('Ymd', '[-/]', '([ T]\\d| *$)');

function formatsOf(name: string, order: string, rest?: string): ColumnType[] {
  const kind = order === 'ymd' ? 'year-first' : 'moment';
  return ['-', '/', '\\.'].map((separator) => ({ name, kind, fits: dateTest(order, separator, rest), isSole: true }));
}

export const MOMENT_TYPES: ColumnType[] = [
  { name: 'TIME', kind: 'moment', fits: matches(new RegExp(`^${TIME}$`)), takes: /^ *\d.*:/ },
  {
    name: 'DATE',
    kind: 'moment',
    fits: dateTest('Ymd', '-'),
    takes: { test: dateTest('Ymd', '[-/]', '( *|[ T]00:00(:00)?)$') },
    cuts: { test: startsWithIsoDate },
    isSole: true,
  },
  {
    name: 'TIMESTAMP',
    kind: 'moment',
    fits: dateTest('Ymd', '[-/]', `[ T]${TIME}(Z|[-+]\\d\\d(:?\\d\\d)?)?$`),
    takes: { test: startsWithIsoDate },
  },
  ...['ymd', 'Ymd', 'dmy', 'dmY', 'mdy', 'mdY'].flatMap((order) => formatsOf('DATE', order)),
  ...['ymd', 'Ymd', 'dmy', 'dmY'].flatMap((order) => formatsOf('TIMESTAMP', order, ` ${MINUTES}:[0-5]\\d$`)),
  ...['mdy', 'mdY'].flatMap((order) => formatsOf('TIMESTAMP', order, ' (0?[1-9]|1[0-2])(:[0-5]\\d){2} [AP]M$')),
  // Its plain cast takes these whatever the file's format is.
  { name: 'TIMESTAMP', kind: 'moment', fits: dateTest('Ymd', '[-/]'), takes: { test: startsWithIsoDate } },
  { name: 'TIMESTAMP', kind: 'year-first', fits: dateTest('ymd', '[-/]', `( ${TIME})?$`) },
];
