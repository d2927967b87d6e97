// One file for each thing that csv-lint says of a program. Every program reads all of them.
import type { LintOptions } from '../../../src';
import { type Format, type Sample, written } from '../../readers/tables';

const TREES = ['ash', 'elm', 'oak', 'yew', 'fir', 'box'];
const table = (values: string[], name = 'note') => [
  ['id', name, 'tree'],
  ...values.map((value, row) => [`${row + 1}`, value, TREES[row % TREES.length]]),
];
const NOTES = ['tall', 'young', 'old', 'wide', 'bare', 'green'];
const withNote = (value) => table(NOTES.with(2, value));
const ACCENTS = table(['très haut', 'écorce lisse', 'feuillage doré', 'à côté', 'élevé', 'bientôt']);
const RUSSIAN = table(['высокое дерево', 'гладкая кора', 'золотые листья', 'рядом с домом', 'старое', 'молодое']);
const JAPANESE = table(['高い木です', 'なめらかな樹皮', '表の庭にあります', '古い木', '若い木', 'みどりの葉']);
const oneColumn = (...values) => [['code'], ...values.map((value) => [value])];
const after = (count, usual, last) => table([...Array(count).fill(usual), last]);

const FORMATS: [string, string[][], Format?][] = [
  ['plain', table(NOTES)],
  ['all enclosed', table(NOTES), { enclosesAll: true }],
  ['a byte-order mark', table(NOTES), { hasBom: true }],
  ['CRLF', table(NOTES), { ending: '\r\n' }],
  ['CR', table(NOTES), { ending: '\r' }],
  ['CR CR LF', table(NOTES), { ending: '\r\r\n' }],
  ['one CRLF', table(NOTES), { ending: (row) => (row === 3 ? '\r\n' : '\n') }],
  ['CRLF in the header only', table(NOTES), { ending: (row) => (row === 0 ? '\r\n' : '\n') }],
  ['CR and a final LF', table(NOTES), { ending: (row) => (row === NOTES.length ? '\n' : '\r') }],
  [
    'one CRLF after an empty field',
    table(NOTES).with(3, ['3', 'old', '']),
    { ending: (row) => (row === 3 ? '\r\n' : '\n') },
  ],
  ['semicolons', table(NOTES), { delimiter: ';' }],
  ['semicolons and decimal commas', table(['1', '2', '3,5', '4', '5', '6']), { delimiter: ';' }],
  ['semicolons and CR', table(NOTES), { delimiter: ';', ending: '\r' }],
  ['tabs', table(NOTES), { delimiter: '\t' }],
  ['single quotes', withNote('old, wide'), { quote: "'", enclosesAll: true }],
  ['windows-1252', ACCENTS, { encoding: 'windows-1252' }],
  ['windows-1252 beyond Latin-1', [...ACCENTS, ['7', '“vieux”', 'ash']], { encoding: 'windows-1252' }],
  ['windows-1251', RUSSIAN, { encoding: 'windows-1251' }],
  ['Shift JIS', JAPANESE, { encoding: 'shift_jis' }],
  ['UTF-16', ACCENTS, { encoding: 'utf-16le', hasBom: true }],
  ['a quoted name after a byte-order mark', [['id, old', 'note', 'tree'], ...table(NOTES).slice(1)], { hasBom: true }],
  ['a doubled quote', withNote('the "old" one')],
  ['a line break', withNote('old\nand wide')],
  ['a CRLF in a value', withNote('old\r\nand wide'), { ending: '\r\n' }],
  ['a line break in the header', table(NOTES, 'short\nnote')],
  ['an LF in a header that ends in CRLF', table(NOTES, 'short\nnote'), { ending: '\r\n' }],
  ['a backslash', withNote('C:\\new\\table')],
  ['a backslash before the closing quote', withNote('a, b\\')],
  ['two backslashes in quotes', withNote('a, \\\\b')],
  ['NUL', withNote('o\0ld')],
  ['an end marker in a value', withNote('a\n\\.\nb')],
  ['an end marker as a record', oneColumn('ash', '\\.', 'elm')],
  ['an empty value in one column', oneColumn('ash', '', 'elm')],
  ['semicolons in one column', oneColumn('ash;tall', 'elm;old', 'oak;wide')],
  ['apostrophes around a value', withNote("'old'")],
  ['years as names', [['tree', '2023', '2024'], ...TREES.map((tree, row) => [tree, `${row}`, `${row + 7}`])]],
  ...['NA', 'NULL', 'None', '\\N'].map((word): [string, string[][]] => [`${word} among words`, withNote(word)]),
  ['NA among numbers', table(['1.5', 'NA', '2'])],
  [
    'NA among numbers and among words',
    [
      ['country', 'height'],
      ['NA', '1.5'],
      ['DE', 'NA'],
      ['FR', '2'],
    ],
  ],
  ['leading zeros', table(['01001', '90210'])],
  ['leading zeros under an odd name', table(['01001', '90210'], 'the "zip\\code\'s')],
  ['leading zeros under a repeated name', table(['01001', '90210'], 'id')],
  ['long ids', table(['765629939811020803', '765629939811020841'])],
  ['long ids with a gap', table(['765629939811020803', '', '765629939811020841'])],
  ['ids of 20 digits with a gap', table(['89014103211118510721', '', '89014103211118510733'])],
  ['ids of 40 digits', table(['1234567891'.repeat(4), '9876543211'.repeat(4)])],
  ['phone numbers', table(['+4930555123', '+4930555124'])],
  ['codes like exponents', table(['1E1', '2E3'])],
  ['hexadecimal codes', table(['0x1F', '0x20'])],
  ['only F', table(['F', 'F'])],
  ['a decimal in row 100', after(99, '1', '2.5')],
  ['a decimal in row 101', after(100, '1', '2.5')],
  ['a decimal in row 20,479', after(20_478, '1', '2.5')],
  ['a decimal in row 20,480', after(20_479, '1', '2.5')],
  ['a late word among numbers', after(21_000, '1', 'many')],
  ['a late time among dates', after(21_000, '2024-03-01', '2024-03-01 10:30:00')],
  ...['2024/03/21', '21.03.2024', '03/21/24', '21/03/2024 10:30:00', '03/21/2024 10:30:00 AM'].map(
    (date): [string, string[][]] => [`a late word after ${date}`, after(21_000, date, 'unknown')],
  ),
  ['a late date that does not exist', after(21_000, '2024-03-01', '0000-00-00')],
  ['short dates with the day first', table(['13/01/24', '14/01/24', '02/03/24'])],
  ['short dates that cannot start with a year', table(['13/01/75', '14/01/75', '02/03/24'])],
  ['short dates with the year first', table(['24/01/13', '24/01/14', '24/03/02'])],
  [
    'short dates beside ISO dates',
    [
      ['made', 'sold'],
      ['2024-01-01', '13/01/24'],
      ['2024-01-02', '14/01/24'],
    ],
  ],
  ['a late quote', after(21_000, 'tall', 'old, wide')],
];

