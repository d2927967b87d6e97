import fc from 'fast-check';
import { lint } from '../../src';
import { places, wording } from '../support/library';

const row = (properties: object, more: object = {}) => ({ type: 'object', properties, ...more });
const fileOf = (values: string[]) => `v,w\n${values.map((value) => `"${value.replaceAll('"', '""')}",x\n`).join('')}`;
const said = (text: string, schema: object) =>
  lint(text, { schema }).findings.map(({ line, column, message }) => `${line}:${column} ${message}`);

function refused(schema: object, values: string[]) {
  const { findings } = lint(fileOf(values), { schema, maxFindings: 0 });
  return findings.map(({ line, message }) => values[line - 2] ?? message);
}

test.each<[unknown, string[], string[]]>([
  [{ type: 'integer', minimum: 1 }, ['1', '007', '+2', ''], ['0', '1.0', '1e3', ' 1', 'NA']],
  [{ type: 'number', exclusiveMaximum: 10 }, ['9.99', '-1e3', '.5'], ['10', 'NaN', 'inf', '1,5', '0x1']],
  [{ type: 'number', multipleOf: 0.01 }, ['19.99', '0.07', '123456789.29'], ['0.005']],
  [{ type: 'boolean' }, ['true', 'FALSE', '1'], ['yes']],
  [{ type: 'string', minLength: 2, maxLength: 3 }, ['007', '😀😀'], ['😀', '1234']],
  [{ type: 'string', pattern: '^\\S+\\.gz$' }, ['a.gz', 'é.gz'], ['a b.gz', 'a\u00a0b.gz', 'a.gz\n']],
  [{ type: 'string', pattern: '^a|\\d$' }, ['ab', 'b1'], ['ba']],
  [{ type: 'string', pattern: '^.{2}$' }, ['ab', '😀😀'], ['😀']],
  [{ type: 'string', pattern: '^\\p{Lu}\\-\\d{1,2000}\\Z' }, ['É-1'], ['é-1']],
  [{ type: 'string', pattern: '^(?!tmp)(?=.*\\d)\\w+$' }, ['a1'], ['tmp1', 'ab']],
  [{ type: 'string', pattern: '^(a+)+$' }, ['aa'], [`${'a'.repeat(200)}!`]],
  [{ type: 'string', format: 'date' }, ['2024-02-29'], ['2023-02-29', '1/2/2024']],
  [{ type: 'string', format: 'date-time' }, ['2024-01-01T10:00:00Z'], ['2024-01-01T10:00:00']],
  [{ type: 'string', format: 'email' }, ['a@example.org'], ['a@', 'é@example.org']],
  [{ type: 'string', format: 'uuid' }, ['123e4567-e89b-12d3-a456-426614174000'], ['123']],
  [{ type: 'null' }, [''], ['x']],
  [false, [''], ['x']],
  [{ enum: [1, 2.5, '03', true] }, ['1', '1.0', '2.5', '03', 'true'], ['3', 'x']],
  [{ minimum: 1 }, ['1', 'text'], ['0']],
  [{ type: ['integer', 'string'], minimum: 1, maxLength: 3 }, ['1234', '000', 'abc'], ['0', 'abcd']],
  [{ anyOf: [{ type: 'integer', minimum: 1 }, { type: 'null' }] }, ['1', ''], ['0', 'x']],
  [
    {
      anyOf: [
        { type: 'integer', minimum: 10 },
        { type: 'string', pattern: '^\\d$' },
      ],
    },
    ['10', '5'],
    ['-5'],
  ],
  [{ oneOf: [{ const: 'a' }, { const: 'b' }] }, ['a'], ['c']],
  [{ not: { enum: ['none'] } }, ['some'], ['none']],
  [{ type: 'array', items: { type: 'integer' }, uniqueItems: true }, ['[1,2]'], ['[1,"a"]', '[1,1]', '1,2', '[1']],
  [{ type: 'object', required: ['a'] }, ['{"a":1}'], ['{}', '[]']],
])('a property %j', (v, good, bad) => {
  expect(refused(row({ v }), [...good, ...bad])).toEqual(bad);
  expect(refused(row({ v }), [...Array(400).fill(good[0]), ...good, ...bad])).toEqual(bad);
});

