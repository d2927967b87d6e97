import type { SqlName } from '../../../schema/sql-model';
import { identifier, tableNameOf } from '../../../values/sql-text';
import type { Reader } from '../reader';
import {
  DROPS_SURPLUS,
  FILLS_UP,
  GARBLES_TEXT,
  JOINS_RECORDS,
  KEEPS_QUOTES,
  KEEPS_RETURN,
  SWALLOWS_RECORDS,
} from './effects';
import { escaped, isPrintable } from './literals';

const CHARACTER_SETS: Record<string, string> = {
  'windows-1250': 'cp1250',
  'windows-1251': 'cp1251',
  'windows-1252': 'latin1',
  'windows-1256': 'cp1256',
  'windows-1257': 'cp1257',
  'iso-8859-2': 'latin2',
  'koi8-r': 'koi8r',
  'euc-jp': 'ujis',
  'euc-kr': 'euckr',
  shift_jis: 'cp932',
  gbk: 'gbk',
  big5: 'big5',
  cp850: 'cp850',
  cp852: 'cp852',
  ibm866: 'cp866',
  macintosh: 'macroman',
};
const ESCAPES: Record<string, string> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };
const NO_ESCAPE = "ESCAPED BY ''";
const NO_QUOTE = "ENCLOSED BY ''";

function clause(words: string, text: string): string {
  return `${words} ${escaped(text, "'") ?? `X'${[...new TextEncoder().encode(text)].map((byte) => byte.toString(16).padStart(2, '0')).join('')}'`}`;
}

function spelt(names: readonly SqlName[], separator: string): string | undefined {
  return names.every(({ text }) => isPrintable(text))
    ? names.map(({ text }) => identifier(text, '`')).join(separator)
    : undefined;
}

export const mysql: Reader = {
  badBytes: GARBLES_TEXT,
  hasOwnTable: true,
  badEndings: { '\r\n': KEEPS_RETURN, '\r\r\n': KEEPS_RETURN, '\r': JOINS_RECORDS },
  characters: {
    unescape: (value) => value.replace(/\\(.?)/gs, (_, next: string) => ESCAPES[next] ?? next),
    lineBreakInHeader: 'read the rest of the header as a row',
    bom: 'read the byte-order mark as text',
  },
  faults: {
    short: () => FILLS_UP,
    long: () => DROPS_SURPLUS,
    ignoresTrailing: 'any',
    unclosedQuote: SWALLOWS_RECORDS,
    spaceBeforeQuote: KEEPS_QUOTES,
    spaceAfterQuote: SWALLOWS_RECORDS,
  },
  isMissingWord: (value, isEnclosed) => value === '\\N' || (value === 'NULL' && !isEnclosed),
  copy: { lineEnding: 'lf' },
  spellings: {
    encoding: (name) => CHARACTER_SETS[name] && `CHARACTER SET ${CHARACTER_SETS[name]}`,
    delimiter: (text) => clause('FIELDS TERMINATED BY', text),
    quote: (text) => (text ? clause('OPTIONALLY ENCLOSED BY', text) : NO_QUOTE),
    escape: (text) => (text === '"' ? NO_ESCAPE : clause('ESCAPED BY', text)),
    // A bare NULL is text only if no field can be enclosed.
    keptWords(kept, { hasQuotes }) {
      const words = new Set(kept.map(({ word }) => word));
      if (words.has('NULL') && hasQuotes) return undefined;
      return [words.has('NULL') && NO_QUOTE, words.has('\\N') && NO_ESCAPE].filter(Boolean).join(' ');
    },
    ending: (text) => clause('LINES TERMINATED BY', text),
    header: () => 'IGNORE 0 LINES',
    skipLines: (count, { hasHeader }) => `IGNORE ${count + Number(hasHeader)} LINES`,
    columnList: (names) => spelt(names, ', ')?.replace(/.*/s, '($&)'),
  },
  call({ encoding, delimiter, quote, escape, keptWords = '', ending, header, skipLines, columnList }, { path, table }) {
    const name = spelt(table?.slice(-1) ?? [{ text: tableNameOf(path), isQuoted: true }], '.');
    const clauses = [
      `LOAD DATA LOCAL INFILE ${escaped(path.replace(/^~/, './~'), "'")} INTO TABLE ${name}`,
      encoding,
      delimiter ?? "FIELDS TERMINATED BY ','",
      keptWords.includes(NO_QUOTE) ? NO_QUOTE : (quote ?? `OPTIONALLY ENCLOSED BY '"'`),
      keptWords.includes(NO_ESCAPE) ? NO_ESCAPE : escape,
      ending,
      skipLines ?? header ?? 'IGNORE 1 LINES',
      columnList,
    ];
    return isPrintable(path) && name ? clauses.filter(Boolean).join(' ') : undefined;
  },
};