/** pandas guesses anew after this many rows of three columns. R would take minutes for these. */
const LARGE: [string, string[][]][] = [
  ['zeros after a run of codes', table([...Array(262_144).fill('A1'), '007'])],
  ['a record of 2 MB', withNote('x'.repeat(2_000_001))],
];

const PLAIN = written('', table(NOTES));
const LINES = String(PLAIN.bytes).split('\n');
const withText = (name, text, options?: LintOptions, rows = PLAIN.rows): Sample => ({
  name,
  bytes: Buffer.from(text),
  rows,
  width: 3,
  options,
});
const withLine = (name, line, note = 'old') =>
  withText(name, LINES.with(3, line).join('\n'), undefined, withNote(note).slice(1));
const text = LINES.join('\n');

/** Files that are not valid, or that have more than the table. The rows are those that their author meant. */
const FAULTY: Sample[] = [
  withLine('a short record', '3,old'),
  withLine('a long record', '3,old, wide,oak', 'old, wide'),
  withText(
    'a long first record',
    LINES.with(1, '1,tall, thin,ash').join('\n'),
    undefined,
    table(NOTES.with(0, 'tall, thin')).slice(1),
  ),
  withLine('one trailing delimiter', '3,old,oak,'),
  withText('trailing delimiters', text.replace(/(?<!tree)\n/g, ',\n')),
  withLine('a blank line', '\n3,old,oak'),
  withLine('a bare quote', '3,3" wide,oak', '3" wide'),
  withLine('two bare quotes', '3,the "old" one,oak', 'the "old" one'),
  withLine('quotes that are not doubled', '3,"the "old" one",oak', 'the "old" one'),
  withLine('an unclosed quote', '3,"old,oak'),
  withLine('a space before a quote', '3, "old",oak'),
  withLine('a space before a quote, and a comma inside', '3, "old, wide",oak', 'old, wide'),
  withLine('quotes after backslashes', '3,"the \\"old\\" one",oak', 'the "old" one'),
  withLine('a space after a quote', '3,"old" ,oak'),
  withLine('a repeated header', `${LINES[0]}\n3,old,oak`),
  withText('a title', `Trees of the park\n${text}`),
  withText('a title and a blank line', `Trees of the park\n\n${text}`),
  withText('a sep line', `sep=,\n${text}`),
  withText('no header', LINES.slice(1).join('\n')),
  withText('no header and a byte-order mark', `\ufeff${LINES.slice(1).join('\n')}`),
];

