import { type FileFacts, type Reader, STOP } from '../reader';
import { CUTS_VALUE, FILLS_UP, KEEPS_QUOTES, KEEPS_SPACE, SHIFTS_COLUMNS } from './effects';
import { argumentsOf, asPath, codecName, isOneByte, string } from './literals';
import { isInt64, matches } from './types';

const MISSING_WORDS = new Set([
  ...'NA N/A n/a NaN nan -NaN -nan NULL null None <NA> #NA #N/A 1.#IND -1.#IND 1.#QNAN -1.#QNAN'.split(' '),
  '#N/A N/A',
]);
const INTEGER = /^\s*[-+]?\d+\s*$/;

const byColumn = (fields: number[], { names }: FileFacts): string =>
  `{${fields.map((field) => `${names ? string(names[field]) : field}: str`).join(', ')}}`;

export const pandas: Reader = {
  badBytes: STOP,
  decodesHeader: true,
  readsGzip: true,
  skipsLine: (line) => /^[ \t]*$/.test(line),
  characters: { nul: CUTS_VALUE },
  faults: {
    short: () => FILLS_UP,
    long: (row) => (row === 1 ? SHIFTS_COLUMNS : STOP),
    unescapedQuote: 'drop some of the quotes',
    unclosedQuote: STOP,
    spaceBeforeQuote: KEEPS_QUOTES,
    spaceAfterQuote: KEEPS_SPACE,
  },
  isMissingWord: (value) => MISSING_WORDS.has(value),
  guessing: {
    // It converts about a million cells at a time, in a power of two of rows.
    sampleRows: (width) => 2 ** Math.max(0, Math.ceil(Math.log2(Math.floor(2 ** 20 / width))) - 1),
    repeats: true,
    types: [
      { name: 'int64', kind: 'integer', fits: (value) => INTEGER.test(value) && isInt64(value), hasNoMissing: true },
      { name: 'object', kind: 'integer', fits: matches(INTEGER) },
      {
        name: 'float64',
        kind: 'float',
        fits: matches(/^(\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*|[-+]?inf(inity)?)$/i),
      },
    ],
  },
  spellings: {
    // A longer separator is a pattern, under which quotes are text.
    delimiter: (text) => (isOneByte(text) ? `sep=${string(text)}` : undefined),
    quote: (text) => (text ? `quotechar=${string(text)}` : 'quoting=3'),
    escape: (text) => `escapechar=${string(text)}`,
    encoding: (_, { encoding }) => `encoding=${string(codecName(encoding))}`,
    ending: (text) => (isOneByte(text) ? `lineterminator=${string(text)}` : undefined),
    skipLines: (count) => `skiprows=${count}`,
    header: () => 'header=None',
    comment: (prefix, file) => (isOneByte(prefix) && !file.hasCommentInValue ? `comment=${string(prefix)}` : undefined),
    rowCount: (count) => `nrows=${count}`,
    keepsBlankLines: () => 'skip_blank_lines=False',
    dropsTrailingDelimiter: () => 'index_col=False',
    textColumns: (fields, file) => `dtype=${byColumn(fields, file)}`,
    keptWords(kept, file) {
      // A converter is the short way to keep a word in one column while it stays missing in another.
      if (kept.some(({ word }) => file.missingWords.has(word)))
        return `converters=${byColumn([...new Set(kept.map(({ field }) => field))], file)}`;
      return `keep_default_na=False, na_values=[${['', ...file.missingWords].map(string).join(', ')}]`;
    },
  },
  call: (parts, { path }) => `pd.read_csv(${argumentsOf(string(asPath(path)), parts)})`,
};
