import fc from 'fast-check';
import { lint, OptionError, stringify } from '../../src';
import { places, repeatRows, wording } from '../support/library';
import { seeded } from '../support/seeded';

const fieldsNamed = (...names: string[]) => names.map((name) => ({ name }));
const oneField = (field: object) => ({ schema: { fields: [{ name: 'v', ...field }] } });
const column = (values: string[]) => stringify([['v'], ...values.map((value) => [value])]);

/** The values that fail. An escape character that no value has keeps every record from the skim and the byte checks. */
function failing(field: object, values: string[], escape?: string) {
  const text = column(values);
  return lint(text, { ...oneField(field), escape }).findings.flatMap(({ rule, record }) =>
    rule.startsWith('schema') ? (values[record! - 2] ?? rule) : [],
  );
}

test.each<[object, string[], string[]]>([
  [{ type: 'string', format: 'email' }, ['a.b+c@d.test'], ['a@b', 'a b@c.test', 'a@@c.test']],
  [{ type: 'string', format: 'uri' }, ['urn:x:1', 'https://a.test/'], ['a.test/x']],
  [{ type: 'string', format: 'uuid' }, ['123e4567-e89b-12d3-a456-426614174000'], ['123e4567']],
  [{ type: 'string', format: 'binary' }, ['YQ=='], ['YQ=']],
  [{ type: 'integer' }, ['-0', '+7', '123456789012345678901234567890'], ['1.0', '-', ' 1', '1e3']],
  [{ type: 'integer', groupChar: ',', bareNumber: false }, ['$1,000', '-5%'], ['1.5', 'x']],
  [
    { type: 'number', groupChar: ',' },
    ['-1,000.5', '+12,34,567', '1,000e3', '.5'],
    ['-,5', '1,,2', ',1', '1,', '1,.5', '1.0,0', '1,e3', '1e1,0'],
  ],
  [{ type: 'number' }, ['1.', '.5', '-1E-3', 'nan', '-INF'], ['.', '1e', '1,5', '0x1', 'Infinity', '1.2.3']],
  [{ type: 'boolean', trueValues: ['ja'] }, ['ja', 'false'], ['true']],
  [{ type: 'object' }, ['{}'], ['[]', '{']],
  [{ type: 'array', constraints: { maxLength: 1 } }, ['[1]'], ['[1,2]', '{}']],
  [{ type: 'list', itemType: 'date', delimiter: ';' }, ['2024-01-01;2024-01-02'], ['2024-01-01;x']],
  [{ type: 'date' }, ['2000-02-29', '0001-01-01'], ['1900-02-29', '2024-00-10', '2024-1-1', '2024-04-31']],
  [{ type: 'date', format: '%d %b %Y' }, ['1 feb 2024'], ['30 Feb 2024']],
  [{ type: 'date', format: '%Y-%j' }, ['2024-366'], ['2023-366']],
  [{ type: 'date', format: 'any' }, ['10th Jan 1969', '31/12/2024'], ['soon']],
  [{ type: 'time', format: '%I:%M %p', constraints: { maximum: '1:00 PM' } }, ['12:30 AM', '12:59 pm'], ['1:01 PM']],
  [
    { type: 'datetime', constraints: { minimum: '2024-01-01T00:00:00Z' } },
    ['2023-12-31T23:00:00.5-01:00'],
    ['2024-01-01T00:59:59.999+01:00', '2024-01-01 10:00:00'],
  ],
  [{ type: 'year', constraints: { minimum: 2000 } }, ['2000'], ['1999', '99']],
  [{ type: 'yearmonth', constraints: { exclusiveMaximum: '2024-02' } }, ['2024-01'], ['2024-02', '2023-13']],
  [{ type: 'duration', constraints: { maximum: 'P1M' } }, ['P27D', 'PT0.5S', '-P1Y'], ['P30D', 'P2M', 'P', 'PT']],
  [{ type: 'string', constraints: { pattern: '[\\w-.]+' } }, ['a-b.c'], ['a b']],
  [{ type: 'number', bareNumber: false, constraints: { minimum: 0 } }, ['€5'], ['−5 €']],
  [{ type: 'datetime', format: 'any' }, ['Jan 5, 2020 3:00 PM', 'Mon, 06 Jan 2020 10:00:00 GMT'], ['soon']],
  [
    { type: 'date', format: 'any' },
    ['2031', '2031-04', '2031-Apr', 'April 2031', '20310405', '2031-095', '2031-W14-6', '5 Apr 31', 'Sept. 5, 2031'],
    ['2031-13', '2031-02-30', '2031-366', '2031-W53', 'Apricot 2031', '12', '13/13/2031', '2031-04-05 x'],
  ],
  [
    { type: 'datetime', format: 'any', constraints: { enum: ['2031-04-05T10:00:00Z'] } },
    [
      ...['2031-04-05T12:00:00+0200', '2031-04-05 12:00+02', '20310405T100000Z', '2031-04-05T10', '20310405100000'],
      ...['Sat Apr 5 10:00:00 +0000 2031', 'April 5, 2031 at 5 am EST', '2031-04-05 10:00:00.000 UTC'],
    ],
    ['2031-04-05T10:00:00+02:00', '2031-04-05T25:00', '10:00'],
  ],
  [
    { type: 'time', format: 'any' },
    ['9:30', '09:30:00Z', '0930', '9 pm', '09:30-05:00'],
    ['13 pm', '9:60', '2031-04-05'],
  ],
  [{ type: 'date', format: '%Y-W%W-%w', constraints: { enum: ['2031-02-03'] } }, ['2031-W05-1'], ['2031-W05-0']],
  [{ type: 'date', format: '%Y %U %a', constraints: { enum: ['2031-02-02'] } }, ['2031 05 Sun'], ['2031 05 Mon']],
  [{ type: 'date', format: '%G-W%V', constraints: { minimum: '2019-12-30' } }, ['2020-W01', '2020-W53'], ['2021-W53']],
  [{ type: 'datetime', format: '%c' }, ['Sat Apr  5 10:00:00 2031'], ['2031-04-05']],
  [{ type: 'datetime', format: 'DD/MM/YYYY hh:mm' }, ['31/12/2030 23:59'], ['12/31/2030 23:59']],
  [{ type: 'yearmonth', format: '%m/%Y', constraints: { minimum: '2031-02' } }, ['02/2031'], ['01/2031', '2031-02']],
  [{ format: 'email' }, ['a@b.test'], ['a']],
  [{ type: 'string', constraints: { enum: [1, true, null] } }, ['1', 'true'], ['2']],
  [{ type: 'integer', constraints: { enum: [1, ''] } }, ['1', ''], ['2']],
  [{ constraints: { pattern: '\\p{IsArabic}+\\P{IsBasicLatin}' } }, ['بابé'], ['بابe']],
  [{ constraints: { pattern: '\\w+' } }, ['a_é+€'], ['a-b', 'a b']],
  [{ constraints: { pattern: '[a-z\\–]+\\ \\€[\\w-[\\_]]' } }, ['a–b €x'], ['a-b €x', 'a €_']],
  [{ constraints: { pattern: '([a-z]{1,50} ){2,30}' } }, ['a b ', 'ab '.repeat(30)], ['a ', 'ab '.repeat(31)]],
  [
    { constraints: { pattern: 'a{1500,2500}' } },
    ['a'.repeat(1500), 'a'.repeat(2500)],
    ['a'.repeat(1499), 'a'.repeat(2501)],
  ],
  [{ constraints: { pattern: 'a{1001,}b{,2}' } }, ['a'.repeat(1001), `${'a'.repeat(3000)}bb`], ['a'.repeat(1000)]],
  [
    { type: 'number', bareNumber: false, constraints: { minimum: 0 } },
    ['t-shirts 5', '5-day', '5.-'],
    ['EUR - 5', '-EUR 5', 'EUR -$5', '5-'],
  ],
  [
    { type: 'array', arrayItem: { type: 'integer', constraints: { maximum: 9, required: true } } },
    ['[]', '[1,"2"]'],
    ['[1.5]', '[1,10]', '[null]', '[[1]]'],
  ],
  [{ type: 'array', arrayItem: { type: 'string' } }, ['["a",null]'], ['[7]']],
  [{ type: 'array', arrayItem: { type: 'object', constraints: { minLength: 2 } } }, ['[]'], ['[{"toString":1}]']],
  [{ type: 'array', arrayItem: { type: 'list', itemType: 'integer' } }, ['[[1]]'], ['[[{"toString":1}]]']],
  [{ type: 'array', arrayItem: { type: 'year', format: '%y' } }, ['["31"]'], ['[{"toString":1}]']],
  [{ type: 'array', arrayItem: { type: 'geopoint', format: 'array' } }, ['[[1,2]]'], ['[[{"toString":1},2]]']],
  [{ type: 'geopoint' }, ['-180, 90'], ['1,2,3', ',']],
  [{ type: 'geojson' }, ['{"type":"Point","coordinates":[1,2]}'], ['{"type":"Point","coordinates":[1]}']],
  [{ type: 'geojson', format: 'topojson' }, ['{"type":"Topology","objects":{},"arcs":[]}'], ['{"type":"Topology"}']],
  [{ type: 'string', constraints: { minLength: 2, maxLength: 2 } }, ['📦📦', 'a"'], ['📦', '"', 'abc']],
  [{ type: 'integer', constraints: { maximum: '9007199254740992' } }, ['9007199254740992'], ['9007199254740993']],
  [
    { type: 'number', constraints: { exclusiveMinimum: 0, maximum: 0.3 } },
    ['0.30', '1e-400'],
    ['0', '-0.0', '0.30000000000000001', 'NaN'],
  ],
  [{ type: 'number', constraints: { enum: [1.5, '2'] } }, ['1.50', '2.0'], ['3']],
  [{ type: 'integer', missingValues: ['-1', { value: '?' }], constraints: { required: true } }, ['1'], ['-1', '?', '']],
  [{ type: 'string', constraints: { pattern: '[a-z-[aeiou]]+\\d' } }, ['xyz٣'], ['abc1']],
  [{ type: 'string', constraints: { pattern: '^(a+)+$' } }, ['aaa'], [`${'a'.repeat(5000)}!`]],
  [
    { type: 'object', constraints: { jsonSchema: { properties: { a: { pattern: '^(a+)+$' } }, required: ['a'] } } },
    ['{"a":"aa"}'],
    ['{}', `{"a":"${'a'.repeat(5000)}!"}`],
  ],
  [{ type: 'array', constraints: { jsonSchema: { type: 'array', items: { $ref: '#' } } } }, ['[[[]]]'], ['[[1]]']],
  [{ type: 'object', constraints: { unique: true } }, ['{"a":1,"b":2}'], ['{"b":2, "a":1}']],
])('%j takes %j', (field, good, bad) => {
  expect(failing(field, [...good, ...bad])).toEqual(bad);
});