/** The user states an option, so the program is told too. Only the printed call is run. */
const STATED: Sample[] = [
  { ...written('a stated delimiter', table(NOTES), { delimiter: ';' }), options: { delimiter: ';' } },
  {
    ...written('a control character as delimiter', table(NOTES), { delimiter: '\x1f' }),
    options: { delimiter: '\x1f' },
  },
  { ...written('a delimiter of two characters', table(NOTES), { delimiter: '::' }), options: { delimiter: '::' } },
  { ...written('a stated encoding', RUSSIAN, { encoding: 'koi8-r' }), options: { encoding: 'koi8-r' } },
  { ...written('a record separator', table(NOTES), { ending: '~' }), options: { recordSeparator: '~' } },
  withText('no quotes', LINES.with(3, '3,"old,oak').join('\n'), { quote: null }, withNote('"old').slice(1)),
  withText(
    'an escape',
    LINES.with(3, '3,"the \\"old\\" one",oak').join('\n'),
    { escape: '\\' },
    withNote('the "old" one').slice(1),
  ),
  withText('skipped lines', `Trees\n\nof the park\n${text}`, { skipLines: 3 }),
  withText('a skipped footer', `${text}That is all\n`, { skipFooter: 1 }),
  withText('comments', `# Trees\n${LINES.with(3, '# older ones\n3,old,oak').join('\n')}`, { comment: '#' }),
];

const NAMES = [
  "it's",
  'say "hi"',
  'two words',
  'order',
  'Größe',
  'a\\b',
  'x*[1]',
  '-n',
  '|echo',
  '~x',
  '$HOME`x`',
  'a;b',
];

export function samplesFor(program: string): Sample[] {
  return [
    ...[...FORMATS, ...(['pandas', 'duckdb'].includes(program) ? LARGE : [])].map(([name, rows, format]) =>
      written(name, rows, format),
    ),
    ...FAULTY,
    ...STATED,
    // Spark gets a backslash in a path as it is, which is right only on Windows.
    ...NAMES.filter((stem) => program !== 'spark' || !stem.includes('\\')).map((stem) => ({
      ...PLAIN,
      name: `the name ${stem}`,
      stem,
      options: {},
    })),
  ];
}
