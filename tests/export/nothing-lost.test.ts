import fc from 'fast-check';
import { CsvError, type ExportOptions, lint, parse, stringify } from '../../src';
import { AS_WRITTEN, exported, obstacleOf } from '../support/exporting';
import { repeatRows } from '../support/library';
import { seeded } from '../support/seeded';

const FIND = { findTable: true };
const STOCK = 'id,name,qty\n1,ash tree,4\n2,elm tree,5\n3,oak tree,6\n';
const FIRMS = 'firm,city,staff,note\nShell,London,20,x\nBP,Leeds,18,y\nExxon,Irving,30,z\n';
const PAYMENTS = `date,text,amount,kind\n${repeatRows(9, (day) => `2024-01-1${day},Shop ${day},${day}.50,food\n`)}`;

describe('findTable', () => {
  test.each([
    ['last rows with one value', `${FIRMS}West Bank and Gaza,,,\nWestern Sahara,,,\n`],
    ['a name that starts as a note does', `${FIRMS}Total Energies,,,\n`],
    ['such a name below an empty record', `${FIRMS},,,\nSource Interlink,,,\n`],
    ['a key with a letter among numbers', `${STOCK},,\nX-17,,\n`],
    ['a sparse first row', 'Ann Lee,,\nBob Ray,bob@x.com,12\nCy Young,cy@x.com,13\n'],
    ['a sparse first row above text', 'Ann Lee,,\nBob Ray,Oslo,Cook\nCy Young,Rome,Vet\n'],
  ])('keeps %s, and mentions them', async (_, input) => {
    const { table, doubtfulRecords } = await exported(input, FIND);
    expect(parse(table)).toEqual(parse(input));
    expect(doubtfulRecords?.[0].looksLike).toBe('note');
  });

  test.each([
    ['rows with semicolons', `${STOCK}${repeatRows(40, (id) => `${id};fir tree;7\n`)}`],
    ['a row with tabs', `${STOCK}4\tfir tree\t7\n`],
    ['a row with spaces', `${STOCK}4 fir tree 7\n`],
    ['a short row after a blank line', `${FIRMS}\nDee Smith,New York\n`],
    ['a name after a blank line', `${FIRMS}\nDee Smith\n`],
    ['a short row below a note', `${STOCK}Note: the rest is late\n4,fir tree\n`],
    ['the rest of a value', 'id,note\n1,It came late. We asked why.\n2,The box was wet and torn.\nWe sent it back.\n'],
    ['first rows with semicolons', `id;name;qty\n1;ash;4\n${repeatRows(20, (id) => `${id},elm tree,5\n`)}`],
    ['a first table', `Accounts\nname,balance\nChecking,100\nSavings,200.5\n\nPayments\n${PAYMENTS}`],
    ['a first table of text', `Name,City\nAnn,Oslo\nBob,Rome\n\n${PAYMENTS}`],
    ['a short row whose key has a letter', `${STOCK}A4\n`],
    ['rows with semicolons and spaces', `${STOCK}four; fir tree; 7\n`],
    [
      'a short row in a table with spaces',
      'id, name, city, n\n1, Al, Oslo, 1\n2, Bo, Rome, 2\n\nx, Di Fox, New York\n',
    ],
    [
      'a first table of unlike texts',
      `Name,Role\nAnn,Cook\nBob Ray,Head Cook\nCy,QA-2\nDi,Head of Sales\n\n${PAYMENTS}`,
    ],
    ['a first part with the same header', 'id,n\n1,a\n\nid,n\n2,b\n3,c\n'],
    ['a record in quotes', `${FIRMS}"Eni,Rome,9,She asked us to call back on Monday."\n`],
    ['a row with full-width commas', `${STOCK}\n四，杉，7\n`],
    ['a short first row', 'Ann Lee\nBob Ray,bob@x.com,12\nCy Young,cy@x.com,13\nDee Fox,dee@x.com,14\n'],
  ])('does not leave out %s', async (_, input) => {
    expect(lint(input, FIND)).toMatchObject({ valid: false, skippedLines: [] });
    expect(await obstacleOf(input, FIND)).not.toBe('none');
  });

  test('shows the first and the last lines that it left out', async () => {
    const input = `Stock list\n\n${STOCK}\n${repeatRows(9, (index) => `Note: ${index}\n`)}`;
    const { leftOutLines, skippedCount } = await exported(input, FIND);
    expect(skippedCount).toBe(12);
    expect(leftOutLines?.map(({ line }) => line)).toEqual([1, 8, 9, 10, 14, 15, 16]);
    expect(lint(input, FIND).skippedLines).toEqual(leftOutLines);
  });
});

