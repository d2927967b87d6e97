import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { fix, lint, type LintOptions, parse } from '../../src';
import { bytes, places } from '../support/library';
import { seeded } from '../support/seeded';

const from = fc.constantFrom;

const WORDS: Record<string, string[]> = {
  'utf-8': ['größe', '東京', '📦'],
  'utf-16le': ['größe', '東京'],
  'windows-1252': ['Müller', 'café', '5 €'],
  'windows-1251': ['Москва', 'молоко'],
  shift_jis: ['東京', '表', 'ポイント'],
  big5: ['台北', '醫院', '四'],
  gbk: ['北京', '億'],
};
const PLAIN = ['ash', 'Elm Road', '12', '3.50', '1,200', '2024-02-29', '', '', ' x', '#7', '&amp;', 'a;b;', 'x|y'];
const AWKWARD = ['3" tin', '"so"', 'one\ntwo', 'one\n\ntwo', 'one\r\ntwo', 'a, b', 'tab\there', "it's", 'C:\\'];

const validFile = fc
  .record({ encoding: from(...Object.keys(WORDS)), width: fc.integer({ min: 1, max: 5 }) })
  .chain(({ encoding, width }) =>
    fc.record({
      encoding: fc.constant(encoding),
      rows: fc.array(
        fc.array(from(...PLAIN, ...PLAIN, ...AWKWARD, ...WORDS[encoding]), { minLength: width, maxLength: width }),
        { minLength: 1, maxLength: 8 },
      ),
      lastColumn: from('as it is', 'as it is', 'empty'),
      hasHeader: fc.boolean(),
      delimiter: from(',', ',', ';', '\t', '|', ' ', '^'),
      quoting: from('where needed', 'where needed', 'all', 'never'),
      ending: from('\n', '\r\n', '\r'),
      endsInBreak: fc.boolean(),
      declared: fc.subarray(['delimiter', 'encoding', 'header'] as const),
      style: from<LintOptions>({}, {}, { lineEnding: 'lf' }, { preset: 'csv-spec' }),
    }),
  )
  .map(({ encoding, rows: given, lastColumn, hasHeader, delimiter, quoting, ending, endsInBreak, declared, style }) => {
    const quote = quoting === 'never' && '\t|'.includes(delimiter) ? null : '"';
    const special = (value: string) => value.includes(delimiter) || /[\r\n]/.test(value);
    const rows = [...(hasHeader ? [given[0].map((_, column) => `name${column}`)] : []), ...given].map((row, index) =>
      row.map((value, column) => {
        const isCleared =
          lastColumn === 'empty' && column > 0 && column === row.length - 1 && (index > 0 || !hasHeader);
        return isCleared || (quote === null && special(value)) ? '' : value;
      }),
    );
    // Text over numbers is a header to anyone, and its unnamed, empty last column a trailing delimiter.
    if (!hasHeader && rows[0].length > 1 && rows[0].at(-1) === '') rows[0][0] = '1';
    const write = (value: string) =>
      quote && (quoting === 'all' || special(value) || value.includes(quote))
        ? `"${value.replaceAll('"', '""')}"`
        : value;
    const lines = rows.map((row) => row.map(write).join(delimiter));
    const text = lines.join(ending) + (endsInBreak || lines.at(-1) === '' ? ending : '');
    const truth = { delimiter, quote, encoding, header: hasHeader };
    const options: LintOptions = { ...style, ...Object.fromEntries(declared.map((name) => [name, truth[name]])) };
    return { input: encode(text, encoding, { addBOM: encoding === 'utf-16le' }), rows, truth, options };
  });

test('--fix changes no value of a valid table, whatever it takes the dialect and the encoding to be', () => {
  fc.assert(
    fc.property(validFile, ({ input, rows, truth, options }) => {
      // One column in which every value holds the same delimiter is a table to any reader.
      fc.pre(
        rows[0].length > 1 || ![...',;|\t'].some((other) => rows.every(([value]) => !value || value.includes(other))),
      );
      const valuesOf = (file: Uint8Array) =>
        parse(file, { ...truth, lenient: true, rules: { 'wrong-delimiter': 'off' } });
      expect(valuesOf(input)).toEqual(rows);
      expect(valuesOf(fix(input, options).output)).toEqual(rows);
    }),
    seeded(1000),
  );
});

const ROWS = 'id,name,qty\n1,ash,4\n2,elm,5\n3,oak,6\n';

