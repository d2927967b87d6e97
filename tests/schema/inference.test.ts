import fc from 'fast-check';
import { inferSchema, lint, stringify } from '../../src';
import { project } from '../support/command';
import { repeatRows } from '../support/library';
import { seeded } from '../support/seeded';
import { anyString, tableOf } from '../support/tables';

const column = (values: string[]) => stringify([['v'], ...values.map((value) => [value])]);

test.each([
  [';', '3.400', true],
  [';', '3.4', false],
  [';', '0.400', false],
  [',', '3.400', false],
])('with the delimiter "%s", 1.200 beside %s may be thousands: %s', (delimiter, last, isAmbiguous) => {
  const text = `id;sum\n${'1;850\n2;1.200\n'.repeat(2_000)}3;${last}\n`.replaceAll(';', delimiter);
  expect(inferSchema(text).fields[1]).toEqual({
    name: 'sum',
    type: 'number',
    ...(isAmbiguous && { description: expect.stringContaining('If it groups thousands') }),
  });
});

describe('types', () => {
  test.each<[string[], object]>([
    [['1', '-20', ''], { type: 'integer' }],
    [['1', '2.5'], { type: 'number' }],
    [['0,5', '2'], { type: 'number', decimalChar: ',' }],
    [['1,5', '2'], { type: 'number', decimalChar: ',', description: expect.stringContaining('lists') }],
    [['', 'NA'], { type: 'string', description: expect.stringContaining('empty') }],
    [['1', '#N/A'], { type: 'integer', missingValues: ['', '#N/A'] }],
    [['2024-02-29T10:00:00+0000'], { type: 'datetime', format: '%Y-%m-%dT%H:%M:%S%z' }],
    [['2024-02-29 10:00:00 +0000'], { type: 'datetime', format: '%Y-%m-%d %H:%M:%S %z' }],
    [['12', '007'], { type: 'string' }],
    [['true', 'FALSE'], { type: 'boolean' }],
    [['1', 'NA'], { type: 'integer', missingValues: ['', 'NA'] }],
    [['2024-02-29'], { type: 'date' }],
    [['01/02/2024', '13/02/2024'], { type: 'date', format: '%d/%m/%Y' }],
    [
      ['01/02/2024', '03/04/2024'],
      { type: 'date', format: 'any', description: expect.stringMatching(/day-first.*month-first/) },
    ],
    [['01/02/24 10:30'], { type: 'datetime', format: 'any', description: expect.stringContaining('Ambiguous') }],
    [['7.01', '1,646.44'], { type: 'number', groupChar: ',' }],
    [['7,01', '3.278,92'], { type: 'number', decimalChar: ',', groupChar: '.' }],
    [['7,01', '3\xa0278,92'], { type: 'number', decimalChar: ',', groupChar: '\xa0' }],
    [['12', "1'200"], { type: 'integer', groupChar: "'" }],
    [['12', '12,34,567'], { type: 'integer', groupChar: ',' }],
    [['12', '1,234'], { type: 'integer', groupChar: ',', description: expect.stringContaining('Ambiguous') }],
    [['$7.01', '-$1,200', '3'], { type: 'number', groupChar: ',', bareNumber: false }],
    [['7,5 €', '-12 €'], { type: 'number', decimalChar: ',', bareNumber: false }],
    [['+5%', '-12%'], { type: 'integer', bareNumber: false }],
    [['$5', '€5'], { type: 'string', description: expect.stringContaining('several units') }],
    [['$5.00', '($7.00)'], { type: 'string' }],
    [['Room 5', 'Room 7'], { type: 'string' }],
    [['+49', '+33'], { type: 'string' }],
    [['612 345 678', '698 765 432'], { type: 'string', description: expect.stringContaining('codes') }],
    [['1.5', 'NaN', '-Inf'], { type: 'number', missingValues: ['', 'NaN'] }],
    [['INF'], { type: 'string' }],
    [[...Array(9).fill('12345'), '01234'], { type: 'string' }],
    [[...Array(99).fill('1'), ...'abcdef'], { type: 'string' }],
    [['2024-02-29 10:00:00'], { type: 'datetime', format: '%Y-%m-%d %H:%M:%S' }],
    [[...Array(50_000).fill('1'), 'x'], { type: 'string', description: expect.stringContaining('line 50,002') }],
  ])('case %#', (values, field) => {
    expect(inferSchema(column(values)).fields).toEqual([{ name: 'v', ...field }]);
  });

  test('a comma before three digits is a decimal mark where the delimiter is a semicolon', () => {
    expect(inferSchema('a;b\n1,234;x\n12;y\n').fields[0]).toMatchObject({ type: 'number', decimalChar: ',' });
  });

  test('the few cells that keep a column from its type are named, wherever they stand', () => {
    const days = ['tbc', ...Array(20).fill('2024-02-29'), '2023-02-29'];
    expect(inferSchema(column(days)).fields[0].description).toBe(
      'This column would have the type "date" but for "tbc" on line 2 and "2023-02-29" on line 23. Correct them, and infer the schema again.',
    );
  });

  test.each([['1,646.44'], ['3.278,92'], ['$7.01'], ['12%'], ['03/04/2024']])('after %s, a word fails', (value) => {
    const schema = inferSchema(column([value]));
    expect(lint(column([value, 'twelve']), { schema }).findings.map(({ line }) => line)).toEqual([3]);
  });

  test('every amount passes its own inferred schema', () => {
    const parts = fc.constantFrom(...'- + $ € % kr EUR 0 1 12 234 234 000 . , e5'.split(' '), ' ', '\xa0', "'");
    const amount = fc.array(parts, { minLength: 1, maxLength: 5 }).map((each) => each.join(''));
    fc.assert(
      fc.property(fc.array(amount, { minLength: 1, maxLength: 2 }), (values) => {
        const text = column(values);
        expect(lint(text, { delimiter: ',', schema: inferSchema(text, { delimiter: ',' }) }).errorCount).toBe(0);
      }),
      seeded(1_000),
    );
  });

  test('every table passes its own inferred schema', () => {
    const typed = fc.constantFrom(
      '1',
      '-2',
      '007',
      '1.5',
      '1,5',
      'true',
      '',
      'NA',
      '2024-02-29',
      '01/02/2024',
      '13/02/2024',
      '10:30',
      '{}',
      'P1D',
    );
    fc.assert(
      fc.property(tableOf(fc.oneof({ arbitrary: typed, weight: 6 }, anyString), 4), (rows) => {
        const text = stringify(rows);
        expect(lint(text, { delimiter: ',', schema: inferSchema(text, { delimiter: ',' }) }).errorCount).toBe(0);
      }),
      seeded(),
    );
  });
});

