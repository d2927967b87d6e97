import { sqlString } from '../../../values/sql-text';
import { type Reader, STOP } from '../reader';
import { MOMENT_TYPES } from './duckdb-dates';
import { KEEPS_QUOTES } from './effects';
import { argumentsOf, asPath, isPrintable } from './literals';
import { isInt64, matches } from './types';

const MISGUESSES = 'guess another dialect, and read other rows or columns';
/** With the header, this is the program's `sample_size`. */
const SAMPLE_ROWS = 20_479;

const text = (value: string): string | undefined =>
  value === '\t'
    ? "'\\t'"
    : isPrintable(value)
      ? sqlString(value)
      : value.length === 1
        ? `chr(${value.charCodeAt(0)})`
        : undefined;
const option = (name: string, value: string): string | undefined => text(value) && `${name} = ${text(value)}`;

export const duckdb: Reader = {
  badBytes: STOP,
  decodesHeader: true,
  readsGzip: true,
  guessesDialect: true,
  badEndings: { '\r\r\n': STOP },
  wantsOneEnding: 'after-values',
  skipsLine: (line, width) => line === '' && width > 1,
  faults: {
    short: (row) => (row > SAMPLE_ROWS ? STOP : MISGUESSES),
    long: (row) => (row > SAMPLE_ROWS ? STOP : MISGUESSES),
    ignoresTrailing: 'all',
    unescapedQuote: KEEPS_QUOTES,
    unclosedQuote: KEEPS_QUOTES,
  },
  guessing: {
    sampleRows: () => SAMPLE_ROWS,
    types: [
      { name: 'BOOLEAN', kind: 'boolean', fits: matches(/^(t|f|true|false|yes|no)$/i), takes: /^[01yn]$/i },
      {
        name: 'BIGINT',
        kind: 'integer',
        fits: (value) => /^ *((-\d|[1-9])\d* *|0|0x[\da-f]{1,15}|0b[01]+)$/i.test(value) && isInt64(value),
        takes: /^ *[-+]?(\d{1,18}(_\d+)*(\.0*)?|\d{1,9}e\d) *$/i,
        cuts: /^ *[-+]?\d{0,18}\.\d+ *$/,
      },
      {
        name: 'DOUBLE',
        kind: 'float',
        fits: matches(/^ *(?!0\d)-?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?|nan)$/i),
        takes: /^ *[-+]?(\d+(_\d+)*\.?\d*|\.\d+)(e[-+]?\d+)? *$/i,
      },
      ...MOMENT_TYPES,
    ],
  },
  limits: { lineBytes: 2_000_000 },
  copy: { lineEnding: 'lf' },
  spellings: {
    delimiter: (value) => (new TextEncoder().encode(value).length <= 4 ? option('delim', value) : undefined),
    quote: (value) => option('quote', value ?? ''),
    escape: (value) => option('escape', value),
    // Other encodings need an extension.
    encoding: (name, { isLatin1 }) =>
      name === 'utf-16le'
        ? "encoding = 'utf-16'"
        : name === 'windows-1252' && isLatin1
          ? "encoding = 'latin-1'"
          : undefined,
    mixedEndings: () => 'strict_mode = false',
    skipLines: (count) => `skip = ${count}`,
    header: (hasHeader) => `header = ${hasHeader}`,
    comment: (prefix, { hasCommentInValue }) =>
      prefix.length === 1 && !hasCommentInValue ? option('comment', prefix) : undefined,
    lineBytes: (count) => `max_line_size = ${count}`,
    guessesFromAllRows: () => 'sample_size = -1',
    textColumns: (fields, { names }) =>
      names
        ? `types = {${fields.map((field) => `${sqlString(names[field])}: 'VARCHAR'`).join(', ')}}`
        : 'all_varchar = true',
  },
  call(parts, { path, delimiter, hasQuotes }) {
    // When it is lenient, it no longer guesses the dialect of a file with quotes rightly.
    const quoting = parts.mixedEndings &&
      hasQuotes && { delimiter: option('delim', delimiter), quote: `quote = '"'`, escape: `escape = '"'` };
    const file = sqlString(asPath(path).replace(/[*?[]/g, '[$&]'));
    return isPrintable(path) ? `read_csv(${argumentsOf(file, { ...quoting, ...parts })})` : undefined;
  },
};