test.each([
  ['total', `${STOCK}Total,,15\n`, 5],
  ['total', `${STOCK}Yhteensä,,15\n`, 5],
  ['total', `${STOCK},,15\n`, 5],
  ['total', `${FIRMS}Subtotal,,68,\nEni,Rome,9,w\n`, 5],
  ['total', PAYMENTS.replace('Shop 0', 'Opening balance'), 2],
  ['total', `${STOCK}${repeatRows(9000, (id) => `${id},fir,7\n`)}Total,,15\n`, 9005],
  ['total', `${FIRMS}Total for March,,68,\n`, 5],
  ['total', `${FIRMS}Mean,,22.7,\n`, 5],
  ['total', PAYMENTS.replace('Shop 0', 'Balance brought forward'), 2],
  ['header', 'city,men,women\n,2023,2024\nGraz,1,5\nOslo,2,6\n', 2],
  ['header', 'id,name\n--,----\n1,ash\n2,elm\n', 2],
  ['header', `${STOCK}\nName,Role,Team\nAnn,Cook,Red\nBob,Vet,Blue\n`, 6],
  ['header', 'time,heat,wind\ns,°C,m/s\n1,20.5,3\n2,21.5,4\n', 2],
  ['header', 'city,2023,2024\n,min,max\nGraz,1,5\nOslo,2,6\n', 2],
  ['header', `${STOCK}ID,Tree,Count\n4,fir,7\n`, 5],
])('a %s that is exported as data is named (%#)', async (looksLike, input, line) => {
  expect((await exported(input, FIND)).doubtfulRecords).toMatchObject([{ looksLike, line }]);
});

test.each([STOCK, FIRMS, PAYMENTS, `${STOCK}4,fir,NA\n`])('plain data raises no doubt (%#)', async (input) => {
  expect(await exported(input)).toMatchObject({ doubtfulRecords: [], leftOutLines: [] });
});

test.each<[string, string, ExportOptions, number]>([
  [
    'a record with a word for a number, below a blank line',
    'name,team,n\nAl,A,3\nBo,A,4\n\nCy,B,absent\nDi,B,5\nEd,B,6\n',
    {},
    5,
  ],
  [
    'years as names, and a delimiter after each record',
    'land,2021,2022,\nAruba,1.2,,\nChad,3.1,3,\nMali,2,4,\n',
    {},
    3,
  ],
  [
    'faulty records of text, if a schema has its width',
    'name;city\nann;oslo\nbob;rome;x\ncy;bern\n',
    { rejects: true, schema: { fields: [{ name: 'name' }, { name: 'city' }] } },
    2,
  ],
  ['a faulty record below a plain header of text', 'name;city\nAnn;Oslo\nBob;Rome;x\nCy;Bern\n', { rejects: true }, 2],
  [
    'a title above names with spaces',
    'Staff list\n\nName, City, Role\nAnn Lee, Oslo, Cook\nBob, New York, Vet\n',
    FIND,
    2,
  ],
  [
    'an account number among the keys above it',
    `Umsätze;vom 02.04.2025\n\nIBAN;DE12 5001 0517 0000\nKonto;Giro\nBank;Nord\nKunde;Max Alt\nSaldo;1,50;EUR\n\nTag;Name;Text;Art;Betrag\n${repeatRows(9, (day) => `1${day}.03.2025;Laden;Brot;Karte;-8,00\n`)}`,
    FIND,
    9,
  ],
])('a table is not refused for %s', async (_, input, options, count) => {
  expect((await exported(input, options)).exportedCount).toBe(count);
});

describe('one column', () => {
  test.each([
    '+44 20 7946 0958\n+44 20 7946 0111\n+44 20 7946 0222\n',
    '06 12 34 56 78\n07 11 22 33 44\n01 45 67 89 10\n',
    'DE89 3704 0044 0532 0130 00\nDE12 3704 0044 0532 0130 01\n',
    '4111 1111 1111 1111\n5500 0000 0000 0004\n3400 0000 0000 0091\n',
  ])('is not split at the spaces of %j', async (input) => {
    expect((await exported(input)).table).toBe(input);
  });

  test.each<[string, ExportOptions]>([
    ['price\n167,52\n332,79\n230,75\n', FIND],
    ['price\n167,52\n332,79\n230,75\n', { rejects: true }],
    ['Total\n1,250\n2,750\n13,000\n4,200\n', FIND],
    ['Amount\n\n1,250\n2,750\n13,000\n4,200\n', FIND],
    ['People\n1,250,000\n2,750,100\n13,000,400\n4,200,900\n', { rejects: true }],
    ['Customer list\nName\nLee, Ann\nRay, Bob\nDoe, Cy\nFox, Di\n', FIND],
    ['name\nJones, Grace\nSmith, Al\nLee, Ann\n', { ...FIND, rejects: true }],
    ['Jones, Grace\nSmith, Al\nLee, Ann\n', { toDelimiter: ';' }],
    ['192 168 0 1\n10 0 0 1\n', {}],
  ])('%j is not exported until its delimiter is stated', async (input, options) => {
    expect(await obstacleOf(input, options)).toBe('uncertain-delimiter');
    const { table } = await exported(input, { ...options, delimiter: '\t', rules: { 'wrong-delimiter': 'warn' } });
    expect(parse(table).flat()).toEqual(input.trimEnd().split('\n'));
  });
});