describe('constraints', () => {
  const COLUMNS: Record<string, (row: number) => string | number> = {
    symbol: (row) => `X${row * 7919}`,
    serial: (row) => 500 + row,
    day: (row) => new Date(Date.UTC(2031, 0, row + 1)).toISOString().slice(0, 10),
    customer_id: (row) => 1_000_003 * row,
    name: (row) => `Firm ${row}`,
    price: (row) => `${row}.25`,
    state: (row) => ['open', 'sent', 'closed'][row % 3],
    rareState: (row) => (row === 3 ? 'lost' : ['open', 'sent'][row % 2]),
    month: (row) => ['Jan', 'Feb', 'Mar', 'Apr'][Math.floor(row / 15)] ?? 'May',
    currency: () => 'EUR',
    note: (row) => (row % 2 ? '' : `n ${row}`),
    weight: (row) => (row === 5 ? 'NA' : row % 4),
  };
  const lineOf = (row: number) => `${Object.values(COLUMNS).map((cell) => cell(row))}\n`;
  const rows = (count: number) => `${Object.keys(COLUMNS)}\n${repeatRows(count, lineOf)}`;
  const constraintsIn = (text: string) =>
    Object.fromEntries(
      inferSchema(text, { withConstraints: true }).fields.map((each) => [each.name, each.constraints]),
    );

  test('are those that the data clearly shows', () => {
    const [required, key] = [{ required: true }, { required: true, unique: true }];
    expect(constraintsIn(rows(60))).toEqual({
      ...{ symbol: key, serial: key, day: key, state: { ...required, enum: ['closed', 'open', 'sent'] } },
      ...{ customer_id: required, name: required, price: required, rareState: required, month: required },
      currency: required,
    });
  });

  test('pass more rows of the same kind, and catch damage', () => {
    const schema = inferSchema(rows(60), { withConstraints: true });
    expect(lint(rows(200), { schema }).findings).toEqual([]);
    const damaged = rows(60) + lineOf(0) + lineOf(60).replace('open', 'opne') + lineOf(61).replace('EUR', '');
    expect(new Set(lint(damaged, { schema }).findings.map(({ rule }) => rule))).toEqual(
      new Set(['schema-unique', 'schema-constraint', 'schema-required']),
    );
  });

  test('are not drawn from a few records', () => {
    expect(constraintsIn(rows(10))).toEqual({});
  });

  test('are added by the flag or the config key, and only then', () => {
    const { csvLint } = project({ 'a.csv': rows(60), 'c.json': { withConstraints: true } });
    const outputs = [[], ['--with-constraints'], ['-c', 'c.json']].map(
      (args) => csvLint(['--infer-schema', 'a.csv', ...args]).stdout,
    );
    expect(outputs.map((output) => output.includes('"required"'))).toEqual([false, true, true]);
    expect([csvLint(['--with-constraints', 'a.csv']).status, csvLint(['-c', 'c.json', 'a.csv']).status]).toEqual([
      2, 0,
    ]);
  });
});

test('the command says when the names that it infers look like data', () => {
  const data = '2025-03-01,ash,-12.50\n2025-03-02,elm,-3.00\n2025-03-03,oak,-8.00\n';
  const { csvLint } = project({ 'bare.csv': data, 'named.csv': `day,item,sum\n${data}` });
  expect(csvLint(['--infer-schema', 'bare.csv']).stderr).toContain('add --no-header');
  expect(csvLint(['--infer-schema', '--no-header', 'bare.csv']).stderr).toBe('');
  expect(csvLint(['--infer-schema', 'named.csv']).stderr).toBe('');
});
