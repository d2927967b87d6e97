import { Readable } from 'node:stream';
import * as library from '../../src';
import * as nodeLibrary from '../../src/node';

const { lint, lintStream, OptionError } = library;
const TEXT = 'aaa,bbb,ccc\r\n111,222,333,444\r\nxxx,yyy,zzz\r\n';

test('exports only what is meant to be kept', () => {
  const core = [
    'CsvError',
    'OptionError',
    'detectDialect',
    'exportStream',
    'fix',
    'inferSchema',
    'lint',
    'lintStream',
    'parse',
    'parseAndLint',
    'parseStream',
    'rules',
    'stringify',
    'stringifyStream',
    'testRule',
  ];
  expect(Object.keys(library).sort()).toEqual(core);
  expect(Object.keys(nodeLibrary).sort()).toEqual(
    [...core, 'fixFile', 'lintFile', 'loadConfig', 'parseFile', 'writeFile'].sort(),
  );
});

test('a report has exactly the documented keys', () => {
  expect(lint(TEXT)).toEqual({
    valid: false,
    errorCount: 1,
    warningCount: 0,
    omittedCount: 0,
    recordCount: 3,
    fieldCount: 3,
    dialect: { delimiter: ',', quote: '"', lineEnding: '\r\n', encoding: 'utf-8', bom: false, header: true },
    findings: [
      {
        rule: 'field-count',
        specRule: 4,
        severity: 'error',
        message: 'This record has 4 fields, but the header has 3.',
        help: expect.any(String),
        line: 2,
        column: 12,
        endLine: 2,
        endColumn: 16,
        record: 2,
        field: 4,
        columnName: null,
        fix: null,
        value: '444',
        readings: ['111,222,"333,444"', '111,"222,333",444'],
      },
    ],
  });
});

test.each([
  ['a Node stream', () => Readable.from([TEXT.slice(0, 12), TEXT.slice(12)])],
  ['a web stream', () => new Blob([TEXT]).stream()],
  ['a Blob', () => new Blob([TEXT])],
  ['a list of chunks', () => [Buffer.from(TEXT)]],
])('lintStream takes %s', async (_, source) => {
  expect(await lintStream(source())).toEqual(lint(TEXT));
});

test.each([
  [{ delimeter: ';' }, 'delimeter: unknown option. Did you mean "delimiter"?'],
  [{ delimiter: '' }, 'delimiter: must be'],
  [{ delimiter: '"' }, 'delimiter: must not overlap the quote.'],
  [{ quote: '""' }, 'quote: must be one character'],
  [{ encoding: 'klingon' }, 'encoding: "klingon" is not a supported encoding'],
  [{ skipLines: -1 }, 'skipLines: must be a whole number'],
  [{ skipPattern: '(' }, 'skipPattern: Invalid regular expression'],
  [{ preset: 'strict' }, 'preset: must be recommended, thorough, csv-spec or rfc4180'],
  [{ rules: { 'bare-quotes': 'off' } }, 'Did you mean "bare-quote"?'],
  [{ rules: { 15: 'off' } }, "The spec's rules are 1 to 14"],
  [{ rules: { bom: 'on' } }, 'the level of bom must be off, warn or error'],
])('%j throws an OptionError that names it', (options, message) => {
  expect(() => lint(TEXT, options as never)).toThrow(OptionError);
  expect(() => lint(TEXT, options as never)).toThrow(message);
});

test('input of the wrong type is refused by name', async () => {
  expect(() => lint(42 as never)).toThrow('must be a string or a Uint8Array, not number');
  await expect(lintStream(null as never)).rejects.toThrow('A CSV source must be');
});

test('a finding names its column, if a header does', () => {
  const [named] = lint('id,item\n1,3" tin\n').findings;
  expect([named.columnName, named.message]).toEqual(['item', expect.stringContaining('in column "item"')]);
  expect(lint('1,2\n3,4" tin\n5,6\n', { header: false }).findings).toMatchObject([{ field: 2, columnName: null }]);
});