describe('an export means what its input meant', () => {
  test.each([
    [
      'null words in quotes',
      'a;b\n1;""\n2;\n"3";"NULL"\n4;NULL\n5;"\\N"\n',
      'a,b\n1,""\n2,\n3,"NULL"\n4,NULL\n5,"\\N"\n',
    ],
    ['a file that encloses every field', '"a","b"\n"1",""\n"NULL","\\."\n', 'a,b\n1,\nNULL,"\\."\n'],
    ['a file that encloses all but a late null', '"a","b"\n"1",""\n"2",\n', 'a,b\n1,""\n2,\n'],
    ['the end marker of PostgreSQL', 'code\na\n"\\."\n\\.\n', 'code\na\n"\\."\n"\\."\n'],
    ['nulls in a first record that is taken for a header', 'Chad,,\nMali,2,8\n', 'Chad,,\nMali,2,8\n'],
    ['a null at the end of the first record', '1,ash,\n2,elm,5\n', '1,ash,\n2,elm,5\n'],
    ['values that look like another dialect', '"1;2","3"\n"4;5","6"\n', '"1;2","3"\n"4;5","6"\n'],
  ])('%s', async (_, input, table) => {
    expect((await exported(input)).table).toBe(table);
  });

  test('also if the first field without quotes comes late in a large file', async () => {
    const { table } = await exported(`"a","b"\n${repeatRows(20_000, (id) => `"${id}",""\n`)}"x",\n"y","z"\n`);
    expect(table).toMatch(/^a,b\n0,""\n[^]*\n19999,""\nx,\ny,z\n$/);
  });

  test('blank lines between records are left out and counted', async () => {
    expect(await exported('First Name,City\nAnn Lee,Oslo\n\n\nBob Ray,Rome\n\n')).toMatchObject({
      table: 'First Name,City\nAnn Lee,Oslo\nBob Ray,Rome\n',
      skippedCount: 3,
      blankCount: 3,
    });
  });
});

describe('of any valid table', () => {
  const COLUMNS = [
    ['1', '27', '300', '4.5'],
    ['2024-01-05', '2024-02-11'],
    ['1,5', '167,52', '1 200'],
    ['Chad', 'Western Sahara', 'Total Energies', 'Count Basie', 'Saint Vincent and the Grenadines', '1. FC Köln', '#4'],
    ['Jones, Grace', 'Lee, Ann', 'Acme Co. Ltd.', 'a;b', 'x|y', '+44 20 7946 0958'],
    ['It came late, and wet.', 'Star Trek: Nemesis', '3" pipe', 'two\nlines', '東京'],
  ].map((values) => fc.constantFrom(...values));
  /** Many rows have one value, which is how a title or a note looks. */
  const rowOf = (columns: typeof COLUMNS) =>
    fc
      .tuple(fc.tuple(...columns), fc.integer({ min: -columns.length, max: columns.length - 1 }))
      .map(([row, only]) => row.map((value, column) => (only < 0 || column === only ? value : '')));
  const table = fc
    .array(fc.constantFrom(...COLUMNS), { minLength: 1, maxLength: 5 })
    .chain((columns) => fc.tuple(fc.array(rowOf(columns), { minLength: 1, maxLength: 9 }), fc.boolean()))
    .map(([rows, hasHeader]) => (hasHeader ? [rows[0].map((_, column) => `name_${'abcde'[column]}`), ...rows] : rows));
  const options = fc.record({ findTable: fc.boolean(), rejects: fc.boolean(), unsafe: fc.boolean() });

  test('no export drops or changes a row, and each reads back with no options', () =>
    fc.assert(
      fc.asyncProperty(table, fc.constantFrom(',', ';', '\t'), options, async (rows, delimiter, given) => {
        const input = stringify(rows, { delimiter });
        const { valid, dialect, fieldCount } = lint(input);
        // Some small files are valid in another dialect too.
        fc.pre(valid && dialect.delimiter === delimiter && fieldCount === rows[0].length);
        const result = await exported(input, given).catch((error: unknown) => {
          expect((error as CsvError).finding.rule).toBe('uncertain-delimiter');
          return exported(input, { ...given, delimiter });
        });
        expect(parse(result.table, AS_WRITTEN)).toEqual(rows);
        expect(parse(result.table)).toEqual(rows);
      }),
      seeded(400),
    ));
});