test.each<[string, object, string[], string[]]>([
  [
    'an earlier date shows the order',
    { maximum: '2031-04-30' },
    ['04/13/2031', '04/06/2031', '06/04/2031'],
    ['06/04/2031'],
  ],
  ['a later date shows it', { maximum: '2031-04-30' }, ['04/06/2031', '06/04/2031', '04/13/2031'], ['06/04/2031']],
  ['no date shows it, and one order fits', { maximum: '2031-04-30' }, ['04/06/2031', '04/07/2031'], []],
  ['no date shows it, and neither fits', { maximum: '2031-04-30' }, ['04/06/2031', '06/04/2031'], ['04/06/2031']],
  ['one date has the other order', {}, ['13/04/2031', '14/04/2031', '04/15/2031'], ['04/15/2031']],
  ['the first date has the other order', {}, ['13/04/2031', '04/14/2031', '04/15/2031', '04/16/2031'], ['04/14/2031']],
  ['keys follow it', { unique: true }, ['04/13/2031', '04/06/2031', '2031-06-04', '2031-04-06'], ['2031-04-06']],
  ['keys come before it shows', { unique: true }, ['04/06/2031', '04/13/2031', '06/04/2031'], []],
])('the format any, where %s', (_, constraints, values, bad) => {
  expect(failing({ type: 'date', format: 'any', constraints }, values)).toEqual(bad);
});