test('passing over records changes no verdict of ajv', () => {
  const keywords = fc.record(
    {
      type: fc.constantFrom('string', 'integer', 'number', 'boolean', ['integer', 'null'], ['number', 'string']),
      minimum: fc.constantFrom(0, 1.5),
      exclusiveMaximum: fc.constantFrom(7, 100),
      maxLength: fc.constantFrom(1, 3),
      pattern: fc.constantFrom('^\\d+$', 'a|^1', '^[^a]*$', '\\.\\d?$', '\\ba'),
      enum: fc.constantFrom([1, 7], ['a', '1', null], [1.5, 'é']),
      format: fc.constantFrom('date', 'email'),
    },
    { requiredKeys: [] },
  );
  const values = [
    '',
    '0',
    '1',
    '01',
    '7',
    '1.5',
    '1.',
    '-0',
    '1e1',
    'a',
    'ba',
    'é',
    ' 1',
    'true',
    '2024-01-01',
    'a@b.co',
  ];
  fc.assert(
    fc.property(keywords, fc.boolean(), (v, isRequired) => {
      const schema = row({ v }, { required: isRequired ? ['v'] : [] });
      const alone = refused(schema, values);
      const long = refused(schema, [...Array(220).fill('1'), ...values]);
      expect(long.slice(alone.includes('1') ? 220 : 0)).toEqual(alone);
    }),
    { seed: 27, numRuns: 60 },
  );
});

describe('rules across columns', () => {
  test('a condition is named with its values', () => {
    const schema = row(
      { kind: { type: 'string' } },
      {
        if: { properties: { kind: { const: 'pair' } } },
        then: { required: ['mate'] },
        else: { properties: { mate: false } },
      },
    );
    expect(said('kind,mate\npair,\npair,b\none,b\n', schema)).toEqual([
      '2:6 Column "mate" requires a value when "kind" is "pair", but this field is empty.',
      '4:5 "b" in column "mate" is not allowed when "kind" is "one".',
    ]);
    expect(said('kind,x\npair,1\n', schema)).toEqual([
      '2:1 Column "mate" requires a value when "kind" is "pair", but the file has no such column.',
    ]);
  });

  test('a value of the wrong type meets no condition', () => {
    const schema = row({ a: { type: 'integer' } }, { if: row({ a: { minimum: 5 } }), then: { required: ['b'] } });
    expect(places('a,b\nx,\n5,\n', { schema })).toEqual(['schema-type 2:1', 'schema-required 3:3']);
  });

  test('of a choice, the branch that was meant is reported', () => {
    const branch = (kind: string, value: object) => row({ kind: { const: kind }, value }, { required: ['value'] });
    const $defs = {
      count: branch('count', { type: 'integer', minimum: 1 }),
      code: branch('code', { type: 'string', maxLength: 2 }),
    };
    const schema = { $defs, oneOf: [{ $ref: '#/$defs/count' }, { $ref: '#/$defs/code' }] };
    expect(said('kind,value\ncount,12\ncode,12\ncount,0\ncode,abc\nother,1\n', schema)).toEqual([
      '4:7 "0" in column "value" is out of range: it must be at least 1.',
      '5:6 "abc" in column "value" has 3 characters, but must have at most 2.',
      '6:1 "other" in column "kind" is not one of the allowed values.',
    ]);
  });

  test.each<[object, string]>([
    [
      { anyOf: [{ required: ['b'] }, { required: ['c'] }] },
      '2:3 Column "b" or "c" requires a value, but none has one.',
    ],
    [{ dependentRequired: { a: ['c'] } }, '2:4 Column "c" requires a value when "a" has one, but this field is empty.'],
    [{ not: { required: ['a'] } }, '2:1 This record is ruled out by "not".'],
    [{ minProperties: 2 }, '2:1 This record has 1 value, but must have at least 2.'],
    [
      { patternProperties: { '^a': { type: 'integer', minimum: 2 } } },
      '2:1 "1" in column "a" is out of range: it must be at least 2.',
    ],
    [
      { additionalProperties: { type: 'boolean', const: false } },
      '2:1 "1" in column "a" is not one of the allowed values.',
    ],
  ])('%j', (more, expected) => expect(said('a,b,c\n1,,\n', row({ b: {} }, more))).toEqual([expected]));
});

