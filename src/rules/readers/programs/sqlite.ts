import { tableNameOf } from '../../../values/sql-text';
import type { Reader } from '../reader';
import {
  CUTS_VALUE,
  DROPS_SURPLUS,
  FILLS_UP,
  GARBLES_TEXT,
  JOINS_RECORDS,
  KEEPS_QUOTES,
  KEEPS_RETURN,
  SWALLOWS_RECORDS,
} from './effects';
import { asPath, escaped, isOneByte } from './literals';

/** An argument of a dot command. */
const argument = (text: string): string | undefined => (/^[\w./,][\w./-]*$/.test(text) ? text : escaped(text, '"'));

function separator(text: string): string | undefined {
  if (!isOneByte(text)) return undefined;
  return argument(text) ?? `"\\${text.charCodeAt(0).toString(8).padStart(3, '0')}"`;
}

export const sqlite: Reader = {
  badBytes: GARBLES_TEXT,
  badEndings: { '\r\r\n': KEEPS_RETURN, '\r': JOINS_RECORDS },
  characters: { nul: CUTS_VALUE },
  faults: {
    short: () => FILLS_UP,
    long: () => DROPS_SURPLUS,
    ignoresTrailing: 'any',
    unclosedQuote: SWALLOWS_RECORDS,
    spaceBeforeQuote: KEEPS_QUOTES,
    spaceAfterQuote: SWALLOWS_RECORDS,
  },
  spellings: {
    delimiter: (text) => separator(text) && `.separator ${separator(text)}`,
    ending: (text, { delimiter }) => separator(text) && `.separator ${separator(delimiter)} ${separator(text)}`,
    // Every line is data if the table exists.
    header: (_, { path, width }) => {
      const columns = Array.from({ length: width }, (_, index) => `c${index + 1}`).join(', ');
      return `CREATE TABLE "${tableNameOf(path).replaceAll('"', '""')}" (${columns});`;
    },
    skipLines: (count) => `--skip ${count}`,
  },
  call({ delimiter, ending = delimiter, header, skipLines }, { path }) {
    const name = tableNameOf(path);
    const [file, table] = [argument(asPath(path)), argument(name.replace(/^-/, '_'))];
    // `--csv` would set the separators back.
    const command = ['.import', !ending && '--csv', skipLines, file, table].filter(Boolean).join(' ');
    return file && table && [header, ending && '.mode csv', ending, command].filter(Boolean).join('\n');
  },
};
