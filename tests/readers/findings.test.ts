// What the programs do is held against them in tests/system/readers. These tests are about what csv-lint says.
import { fix, lint, type LintOptions, type ReaderName } from '../../src';
import { READER_TITLES } from '../../src/rules/readers/names';
import { exported } from '../support/exporting';
import { bytes, inChunks, places, repeatRows } from '../support/library';
import { longTest } from '../support/long';
import { lintWith } from '../support/skim-comparison';
import { randomSamples } from './tables';

const ALL = Object.keys(READER_TITLES) as ReaderName[];
const TOWNS = 'town,zip\nAgawam,01001\nBeverly Hills,90210\nAllston,02134\n';

const messages = (input, name: ReaderName, options?: LintOptions) =>
  lint(input, { for: [name], ...options }).findings.flatMap(({ reader, message }) => (reader ? message : []));
const callOf = (input, name: ReaderName, options?: LintOptions) =>
  lint(input, { for: [name], ...options }).loadWith?.[name];

test('one cause is one finding for its column, at its first place, with a count and the call', () => {
  expect(lint(TOWNS, { for: ['pandas', 'postgres', 'pandas'], fileName: 'data/towns.csv' })).toMatchObject({
    valid: false,
    findings: [
      {
        rule: 'reader-changes',
        reader: 'pandas',
        line: 2,
        column: 8,
        columnName: 'zip',
        message: 'pandas will read "01001" in column "zip" as 1001. 2 values are like this.',
        help: 'Read it with dtype={"zip": str}.',
      },
    ],
    loadWith: {
      pandas: 'pd.read_csv("data/towns.csv", dtype={"zip": str})',
      postgres: "\\copy towns FROM 'data/towns.csv' WITH (FORMAT csv, HEADER)",
    },
  });
});

test('without the option, a report has nothing about programs', () => {
  for (const options of [{}, { for: [] }]) expect(Object.keys(lint(TOWNS, options))).not.toContain('loadWith');
  expect(() => lint(TOWNS, { for: ['numpy' as ReaderName] })).toThrow(/for: must be postgres, mysql/);
});

test('a stated option counts as told to the program, unless the program cannot be told', () => {
  const semicolons = 'id;tree\n1;ash\n2;elm\n';
  expect(places(semicolons, { for: ['postgres'] })).toEqual(['reader-refuses 1:1']);
  expect(places(semicolons, { for: ALL, delimiter: ';' })).toEqual([]);
  expect(callOf(semicolons, 'r', { delimiter: ';' })).toBe('read.csv("t.csv", sep = ";")');
  const accents = bytes('id,dish\n1,cr\xeape\n');
  expect(messages(accents, 'pandas', { encoding: 'latin1' })).toEqual([]);
  expect(lint(accents, { for: ['sqlite'], encoding: 'latin1' })).toMatchObject({
    findings: [
      { rule: 'reader-changes', help: expect.stringContaining('exportStream() with the option for: ["sqlite"]') },
    ],
    loadWith: { sqlite: null },
  });
});

test('a fault gets what the program does with it, and no call', () => {
  const shifted = 'id,tree\n1,ash,tall\n2,elm\n3,oak\n4,yew\n';
  expect(messages(shifted, 'pandas')).toEqual([expect.stringContaining('shift all columns')]);
  expect(callOf(shifted, 'pandas')).toBeNull();
  for (const unread of ['', '%PDF-1.4\n', 'a,b\n<<<<<<< HEAD\n1,2\n=======\n1,3\n>>>>>>> other\n'])
    expect(callOf(unread, 'pandas')).toBeNull();
  expect(callOf('a;b\n1;2\n3;4\n', 'pandas', { delimiter: ',' })).toBeNull();
});

test('quotes after backslashes are no finding for the programs that write them so', () => {
  const text = 'id,note\n1,"the \\"old\\" one"\n2,tall\n';
  expect(ALL.filter((name) => messages(text, name).length === 0)).toEqual(['mysql', 'duckdb', 'spark']);
  expect(callOf(text, 'spark')).toContain('escape="\\\\"');
  expect(callOf(`${text}3,"the ""new"" one"\n`, 'spark')).toBeNull();
});

test('DuckDB takes the day of a short date for the year', () => {
  expect(messages('id,day\n1,13/01/24\n2,14/01/24\n', 'duckdb')).toEqual([
    'DuckDB will read "13/01/24" in column "day" as a date with 13 for the year. 2 values are like this.',
  ]);
  expect(messages('id,day\n1,24/01/13\n2,24/01/14\n', 'duckdb')).toEqual([]);
});

test('a first record is lost if it is plainly data, and not if it may be names', () => {
  expect(messages('ash,1.5\nelm,2.5\n', 'pandas')).toEqual([expect.stringContaining('lose this record')]);
  for (const names of ['tree,2020,age,note', '0,1,2,kind']) expect(messages(`${names}\n7,8,,\n`, 'pandas')).toEqual([]);
});

test('a schema says which conversions and missing values are meant', () => {
  const text = 'month,note\n01,NA\n02,dry\n';
  const schemaOf = (type, missingValues) => ({ fields: [{ name: 'month', type }, { name: 'note' }], missingValues });
  expect(messages(text, 'r', { schema: schemaOf('string', ['']) })).toHaveLength(2);
  expect(messages(text, 'r', { schema: schemaOf('integer', ['NA']) })).toEqual([]);
});

