import fc from 'fast-check';
import { CsvError, exportStream, OptionError, parse } from '../../src';
import { exported } from '../support/exporting';
import { repeatRows } from '../support/library';

const schemaOf = (field: object) => ({ fields: [{ name: 'a', ...field }, { name: 'b' }] });
const textOf = (cells: string[]) => `a;b\n${cells.map((cell) => `${cell};x\n`).join('')}`;
const run = (field: object, cells: string[], options = {}) =>
  exported(textOf(cells), { schema: schemaOf(field), delimiter: ';', normalize: true, ...options });
const columnOf = ({ table }: { table: string }) =>
  table
    .split('\n')
    .slice(1, -1)
    .map((line) => line.slice(0, -2));
const refusal = (field: object, cells: string[], options = {}) =>
  run(field, cells, options).then(
    () => 'none',
    ({ finding }: CsvError) => `${finding.line}: ${finding.message}`,
  );

const ANY_DATE = { type: 'date', format: 'any' };
const WITH_UNITS = { type: 'number', bareNumber: false };

test.each([
  [
    { type: 'number', decimalChar: ',', groupChar: '.' },
    ['1.234,50', '-0,10', '+,5', '1.234'],
    ['1234.50', '-0.10', '0.5', '1234'],
  ],
  [{ type: 'number', groupChar: ',' }, ['12,34,567', '5.', '1.5E-3', 'inf'], ['1234567', '5', '1.5E-3', 'INF']],
  [{ type: 'integer' }, ['123456789012345678901234567890', '000'], ['123456789012345678901234567890', '0']],
  [WITH_UNITS, ['$5.00', '-$1', '2'], ['5.00', '-1', '2']],
  [WITH_UNITS, ['5 EUR', '2'], ['5', '2']],
  [{ type: 'boolean' }, ['TRUE', '0'], ['true', 'false']],
  [{ type: 'date', format: '%d %b %Y %H:%M' }, ['3 Apr 2024 00:00'], ['2024-04-03']],
  [{ type: 'datetime', format: '%d.%m.%Y %H:%M' }, ['3.4.2024 9:05'], ['2024-04-03T09:05:00']],
  [
    { type: 'datetime', format: 'any' },
    ['2024-04-03 23:30:00.1234560-0530', '3 April 2024 1pm UTC'],
    ['2024-04-03T23:30:00.1234560-05:30', '2024-04-03T13:00:00Z'],
  ],
  [
    { type: 'string', missingValues: ['NA'] },
    ['NA', '', ' 01 ', '"NULL"', 'NULL'],
    ['', '""', ' 01 ', '"NULL"', 'NULL'],
  ],
  [{ type: 'integer' }, ['""'], ['']],
])('%j writes %j', async (field, cells, written) => {
  const result = await run(field, cells);
  expect(columnOf(result)).toEqual(written);
  expect(result.report.findings.filter(({ rule }) => rule.startsWith('schema'))).toEqual([]);
});