test('checking on the bytes agrees with the full check', () => {
  const numeric = fc.string({ unit: fc.constantFrom(...'0011259-.+"'), maxLength: 18 });
  const dates = fc
    .tuple(fc.constantFrom('1900', '2000', '2023', '2024', '20x4'), fc.nat(13), fc.nat(32))
    .map((parts) => parts.map((part) => String(part).padStart(2, '0')).join('-'));
  const fields = fc.constantFrom<object>(
    { type: 'integer', constraints: { minimum: -10, exclusiveMaximum: 100 } },
    { type: 'number', constraints: { exclusiveMinimum: 0, maximum: 1.1 } },
    { type: 'number', groupChar: '.', decimalChar: ',' },
    { type: 'date', constraints: { minimum: '2000-02-29' } },
    { type: 'string', constraints: { minLength: 3, maxLength: 5 } },
    { type: 'string', missingValues: ['0'], constraints: { required: true, enum: ['0', '1', '""'] } },
    { type: 'boolean' },
  );
  fc.assert(
    fc.property(fields, fc.array(fc.oneof(numeric, dates), { maxLength: 40, size: 'max' }), (field, values) => {
      expect(failing(field, values)).toEqual(failing(field, values, '\\'));
    }),
    seeded(),
  );
});

test.each([
  [
    { type: 'string', constraints: { enum: ['open', 'closed'] } },
    ['clsoed'],
    '"clsoed" in column "v" is not one of the allowed values. Did you mean "closed"?',
  ],
  [{ constraints: { unique: true } }, ['a', 'b', 'a'], 'first used on line 2'],
  [{ type: 'date' }, ['31/12/2024'], '"format": "%d/%m/%Y" (day first)'],
  [{ type: 'date' }, ['2023-02-29'], 'no such day'],
  [{ type: 'number' }, ['1,5'], '"decimalChar": ","'],
  [{ type: 'number' }, ['NA'], '"missingValues"'],
  [{ type: 'integer', constraints: { maximum: 9 } }, ['10'], 'at most 9'],
])('the finding for %j says what was expected', (field, values, text) => {
  expect(wording(column(values), oneField(field))).toContain(text);
});