describe('the header', () => {
  test('a column that is required or not allowed is one finding', () => {
    const text = 'a,x\n1,1\n2,2\n';
    expect(places(text, { schema: row({ a: {} }, { required: ['b'] }) })).toEqual(['schema-header 1:4']);
    expect(places(text, { schema: row({ a: {} }, { additionalProperties: false }) })).toEqual(['schema-header 1:3']);
    expect(places(text, { schema: { allOf: [row({ a: {} })], unevaluatedProperties: false } })).toEqual([
      'schema-header 1:3',
    ]);
    expect(
      places(text, { schema: row({ a: {} }, { patternProperties: { x: {} }, additionalProperties: false }) }),
    ).toEqual([]);
  });

  test('a name that propertyNames rules out is one finding', () =>
    expect(places('a,B\n1,1\n2,2\n', { schema: row({ a: {} }, { propertyNames: { pattern: '^[a-z]$' } }) })).toEqual([
      'schema-header 1:3',
    ]));

  test('a column that is almost an optional property is not passed in silence', () =>
    expect(wording('a,Unit Price\n1,x\n', { schema: row({ a: {}, unit_price: { type: 'number' } }) })).toContain(
      '"Unit Price" was not checked against the property "unit_price"',
    ));

  test.each([
    ['emial', 1],
    ['E-mai', 1],
    ['phone3', 0],
    ['remark', 0],
  ])('the column %s gets %d warnings that it may be a misspelt optional one', (name, count) => {
    const partial = { fields: [{ name: 'a' }, { name: 'email' }, { name: 'phone2' }], fieldsMatch: 'partial' };
    for (const schema of [row({ a: {}, email: { format: 'email' }, phone2: {} }), partial])
      for (const looseHeader of [false, true]) {
        const { valid, findings } = lint(`a,${name}\n1,x\n`, { schema, looseHeader });
        expect([valid, findings.map(({ message }) => message)]).toEqual([
          true,
          Array(count).fill(expect.stringMatching(/not checked against the \w+ "email"/)),
        ]);
      }
  });

  test('a loose header and no header both reach the properties', () => {
    const schema = row({ unit_price: { type: 'number' }, b: {} }, { required: ['unit_price'] });
    expect(places('b,Unit Price\nx,y\n', { schema, looseHeader: true })).toEqual(['schema-type 2:3']);
    expect(places('1,x\ny,x\n', { schema, header: false })).toEqual(['schema-type 2:1']);
  });

  test('a column may have the name of a member of every object', () =>
    expect(
      places('constructor,b\n,x\n', {
        schema: row({ constructor: { type: 'string' } }, { required: ['constructor'] }),
      }),
    ).toEqual(['schema-required 2:1']));
});

test('as qsv writes it, a required column that may be null may be empty but not absent', () => {
  const properties = { id: { type: ['integer', 'null'], enum: [null, 1, 2] }, name: { type: ['string'] } };
  const schema = row(properties, {
    $schema: 'https://json-schema.org/draft-07/schema',
    required: ['id', 'name'],
    uniqueCombinedWith: ['id', 'name'],
  });
  expect(places('id,name\n,a\n1,\n2,b\n2,b\n', { schema })).toEqual(['schema-required 3:3', 'schema-unique 5:1']);
  expect(places('name,x\na,b\n', { schema })).toEqual(['schema-header 1:7']);
});

test('an array of rows may limit their number, and ask that they differ', () => {
  const schema = {
    type: 'array',
    items: { $ref: '#/definitions/row' },
    minItems: 2,
    maxItems: 3,
    uniqueItems: true,
    definitions: { row: row({ a: { type: 'integer' } }) },
  };
  expect(places('a,b\n1,x\n1,y\n01,x\n', { schema })).toEqual(['schema-unique 4:1']);
  expect(wording('a,b\n1,x\n', { schema })).toContain('has 1 record of data, but must have at least 2');
  expect(wording('a,b\n1,x\n2,x\n3,x\n4,x\n', { schema })).toContain('at most 3');
});

