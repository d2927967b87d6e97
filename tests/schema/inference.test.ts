import fc from 'fast-check';
import { inferSchema, lint, stringify } from '../../src';
import { project } from '../support/command';
import { repeatRows } from '../support/library';
import { seeded } from '../support/seeded';
import { anyString, tableOf } from '../support/tables';

const column = (values: string[]) => stringify([['v'], ...values.map((value) => [value])]);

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
    [['01/02/2024', '03/04/2024'], { type: 'string', description: expect.stringMatching(/day-first.*month-first/) }],
    [['2024-02-29 10:00:00'], { type: 'datetime', format: '%Y-%m-%d %H:%M:%S' }],
    [[...Array(50_000).fill('1'), 'x'], { type: 'string' }],
  ])('case %#', (values, field) => {
    expect(inferSchema(column(values)).fields).toEqual([{ name: 'v', ...field }]);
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