test.each([
  ['T and F', 'T', 'F'],
  ['yes and no', 'yes', 'no'],
  ['exponents among decimals', '1.5', '2E3'],
  ['NA among dates', '2024-03-01', 'NA'],
  ['trailing zeros', '1.50', '2.00'],
])('%s keep their meaning', (_, first, second) => {
  expect(places(`tree,value\nash,${first}\nelm,${second}\n`, { for: ALL.filter((name) => name !== 'excel') })).toEqual(
    [],
  );
});

describe('Excel', () => {
  test.each([
    ['SEPT2', 'a date'],
    ['3-5', 'a date'],
    ['=1+1', 'a formula'],
    ['-see above', 'a formula'],
    ['007', '7'],
    ['4000123412341234', '4000123412341230'],
  ])('reads %s as %s, whatever else the column holds', (value, result) => {
    expect(messages(`id,note\n1,fine\n2,${value}\n`, 'excel')).toEqual([
      `Excel will read "${value}" in column "note" as ${result}.`,
    ]);
  });

  test.each(['-5', '2024-03-01', '40-50', '1000000000000000000', '@anna', 'May'])('keeps %s', (value) => {
    expect(messages(`id,note\n1,fine\n2,${value}\n`, 'excel')).toEqual([]);
  });

  test('needs a byte-order mark for UTF-8, and follows a sep line', () => {
    expect(callOf('id,name\n1,Zoë\n', 'excel')).toContain('File Origin to 65001');
    expect(callOf('\ufeffid,name\n1,Zoë\n', 'excel')).toBe('Open "t.csv" with a double click.');
    expect(messages('sep=;\nid;name\n1;ash\n', 'excel')).toEqual([]);
  });

  test('has limits', () => {
    const rows = (count) => `a,b\n${'1,2\n'.repeat(count - 1)}`;
    expect(places(rows(1_048_576), { for: ['excel'] })).toEqual([]);
    expect(places(rows(1_048_577), { for: ['excel'] })).toEqual(['reader-changes 1048577:1']);
    expect(messages(`${repeatRows(16_385, (index) => `c${index},`)}z\n`, 'excel')).toEqual([
      expect.stringContaining('16,384 columns'),
    ]);
    expect(messages(`a,b\n1,${'x'.repeat(32_767)}\n2,${'x'.repeat(32_768)}\n`, 'excel')).toEqual([
      expect.stringMatching(/32,767 characters\.$/),
    ]);
  });
});

test('a call holds no character that a terminal would act on', () => {
  const { loadWith } = lint('"z\x1b[2Jip",b\n01001,x\n', { for: ALL, fileName: 'a\x1b\n\u202e.csv' });
  expect(Object.values(loadWith ?? {}).join(' ')).not.toMatch(/[\x1b\n\u202e]/);
  expect(loadWith).toMatchObject({ pandas: 'pd.read_csv("a\\u001b\\n\\u202e.csv", dtype={0: str})', postgres: null });
});

test('fixes are made as they are without the option, and the report is about their result', () => {
  const { output, report } = fix('id,size\n1,3" wide\n2,small\n', { for: ['postgres'] });
  expect([output, report.valid]).toEqual(['id,size\n1,"3"" wide"\n2,small\n', true]);
});

test('an export gets the mark and the ending that the programs want, unless options say otherwise', async () => {
  const tableFor = async (options) => (await exported('id;name\n1;Zoë\n', { lineEnding: undefined, ...options })).table;
  expect(await tableFor({ for: ['excel'] })).toBe('\ufeffid,name\r\n1,Zoë\r\n');
  expect(await tableFor({ for: ['mysql'] })).toBe('id,name\n1,Zoë\n');
  expect(await tableFor({ for: ['excel', 'mysql'], toBom: false, lineEnding: 'crlf' })).toBe('id,name\r\n1,Zoë\r\n');
});

test('the findings of an export are about the copy, which lacks the rejected records', async () => {
  const input = 'Towns\ntown;zip\nAgawam;01001\nNA;1;2\nAllston;02134\n';
  const { report, copyReport, rejectedCount } = await exported(input, { for: ['pandas'], skipLines: 1, rejects: true });
  expect([rejectedCount, report.findings.map(({ rule }) => rule)]).toEqual([1, ['field-count']]);
  expect(copyReport).toMatchObject({
    findings: [{ rule: 'reader-changes', line: 2, columnName: 'zip' }],
    loadWith: { pandas: 'pd.read_csv("t.csv", dtype={"zip": str})' },
  });
});

longTest('no result depends on the skim or on the chunks', () => {
  let skimmedCount = 0;
  for (const { bytes } of [...randomSamples(2, 30, [400]), ...randomSamples(3, 1, [21_000])]) {
    const skimmed = lintWith(true, [...inChunks(bytes, [70_000, 997])], { for: ALL });
    expect(skimmed.result.report).toEqual(lintWith(false, [bytes], { for: ALL }).result.report);
    skimmedCount += skimmed.skimmedCount;
  }
  expect(skimmedCount).toBeGreaterThan(20_000);
});
