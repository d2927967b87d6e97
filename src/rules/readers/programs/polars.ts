import { type Reader, STOP } from '../reader';
import { DROPS_QUOTES, FILLS_UP, JOINS_RECORDS, KEEPS_QUOTES, KEEPS_RETURN } from './effects';
import { argumentsOf, asPath, codecName, isOneByte, string } from './literals';
import { isInt64, matches } from './types';

export const polars: Reader = {
  badBytes: STOP,
  readsGzip: true,
  badEndings: { '\r\r\n': KEEPS_RETURN, '\r': JOINS_RECORDS },
  characters: { recodesReturns: true },
  faults: {
    short: () => FILLS_UP,
    long: () => STOP,
    oddQuotes: STOP,
    unescapedQuote: DROPS_QUOTES,
    unclosedQuote: STOP,
    spaceBeforeQuote: KEEPS_QUOTES,
    spaceAfterQuote: STOP,
  },
  guessing: {
    sampleRows: () => 100,
    isEmpty: (value, isEnclosed, isInSample) => value === '' && !(isEnclosed && isInSample),
    types: [
      { name: 'Boolean', kind: 'boolean', fits: matches(/^(true|false)$/i) },
      {
        name: 'Int64',
        kind: 'integer',
        fits: (value) => /^-?\d+$/.test(value) && isInt64(value),
        takes: /^[ \t]*([-+]?\d{1,18})?$/,
      },
      { name: 'Int128', kind: 'integer', fits: matches(/^-?\d{1,38}$/), takes: /^[ \t]*([-+]?\d{1,38})?$/ },
      { name: 'Int128', kind: 'overflow', fits: matches(/^-?\d+$/) },
      {
        name: 'Float64',
        kind: 'float',
        fits: matches(/^(-?\d+|[-+]?((\d*\.\d+|\d+(?=[eE]))([eE][-+]?\d+)?|\d+\.|inf|NaN))$/),
        takes: /^[ \t]*([-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?|nan))?$/i,
      },
    ],
  },
  spellings: {
    delimiter: (text) => (isOneByte(text) ? `separator=${string(text)}` : undefined),
    quote: (text) => `quote_char=${text ? string(text) : 'None'}`,
    // Python decodes another encoding for it, and turns every line break into LF on the way.
    encoding: (_, file) => (file.hasReturnInValue ? undefined : `encoding=${string(codecName(file.encoding))}`),
    ending: (text, file) =>
      text === '\r' && file.isRecoded ? '' : isOneByte(text) ? `eol_char=${string(text)}` : undefined,
    skipLines: (count) => `skip_lines=${count}`,
    header: () => 'has_header=False',
    comment: (prefix) => `comment_prefix=${string(prefix)}`,
    dropsTrailingDelimiter: () => 'truncate_ragged_lines=True',
    guessesFromAllRows: () => 'infer_schema_length=None',
    textColumns: (fields, { names }) =>
      names
        ? `schema_overrides={${fields.map((field) => `${string(names[field])}: pl.String`).join(', ')}}`
        : 'infer_schema=False',
  },
  call: (parts, { path }) =>
    `pl.read_csv(${argumentsOf(string(asPath(path)), parts)}${/[*?[]/.test(path) ? ', glob=False' : ''})`,
};
