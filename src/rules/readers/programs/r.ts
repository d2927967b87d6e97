import { type Reader, STOP } from '../reader';
import { CUTS_VALUE, DROPS_QUOTES, FILLS_UP, GARBLES_TEXT, KEEPS_SPACE, SHIFTS_COLUMNS } from './effects';
import { argumentsOf, asPath, codecName, isOneByte, string } from './literals';
import { matches } from './types';

/** It counts the columns in the header and this many rows. */
const COUNTED_ROWS = 4;
const LOSES_RECORDS = 'lose the following records, or read them into this value';
/** R changes other names before it compares them. */
const PLAIN_NAME =
  /^(?!(if|else|for|in|while|repeat|next|break|function|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+)?)$)[A-Za-z][\w.]*$/;

export const r: Reader = {
  badBytes: GARBLES_TEXT,
  stopsAtEarlyBadBytes: true,
  decodesHeader: true,
  readsGzip: true,
  skipsLine: (line) => line === '' || line === '""',
  characters: { nul: CUTS_VALUE, returnInValue: 'turn the CR of this value into LF' },
  faults: {
    short: () => FILLS_UP,
    long: (row, surplus) =>
      row > COUNTED_ROWS ? 'put the last values of this record into a new row' : surplus > 1 ? STOP : SHIFTS_COLUMNS,
    oddQuotes: LOSES_RECORDS,
    evenQuotes: DROPS_QUOTES,
    unescapedQuote: DROPS_QUOTES,
    unclosedQuote: LOSES_RECORDS,
    spaceBeforeQuote: KEEPS_SPACE,
    spaceAfterQuote: KEEPS_SPACE,
  },
  isMissingWord: (value) => value === 'NA',
  guessing: {
    isEmpty: (value) => /^\s*$/.test(value),
    shownDigits: 15,
    types: [
      { name: 'logical', kind: 'boolean', fits: matches(/^(T|F|TRUE|FALSE)$/) },
      {
        name: 'numeric',
        kind: 'float',
        fits: matches(/^\s*[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d*)?i?|0x[\da-f]+|inf(inity)?|nan)\s*$/i),
      },
    ],
  },
  spellings: {
    header: () => 'header = FALSE',
    delimiter: (text) => (isOneByte(text) ? `sep = ${string(text)}` : undefined),
    quote: (text) => `quote = ${string(text ?? '')}`,
    encoding: (_, { encoding }) => `fileEncoding = ${string(codecName(encoding).toUpperCase())}`,
    skipLines: (count) => `skip = ${count}`,
    comment: (prefix, file) =>
      isOneByte(prefix) && !file.hasCommentInValue ? `comment.char = ${string(prefix)}` : undefined,
    rowCount: (count) => `nrows = ${count}`,
    keepsBlankLines: () => 'blank.lines.skip = FALSE',
    keptWords: () => 'na.strings = ""',
    textColumns(fields, { names, width }) {
      const isText = new Set(fields);
      const classes =
        names && fields.every((field) => PLAIN_NAME.test(names[field]))
          ? fields.map((field) => `${names[field]} = "character"`)
          : Array.from({ length: width }, (_, field) => (isText.has(field) ? '"character"' : 'NA'));
      return `colClasses = c(${classes.join(', ')})`;
    },
  },
  call: (parts, { path }) => `read.csv(${argumentsOf(string(asPath(path)), parts)})`,
};
