import type { Reader } from '../reader';
import { DROPS_SURPLUS, FILLS_UP, GARBLES_TEXT, KEEPS_QUOTES } from './effects';
import { argumentsOf, string } from './literals';

const MULTI_LINE = 'multiLine=True';

export const spark: Reader = {
  badBytes: GARBLES_TEXT,
  readsGzip: true,
  skipsLine: (line) => /^ *$/.test(line),
  characters: {
    unescape: (value, isEnclosed) => (isEnclosed ? value.replaceAll('\\\\', '\\') : value),
    doubledQuote: 'keep the doubled quotes of this value',
    lineBreak: 'split this record into several rows',
  },
  faults: {
    short: () => FILLS_UP,
    long: () => DROPS_SURPLUS,
    ignoresTrailing: 'any',
    unescapedQuote: KEEPS_QUOTES,
    unclosedQuote: 'read the rest of the line into this value',
    spaceBeforeQuote: KEEPS_QUOTES,
  },
  copy: { lineEnding: 'lf' },
  spellings: {
    header: () => 'header=False',
    delimiter: (text) => `sep=${string(text.replaceAll('\\', '\\\\'))}`,
    quote: (text) => `quote=${string(text ?? '')}`,
    escape: (text) => `escape=${text === '"' ? `'"'` : string(text)}`,
    // Version 4 knows only these, and it finds the lines of UTF-16 only when it reads the file as a whole.
    encoding(name, { isLatin1, encoding, endings }) {
      if (name === 'windows-1252' && isLatin1) return 'encoding="ISO-8859-1"';
      if (!name.startsWith('utf-16') || endings.length > 1) return undefined;
      return `encoding="${encoding.hasBom ? 'UTF-16' : name.toUpperCase()}", ${MULTI_LINE}`;
    },
    // It then takes the first line break for the one ending, and turns that into LF inside values unless it is named.
    lineBreaks(_, { endings, hasBreakInFirst, hasReturnInValue }) {
      if (endings.length > 1) return undefined;
      const isNamed = hasBreakInFirst || (hasReturnInValue && endings[0] !== '\n');
      return isNamed ? `${MULTI_LINE}, lineSep=${string(endings[0] ?? '\n')}` : MULTI_LINE;
    },
    ending: (text) => (text.length === 1 ? `lineSep=${string(text)}` : undefined),
    comment: (prefix) => (prefix.length === 1 ? `comment=${string(prefix)}` : undefined),
  },
  call({ header = 'header=True', ...others }, { path }) {
    if (others.lineBreaks) others.encoding &&= others.encoding.replace(`, ${MULTI_LINE}`, '');
    // It takes a path for a pattern, and passes over a file whose name starts with a point or an underscore.
    if (/(^|\/)[._][^/]*$|:/.test(path.replace(/^[a-z]:\\/i, ''))) return undefined;
    return `spark.read.csv(${argumentsOf(string(path.replace(/[*?[\]{}]/g, '\\$&')), { header, ...others })})`;
  },
};