test.each([
  ['exact', 'a,b,c', []],
  ['exact', 'a,c,b', ['1:3']],
  ['exact', 'a,c', ['1:4']],
  ['exact', 'a,x,b,c', ['1:3']],
  ['exact', 'a, B,c', ['1:3']],
  ['exact', '1,2,3', ['1:1']],
  ['equal', 'c,a,b', []],
  ['equal', 'c,a,b,x', ['1:7']],
  ['subset', 'x,c,a,b', []],
  ['subset', 'a,b', ['1:4']],
  ['superset', 'c,a', []],
  ['superset', 'c,a,zzz', ['1:5']],
  ['partial', 'x,b', []],
  ['partial', 'x,y', ['1:1']],
])(
  'with fieldsMatch %s the header %s has findings at %j, however many rows follow',
  (fieldsMatch, header, expected) => {
    const text = `${header}\n${`${header.replace(/[^,]+/g, '9')}\n`.repeat(5)}`;
    expect(places(text, { schema: { fields: fieldsNamed('a', 'b', 'c'), fieldsMatch } })).toEqual(
      expected.map((place) => `schema-header ${place}`),
    );
  },
);

describe('keys', () => {
  const fields = [
    { name: 'id', type: 'integer' },
    { name: 'parent', type: 'integer' },
  ];
  const toSelf = { fields, foreignKeys: [{ fields: 'parent', reference: { resource: '', fields: 'id' } }] };

  test('duplicates are found among many keys', () => {
    const text = `id,parent\n${repeatRows(150_000, (index) => `${index},${index % 7}\n`)}0,0\n0149999,3\n5,6\n`;
    const { findings } = lint(text, { schema: { fields, primaryKey: ['id', 'parent'] } });
    expect(findings.map(({ message }) => /line ([\d,]+)/.exec(message)?.[1])).toEqual(['2', '150,001']);
  });

  test('a key may refer forward, or to a record with a structural error', () => {
    expect(places('id,parent\n1,3\n2,9\n3,1,x\n4,\n', { schema: toSelf })).toEqual([
      'schema-foreign-key 3:3',
      'field-count 4:4',
    ]);
  });

  test('a key into a resource that is not at hand is reported, and is no error', () => {
    const schema = { fields, foreignKeys: [{ fields: 'parent', reference: { resource: 'other', fields: 'id' } }] };
    expect(lint('id,parent\n1,2\n', { schema })).toMatchObject({
      valid: true,
      findings: [{ rule: 'schema-descriptor', severity: 'warning', message: expect.stringContaining('not checked') }],
    });
  });
});

