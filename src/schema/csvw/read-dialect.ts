import { quoted } from '../../common/visible-text';
import { canonicalEncoding } from '../../input/encodings';
import type { CsvwCellModel } from '../csvw-model';
import type { DialectModel } from '../model';
import { type Description, ignore } from './description';

export interface CsvwDialect extends DialectModel {
  trim: CsvwCellModel['trim'];
  skipColumns: number;
}

/** A larger count is a mistake, and a list of that length could not be made. */
const MOST_SKIPPED = 100_000;

/** A file in which the lines that start with `#` are comments must say so, since no line is skipped unasked. */
export function defaultDialect(url: string): CsvwDialect {
  const options = { delimiter: /\.tsv(\.gz)?$/i.test(url) ? '\t' : ',' };
  return { options, skipRows: 0, headerRowCount: 1, trim: 'both', skipColumns: 0 };
}

function readRecordSeparator(dialect: Description): string | undefined {
  const endings = dialect.strings('lineTerminators') ?? [];
  // Each of these is read as the end of a line in any case.
  if (endings.every((ending) => ['\r\n', '\n', '\r'].includes(ending))) return undefined;
  if (endings.length === 1 && endings[0] !== '') return endings[0];
  const reason = 'only one terminator other than a line break is supported, and it must not be empty';
  return ignore(dialect.node.get('lineTerminators'), dialect.context, reason, 'Name the one that the file uses.');
}

function readEncoding(dialect: Description): string | undefined {
  const name = dialect.string('encoding');
  if (name === undefined || canonicalEncoding(name)) return name;
  const help = 'The encoding was detected. Use a name such as utf-8.';
  return ignore(dialect.node.get('encoding'), dialect.context, `${quoted(name)} is not a supported encoding`, help);
}

function readTrim(dialect: Description): CsvwDialect['trim'] {
  const trim = dialect.choice('trim', [true, false, 'true', 'false', 'start', 'end']);
  const skipsInitialSpace = dialect.boolean('skipInitialSpace');
  if (trim === 'start' || trim === 'end') return trim;
  if (trim !== undefined) return String(trim) === 'true' ? 'both' : 'none';
  return skipsInitialSpace === undefined ? 'both' : skipsInitialSpace ? 'start' : 'none';
}

export function readDialect(dialect: Description, url: string): CsvwDialect {
  const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
  const isTextOrNull = (value: unknown): value is string | null => value === null || typeof value === 'string';
  const isCount = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MOST_SKIPPED;
  const count = (key: string): number | undefined => dialect.read(key, isCount, 'a whole number from 0 to 100,000');
  const quote = dialect.read('quoteChar', isTextOrNull, 'a string or null');
  const hasHeader = dialect.boolean('header') ?? true;
  const options = {
    delimiter: dialect.read('delimiter', isText, 'a string that is not empty') ?? defaultDialect(url).options.delimiter,
    quote: quote === '' ? null : quote,
    escape: dialect.boolean('doubleQuote') === false && quote !== null && quote !== '' ? '\\' : undefined,
    comment: dialect.read('commentPrefix', isTextOrNull, 'a string') || undefined,
    recordSeparator: readRecordSeparator(dialect),
    encoding: readEncoding(dialect),
    skipBlankLines: dialect.boolean('skipBlankRows'),
  };
  return {
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    skipRows: count('skipRows') ?? 0,
    headerRowCount: count('headerRowCount') ?? Number(hasHeader),
    trim: readTrim(dialect),
    skipColumns: count('skipColumns') ?? 0,
  };
}