test.each<[object, object]>([
  [
    { $schema: 'http://json-schema.org/draft-04/schema#', id: 'urn:x' },
    { minimum: 1, exclusiveMinimum: true },
  ],
  [{}, { minimum: 1, exclusiveMinimum: true }],
  [{ $schema: 'http://json-schema.org/draft-06/schema#' }, { exclusiveMinimum: 1 }],
  [
    { $schema: 'https://json-schema.org/draft/2019-09/schema', $defs: { a: { $anchor: 'n', minimum: 2 } } },
    { $ref: '#n' },
  ],
  [{ $id: 'https://example.org/a', $defs: { a: { $id: 'n', minimum: 2 } } }, { $ref: 'https://example.org/n' }],
  [{ components: { schemas: { 'a/b': { minimum: 2, nullable: true } } } }, { $ref: '#/components/schemas/a~1b' }],
])('drafts and references: %j', (more, v) =>
  expect(refused(row({ v: { type: 'integer', ...v } }, more), ['1', '2'])).toEqual(['1']),
);

test.each<[string, object]>([
  ['no network request', { $ref: 'https://example.org/s.json' }],
  ['no network request', { not: { $ref: 'https://example.org/s.json' } }],
  ['could run for too long', { not: { pattern: '(.)\\1' } }],
  ['could run for too long', { oneOf: [{ pattern: 'a(?=b)' }, { pattern: '(?<=b)a' }] }],
  ['the format "currency" is not known', { format: 'currency' }],
  ['Did you mean "maxLength"?', { maxlength: 0 }],
  ['a keyword of qsv', { dynamicEnum: 'codes.csv' }],
])('what is not checked is said, and fails no record: %s', (text, v) => {
  expect(new Set(places(fileOf(['a']), { schema: row({ v }) }))).toEqual(new Set(['schema-descriptor 1:1']));
  expect(wording(fileOf(['a']), { schema: row({ v }) })).toContain(text);
});

test('the other rules still hold beside a part that is not checked', () =>
  expect(places(fileOf(['abc']), { schema: row({ v: { pattern: '(.)\\1', maxLength: 2 } }) })).toContain(
    'schema-constraint 2:1',
  ));

test.each<[string, object]>([
  ['schema.properties.v.minimum: must be a number', row({ v: { minimum: '1' } })],
  ['schema.properties.v.required: must be a list', row({ v: { required: true } })],
  ['schema.properties.v.pattern: is not a regular expression', row({ v: { pattern: '[' } })],
  ['schema.properties.v.$ref: there is nothing at', row({ v: { $ref: '#/$defs/none' } })],
  ['refers to itself without end', row({ v: {} }, { allOf: [{ $ref: '#' }] })],
  ['schema.items.type: must be "object"', { type: 'array', items: { type: 'array' } }],
  ['says nothing of any column', { $schema: 'http://json-schema.org/draft-07/schema#', type: 'array' }],
])('a malformed schema is refused: %s', (message, schema) =>
  expect(() => lint(fileOf(['a']), { schema })).toThrow(message),
);

test("a finding has its constraint as data, and the schema's own errorMessage as help", () => {
  const schema = row({ v: { type: 'integer', maximum: 5, errorMessage: 'Count up to five.' } });
  expect(lint(fileOf(['6']), { schema }).findings).toMatchObject([
    { value: '6', constraint: { name: 'maximum', limit: 5 }, help: 'Count up to five.' },
  ]);
});

describe('two columns of one name', () => {
  const errorsIn = (schema: object, looseHeader = false) =>
    lint('id,qty,qty\n1,2,many\n', { schema: { type: 'object', ...schema }, looseHeader })
      .findings.filter(({ severity }) => severity === 'error')
      .map(({ column, constraint }) => `${column} ${constraint?.name}`);
  const [id, qty] = [{ type: 'integer' }, { type: 'integer' }];

  test.each([
    { properties: { id, qty } },
    { properties: { id, qty, qt: {} }, additionalProperties: false },
    { properties: { id }, patternProperties: { '^q': qty } },
    { properties: { id }, additionalProperties: qty },
  ])('are one error under %j', (schema) => {
    expect([errorsIn(schema), errorsIn(schema, true)]).toEqual([['8 duplicateColumn'], ['8 duplicateColumn']]);
  });

  test('are no error if the schema says nothing about them', () => {
    expect(errorsIn({ properties: { id } })).toEqual([]);
  });
});
