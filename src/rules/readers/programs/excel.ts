// Excel was not run. This follows what Microsoft documents for Windows, where the list separator is a comma.
import { quoted, visible } from '../../../common/visible-text';
import { delimiterName, listed } from '../../../common/wording';
import { isUtf16 } from '../../../input/encodings';
import type { Reader } from '../reader';
import { GARBLES_TEXT, KEEPS_QUOTES, SWALLOWS_RECORDS } from './effects';

/** Without a byte-order mark it takes the code page of that Windows, which may be any of these. */
const WINDOWS_CODE_PAGE = /^(ascii|windows-|shift_jis|gbk|big5|euc-kr)/;

export const excel: Reader = {
  readsEncoding: ({ name, hasBom }) => hasBom || WINDOWS_CODE_PAGE.test(name),
  badBytes: GARBLES_TEXT,
  decodesHeader: true,
  delimiterOf: ({ path, encoding }, sepLine) =>
    sepLine ?? (isUtf16(encoding.name) || /\.(tsv|tab|txt)$/i.test(path) ? '\t' : ','),
  showsAllLines: true,
  faults: {
    long: () => 'put the last values of this record into columns without a name',
    ignoresTrailing: 'any',
    unescapedQuote: 'drop some of the quotes',
    unclosedQuote: SWALLOWS_RECORDS,
    spaceBeforeQuote: KEEPS_QUOTES,
  },
  guessing: 'each-value',
  limits: { rows: 1_048_576, columns: 16_384, valueLength: 32_767 },
  copy: { hasBom: true },
  isManual: true,
  spellings: {
    encoding: (name) => `set File Origin to ${name === 'utf-8' ? '65001: Unicode (UTF-8)' : name}`,
    delimiter: (text) => `set Delimiter to ${visible(delimiterName(text))}`,
    textColumns(fields, { names }) {
      const columns = listed(
        fields.map((field) => (names ? quoted(names[field]) : String(field + 1))),
        'and',
      );
      return `choose Transform Data to set the type of column${fields.length > 1 ? 's' : ''} ${columns} to Text`;
    },
  },
  call(parts, { path }) {
    const [file, steps] = [`"${visible(path)}"`, Object.values(parts)];
    return steps.length === 0
      ? `Open ${file} with a double click.`
      : `Choose Data > From Text/CSV, and pick ${file}. Then ${listed(steps, 'and')}.`;
  },
};
