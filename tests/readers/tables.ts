import iconv from 'iconv-lite';
import type { LintOptions } from '../../src';

/** A file with its true rows. */
export interface Sample {
  name: string;
  bytes: Uint8Array;
  rows: string[][];
  width: number;
  /** The options that the user states. */
  options?: LintOptions;
  /** Without it, the file is named by its number. */
  stem?: string;
}

export interface Format {
  delimiter?: string;
  ending?: string | ((row: number) => string);
  quote?: string;
  enclosesAll?: boolean;
  encoding?: string;
  hasBom?: boolean;
  hasNoFinalBreak?: boolean;
}

/** Writes a table whose first row is its header. */
export function written(name: string, table: string[][], format: Format = {}): Sample {
  const { delimiter = ',', ending = '\n', quote = '"', encoding = 'utf-8' } = format;
  const field = (value) =>
    format.enclosesAll || /[\r\n]/.test(value) || value.includes(quote) || value.includes(delimiter)
      ? quote + value.replaceAll(quote, quote + quote) + quote
      : value;
  const endingOf = (row) =>
    format.hasNoFinalBreak && row === table.length - 1 ? '' : typeof ending === 'string' ? ending : ending(row);
  const text = table.map((values, row) => values.map(field).join(delimiter) + endingOf(row)).join('');
  return {
    name,
    bytes: iconv.encode(text, encoding, { addBOM: !!format.hasBom }),
    rows: table.slice(1),
    width: table[0].length,
  };
}

const WORDS = ['ash', 'elm', 'oak tree', 'Yew', 'fir', 'lime', 'Rowan'];
const ODD_TEXT = [
  ...[
    'NA',
    'NULL',
    'None',
    'N/A',
    '\\N',
    'nan',
    '',
    'a, b',
    'a;b',
    'a|b',
    'the "old" one',
    '"',
    'C:\\new',
    'end\\',
    'a\\\\b,c',
  ],
  ...[
    'two\nlines',
    'two\r\nlines',
    'a\n\\.\nb',
    '\\.',
    "it's",
    "'quoted'",
    "'tis",
    '#1',
    'très écrit',
    'à “côté”',
    ' left',
    'right ',
    'a\tb',
  ],
];
const ODD_NUMBERS = [
  '',
  '',
  'NA',
  'NULL',
  'NaN',
  '2.5',
  '007',
  '-3',
  '+4930555123',
  '1E5',
  '765629939811020803',
  '1,000',
  '1e-3',
  ' 7',
  '0x1F',
];
const COLUMNS: [usual: string[], odd: string[]][] = [
  [WORDS, ODD_TEXT],
  [WORDS, ODD_TEXT],
  [['1', '22', '305', '0', '48'], ODD_NUMBERS],
  [['1', '22', '305', '0', '48'], ODD_NUMBERS],
  [['1.5', '0.25', '-12.125', '3'], ODD_NUMBERS],
  [
    ['01001', '90210', '02134'],
    ['', 'A1B 2C3', 'NA'],
  ],
  [
    ['765629939811020803', '765629939811020841'],
    ['', 'NA', '12', '89014103211118510721'],
  ],
  [
    ['2024-03-01', '2023-12-31'],
    ['', 'soon', 'NA', '2024-03-01 10:30:00'],
  ],
  [
    ['true', 'false'],
    ['', 'maybe', 'NA'],
  ],
  [['F'], ['', 'M']],
  [
    ['DE', 'FR', 'ZA'],
    ['NA', ''],
  ],
  [
    ['1E1', '2E3'],
    ['', 'B4'],
  ],
];
const ODD_NAMES = ['2024', 'a b', 'a,b', 'say "hi"', 'two\nlines', 'é', '', 'name', "it's", 'if'];

/** Ordinary tables with a few odd values, in a random format. The same seed gives the same tables. */
export function randomSamples(seed: number, count: number, rowCounts = [3, 6, 12, 130]): Sample[] {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const rarely = (chance, odd, usual) => (random() < chance ? pick(odd) : usual);
  return Array.from({ length: count }, (_, index) => {
    const rowCount = pick(rowCounts);
    const others = Array.from({ length: pick([1, 2, 2, 3]) }, () => pick(COLUMNS));
    const columns = [[WORDS, []], ...others].map(([usual, odd], field) => {
      const values = Array.from({ length: rowCount }, () => pick(usual));
      for (let left = odd.length > 0 ? pick([0, 1, 1, 2]) : 0; left > 0; left--)
        values[random() < 0.3 ? rowCount - 1 : Math.floor(random() * rowCount)] = pick(odd);
      return [field === 0 ? 'name' : rarely(0.12, ODD_NAMES, `c${field}`), ...values];
    });
    if (random() < 0.5) columns.reverse();
    const encoding = rarely(0.12, ['windows-1252', 'windows-1252', 'utf-16le'], 'utf-8');
    const format = {
      delimiter: rarely(0.15, [';', '\t', '|'], ','),
      ending: rarely(0.35, ['\r\n', '\r\n', '\r\n', '\r', (row) => (row === 2 ? '\r\n' : '\n')], '\n'),
      enclosesAll: random() < 0.15,
      encoding,
      hasBom: encoding === 'utf-16le' || (encoding === 'utf-8' && random() < 0.1),
      hasNoFinalBreak: random() < 0.1,
    };
    const table = columns[0].map((_, row) => columns.map((column) => column[row]));
    return written(`random table ${index} of seed ${seed}`, table, format);
  });
}