test.each<[string, string | Buffer, LintOptions?]>([
  ['a lost opening quote', `${ROWS}4,washers",7\n`],
  ['a lost opening quote after a digit, where fields are enclosed', '"id","day"\n"1",2024-01-06"\n"2","2024-01-07"\n'],
  ['a quote that is escaped', `${ROWS}4,5\\" nail,7\n`],
  ['quotes that are doubled but not enclosed', `${ROWS}4,the ""big"" one,7\n`],
  ["Excel's way to keep zeros", `${ROWS}4,="007",7\n`],
  ['quotes that may pair up around a delimiter', `${ROWS}4,say "a,b" now\n`],
  ['a quote in a comment', `${ROWS}# from "NOAA" data,2020,x\n`],
  ['a quote in a TSV that never encloses', 'id\ttitle\n1\tThe 12" Single\n2\tPlain\n'],
  ['spaces before a quote in such a TSV', 'id\ttitle\n1\t "Heroes"\n2\tPlain\n'],
  ['a quote in what may be another dialect', 'id name city\n1 "Ann Lee" Oslo\n2 Bob Rome\n'],
  ['a trailing delimiter on one record', 'id,price,note\n1,1,200,\n2,300,ok\n'],
  ['trailing delimiters that may all hide a shift', 'id,price,note\n1,1,200,\n2,3,400,\n'],
  ['an empty last column with no header', '1,ash,\n2,elm,\n'],
  ['an empty last column under what may be data', 'ann,read,\nbob,write,\n'],
  [
    'a column that only the schema names',
    'a,b\n1,2,\n3,4,\n',
    { schema: { fields: [{ name: 'a' }, { name: 'b' }, { name: 'c' }] } },
  ],
  ['semicolons that end the values of one column', '&amp;\n&lt;\n&gt;\n'],
  ['a blank line between two tables', 'name,qty\nash,1\nelm,2\n\ncity,pop\nOslo,700\n'],
  ['blank lines that end groups', 'EU\tB-ORG\nrejects\tO\n\nPeter\tB-PER\nsaid\tO\n\n'],
  [
    'a line break that may be inside an open field',
    'id,note,n\r\n1,"a,2\n2,b,3\n3,c,4\n4,d",5,6\r\n5,e,6\r\n6,f,7\r\n7,g,8\r\n8,h,9\r\n',
  ],
  ['the end of a record that was cut off', `${ROWS}4,ye`],
  ['a pipe that may be half of a character', bytes('id|name|\r\n1|\xc2\xe5\xb0|\r\n2|\xa5|\r\n')],
  ['a quote that opens a field under another delimiter', 'a^b\r\nx^"one\n\ntwo"\r\n', { delimiter: ',' }],
  ['quotes that keep an empty value from being null', 'id,note\r\n1,""\r\n', { preset: 'csv-spec' }],
])('--fix leaves %s', (_, input, options = {}) => {
  expect(fix(input, options)).toMatchObject({ output: input, fixedCount: 0 });
  expect(lint(input, options).findings.filter((finding) => finding.fix === 'safe')).toEqual([]);
});

test.each([
  ['an inch mark at the end of a value, where nothing is enclosed', `${ROWS}4,saw 18",7\n`, `${ROWS}4,"saw 18""",7\n`],
  ['a quotation inside a value', `${ROWS}4,the "big" one,7\n`, `${ROWS}4,"the ""big"" one",7\n`],
  ['a quote in a TSV that encloses other fields', 'id\tt\n1\t"a\tb"\n2\t3" tin\n', 'id\tt\n1\t"a\tb"\n2\t"3"" tin"\n'],
  ['blank lines around the records', `\n${ROWS}\n\n`, ROWS],
])('--fix mends %s', (_, input, output) => {
  expect(fix(input).output).toBe(output);
});

test('a delimiter after every record below the header is one finding', () => {
  expect(places('id,name\n1,ash,\n2,elm,\n3,oak,\n')).toEqual(['trailing-delimiter 2:6']);
});

test('an empty last column that the schema declares is no finding', () => {
  const schema = { fields: [{ name: 'a' }, { name: 'b' }, { name: 'c' }] };
  expect(places('1,ash,\n2,elm,\n', { header: false, schema })).toEqual([]);
});

describe('a structural rule that is not an error', () => {
  const schema = {
    fields: [
      { name: 'id', type: 'integer' },
      { name: 'n', constraints: { required: true } },
    ],
  };

  test.each([
    ['bare-quote', 'id,n\nxx,3" pipe\n', 'schema-type 2:1'],
    ['field-count', 'id,n\n1,a\n2\n3,c\n', 'schema-required 3:2'],
    ['trailing-delimiter', 'id,n\n1,a\nx,b,\n', 'schema-type 3:1'],
  ])('%s leaves the record to the schema', (rule, text, finding) => {
    for (const level of ['off', 'warn'] as const)
      expect(places(text, { schema, rules: { [rule]: level } })).toContain(finding);
  });

  test.each<[string, string, LintOptions?]>([
    ['header-field-count', 'id,n\n1,a,x\n2,b,y\n3,c,z\n4,d,w\n'],
    ['merge-conflict', 'id,n\n<<<<<<< a\nx,a\n=======\n2,b\n>>>>>>> b\n'],
    ['wrong-delimiter', 'id,n\nx,a\n2,b\n', { delimiter: ';' }],
  ])('%s says what was not checked', (rule, text, options = {}) => {
    const { findings } = lint(text, { ...options, schema, rules: { [rule]: 'warn' } });
    expect(findings).toContainEqual(
      expect.objectContaining({ rule: 'schema-type', message: expect.stringContaining('checked against the schema') }),
    );
  });
});