test('the copy reads back as the same numbers', () => {
  const number = fc.tuple(fc.bigInt(), fc.stringMatching(/^\d{1,25}$/));
  return fc.assert(
    fc.asyncProperty(fc.array(number, { minLength: 1 }), async (numbers) => {
      const cells = numbers.map(([whole, part]) => `${whole.toLocaleString('de')},${part}`);
      const result = await run({ type: 'number', decimalChar: ',', groupChar: '.' }, cells);
      expect(columnOf(result)).toEqual(numbers.map(([whole, part]) => `${whole}.${part}`));
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('it needs a schema', () => {
  expect(() => exportStream('a\n1\n', { normalize: true })).toThrow(OptionError);
});

describe('the columns', () => {
  const fields = [{ name: 'id', type: 'integer' }, { name: 'note' }, { name: 'paid', type: 'boolean' }];
  const options = { schema: { fields, fieldsMatch: 'partial' }, normalize: true };

  test('that the schema lacks are kept at the end, and those that the file lacks are empty', async () => {
    expect(await exported('zip,paid,id\n01001,1,07\n', options)).toMatchObject({
      table: 'id,note,paid,zip\n7,,true,01001\n',
      extraColumns: ['zip'],
      emptyColumns: ['note'],
    });
  });

  test('of a file without a header get none', async () => {
    expect((await exported('07,x,1\n', { ...options, header: false })).table).toBe('7,x,true\n');
  });

  test('keep the surplus of a record whose width is not checked', async () => {
    const { table } = await exported('paid,id\n1,2\n0,3,more\n1,4\n', { ...options, rules: { 'field-count': 'off' } });
    expect(table).toContain('3,,false,more\n');
  });

  test('a lone missing value does not become a blank line', async () => {
    const schema = { fields: [fields[0]], missingValues: ['NA'] };
    expect((await exported('id\n1\nNA\n', { schema, normalize: true })).table).toBe('id\n1\n""\n');
  });
});

describe('a value whose meaning is in doubt', () => {
  test('takes the order of day and month that any other date shows', async () => {
    const filler = Array<string>(20_000).fill('03/04/2024');
    expect(new Set(columnOf(await run(ANY_DATE, [...filler, '04/13/2024'])))).toEqual(
      new Set(['2024-03-04', '2024-04-13']),
    );
    expect(columnOf(await run(ANY_DATE, ['13/04/2024', '03/04/2024']))).toEqual(['2024-04-13', '2024-04-03']);
  });

  test.each([
    [ANY_DATE, ['01/01/2024', '03/04/2024', '05/06/2024'], /^3: .*no other date shows/],
    [WITH_UNITS, ['$5', '€5'], /^3: .*another unit than "\$5" on line 2/],
    [WITH_UNITS, ['5 MIO', '6'], /^3: .*another unit/],
    [WITH_UNITS, ['0.5', '50%'], /^3: .*another unit/],
  ])('stops the export of %j with %j, with or without rejects', async (field, cells, message) => {
    expect(await refusal(field, cells)).toMatch(message);
    expect(await refusal(field, cells, { rejects: true })).toMatch(message);
    expect(await refusal(field, cells, { rules: { 'schema-type': 'off' } })).toMatch(message);
  });

  test('stops it if the column has both orders, though the other order could be rejected', async () => {
    expect(await refusal(ANY_DATE, ['13/04/2024', '03/04/2024', '04/13/2024'], { rejects: true })).toMatch(
      'both orders',
    );
  });

  test.each([
    [{ type: 'number', decimalChar: ',', groupChar: '.' }, '1.5', 'may be a decimal mark'],
    [{ type: 'integer', groupChar: ',' }, '0,125', 'may be a decimal mark'],
    [WITH_UNITS, '(5)', 'negative'],
    [ANY_DATE, '24-03-15', 'which part is the year'],
    [ANY_DATE, '2024-03-15 23:00', 'time of day'],
    [{ type: 'date', format: '%d/%m' }, '03/04', 'no year'],
    [{ type: 'time', format: '%F %T' }, '2024-03-15 23:00:00', 'has a date'],
    [{ type: 'time', format: '%I:%M' }, '12:30', 'no AM or PM'],
    [{ type: 'year', format: '%m/%Y' }, '03/2024', 'more parts'],
  ])('is rejected for %j if it is %s', async (field, cell, message) => {
    const { rejects, exportedCount } = await run(field, [...Array<string>(300).fill(''), cell], { rejects: true });
    expect(rejects).toMatchObject([{ line: '302', message: expect.stringContaining(message) }]);
    expect(exportedCount).toBe(300);
  });

  test.each([
    [{ type: 'date', format: '%d/%m/%y' }, '03/04/55', '2055-04-03', '1969 to 2068'],
    [ANY_DATE, 'April 2031', '2031-04-01', 'first day'],
    [{ type: 'time', format: 'any' }, '10:00 CST', '10:00:00-06:00', 'North America'],
    [WITH_UNITS, '95%', '95', 'the unit "%"'],
  ])('gets one warning if the schema %j settles %s', async (field, cell, written, message) => {
    const result = await run(field, [cell, cell]);
    expect(columnOf(result)).toEqual([written, written]);
    expect(result.report.findings).toMatchObject([{ severity: 'warning', message: expect.stringContaining(message) }]);
  });
});

describe('with other options', () => {
  const fields = [
    { name: 'day', type: 'date', format: 'any' },
    { name: 'item' },
    { name: 'qty', type: 'number', decimalChar: ',', title: 'Quantity' },
  ];
  const options = { schema: { fields }, looseHeader: true, normalize: true };

  test('fixes are made first, checks see the values, and the rejects hold the text of the input', async () => {
    const text = 'Quantity;Item;Day\n1,5;3" pipe;03/04/2024\n-1,0;nut;13/04/2024\n';
    const { table, rejected } = await exported(text, { ...options, rejects: true, unsafe: true, checks: ['qty > 0'] });
    expect(table).toBe('day,item,qty\n2024-04-03,"3"" pipe",1.5\n');
    expect(rejected).toEqual(["3 check '-1,0;nut;13/04/2024"]);
  });

  test('for is about the normalized copy', async () => {
    const text = `day;item;qty\n${repeatRows(3, (index) => `13/04/2024;0100${index};1,5\n`)}`;
    const { table, copyReport } = await exported(text, { ...options, for: ['pandas'] });
    expect(parse(table)[1]).toEqual(['2024-04-13', '01000', '1.5']);
    expect(copyReport?.findings.map(({ columnName }) => columnName)).toEqual(['item']);
  });
});
