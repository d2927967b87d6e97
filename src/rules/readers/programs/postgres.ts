import type { SqlName } from '../../../schema/sql-model';
import { identifier, sqlString, tableNameOf } from '../../../values/sql-text';
import { type Reader, STOP } from '../reader';
import { DROPS_QUOTES, KEEPS_SPACE } from './effects';
import { isOneByte, isPrintable } from './literals';

const RENAMED_ENCODINGS: Record<string, string> = { 'euc-kr': 'UHC', ibm866: 'WIN866', shift_jis: 'SJIS' };
const KNOWN_ENCODING = /^(windows-|iso-8859-\d+$|koi8-|gb|big5|euc-jp)/;

function character(text: string): string | undefined {
  if (!isOneByte(text)) return undefined;
  if (isPrintable(text) && text !== '\\') return sqlString(text);
  return text === '\t' ? "E'\\t'" : `E'\\x${text.charCodeAt(0).toString(16).padStart(2, '0')}'`;
}

const option = (name: string, value: string | undefined): string | undefined => value && `${name} ${value}`;

/** PostgreSQL turns the ASCII letters of a name without quotes into small ones. */
function spelt(names: readonly SqlName[], separator: string): string | undefined {
  const folded = names.map(({ text, isQuoted }) =>
    isQuoted ? text : text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  );
  return folded.every(isPrintable) ? folded.map((name) => identifier(name, '"')).join(separator) : undefined;
}

export const postgres: Reader = {
  badBytes: STOP,
  decodesHeader: true,
  hasOwnTable: true,
  badEndings: { '\r\r\n': STOP },
  wantsOneEnding: true,
  characters: { nul: STOP, endMarker: 'drop this record and all below it', bom: 'read the byte-order mark as text' },
  faults: {
    short: () => STOP,
    long: () => STOP,
    oddQuotes: STOP,
    evenQuotes: DROPS_QUOTES,
    unescapedQuote: DROPS_QUOTES,
    unclosedQuote: STOP,
    spaceBeforeQuote: KEEPS_SPACE,
    spaceAfterQuote: KEEPS_SPACE,
  },
  spellings: {
    columnList: (names) => spelt(names, ', ')?.replace(/.*/s, '($&)'),
    header: () => 'HEADER false',
    delimiter: (text) => option('DELIMITER', character(text)),
    // COPY always has a quote, so the call names one that text does not hold.
    quote: (text) => option('QUOTE', character(text ?? '\x01')),
    escape: (text) => option('ESCAPE', character(text)),
    encoding(name) {
      const known =
        RENAMED_ENCODINGS[name] ?? (KNOWN_ENCODING.test(name) && name.replace('windows-', 'win').toUpperCase());
      return known ? `ENCODING '${known}'` : undefined;
    },
  },
  call({ columnList, header = 'HEADER', ...others }, { path, table = [{ text: tableNameOf(path), isQuoted: true }] }) {
    const name = spelt(table, '.');
    const options = ['FORMAT csv', header, ...Object.values(others)].join(', ');
    const file = sqlString(path.replace(/^~/, './~'));
    const target = [name, columnList].filter(Boolean).join(' ');
    return isPrintable(path) && name ? `\\copy ${target} FROM ${file} WITH (${options})` : undefined;
  },
};