test('a record with a structural error gets no schema finding, and a file without a header is matched by position', () => {
  const schema = { fields: [{ name: 'a', type: 'integer' }, { name: 'b' }] };
  expect(places('a,b\nx,3" tin\n', { schema })).toEqual(['bare-quote 2:4']);
  expect(places('x,y\n1,z\n', { schema, header: false })).toEqual(['schema-type 1:1']);
  expect(places('', { schema })).toEqual(['schema-header 1:1', 'empty-file 1:1']);
});

test.each([
  [{}, 'schema.fields: is missing'],
  [oneField({ type: 'intger' }).schema, 'schema.fields[0].type: "intger" is not supported. Did you mean "integer"?'],
  [
    oneField({ constraints: { maxlength: 1 } }).schema,
    'constraints.maxlength: unknown constraint. Did you mean "maxLength"?',
  ],
  [oneField({ type: 'int' }).schema, 'Did you mean "integer"?'],
  [oneField({ type: 'integer', constraints: { min: 1 } }).schema, 'Did you mean "minimum"?'],
  [oneField({ constraints: { requried: true } }).schema, 'Did you mean "required"?'],
  [oneField({ constraints: { required: 'yes' } }).schema, 'required: must be true or false'],
  [oneField({ constraints: { pattern: '[a-' } }).schema, 'pattern: is not a regular expression'],
  [oneField({ type: 'array', constraints: { jsonSchema: { type: 7 } } }).schema, 'jsonSchema: cannot be used'],
  [
    oneField({ type: 'string', categories: ['a'], constraints: { enum: ['b'] } }).schema,
    'enum[0]: is not one of the categories',
  ],
  [{ fields: fieldsNamed('id'), primaryKey: ['ID'] }, 'schema.primaryKey[0]: there is no field "ID"'],
])('the malformed schema %j names its place', (schema, message) => {
  expect(() => lint('', { schema })).toThrow(OptionError);
  expect(() => lint('', { schema })).toThrow(message);
});

test('listed dates far down a file still show the order of day and month', () => {
  const constraints = { enum: ['01/02/2024', '04/13/2024', '13/04/2024'] };
  const schema = { fields: [{ name: 'id' }, { name: 'day', type: 'date', format: 'any', constraints }] };
  const text = `id,day\n${'1,13/04/2024\n'.repeat(300)}2,04/13/2024\n3,13/04/2024\n`;
  expect(lint(text, { schema }).findings).toMatchObject([{ rule: 'schema-type', line: 302 }]);
});

test.each([
  [{ dependencies: { a: { $ref: '#' } } }, '{"a":1}'],
  [{ const: { a: 1 } }, '{"valueOf":1}'],
])('a value on which the jsonSchema %j throws is a finding', (jsonSchema, value) => {
  expect(lint(column([value]), oneField({ type: 'object', constraints: { jsonSchema } })).findings).toMatchObject([
    { rule: 'schema-constraint', line: 2, message: expect.stringContaining('cannot be checked against') },
  ]);
});
