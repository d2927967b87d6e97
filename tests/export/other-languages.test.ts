import { type CsvError, parse } from '../../src';
import { exported } from '../support/exporting';

const normalized = (text: string, schema: object | string, options = {}) =>
  exported(text, { schema: schema as object, normalize: true, looseHeader: true, ...options }).then(
    ({ table }) => table,
    ({ finding }: CsvError) => finding.message,
  );
const cast = (text: string, schema: object | string) =>
  parse(text, { schema, columns: true, cast: true, looseHeader: true });

describe('JSON Schema', () => {
  const schema = {
    properties: {
      qty: { type: 'integer', title: 'Quantity', examples: [12] },
      paid: { type: ['boolean', 'null'] },
      at: { type: 'string', format: 'date-time' },
      code: { type: ['string', 'number'] },
      size: { type: ['integer', 'boolean'] },
    },
  };
  const TEXT = 'Size,CODE,At,Paid,Quantity\nFALSE,1.50,2024-04-03t10:00:00z,TRUE,+4\n07,007,,,9007199254740993\n';

  test('its values are normalized and cast', async () => {
    expect(await normalized(TEXT, schema)).toBe(
      'qty,paid,at,code,size\n4,true,2024-04-03T10:00:00Z,1.50,false\n9007199254740993,,,007,7\n',
    );
    expect(cast(TEXT, schema)).toEqual([
      { qty: 4, paid: true, at: new Date('2024-04-03T10:00Z'), code: 1.5, size: false },
      { qty: 9007199254740993n, paid: null, at: null, code: '007', size: 7 },
    ]);
  });

  test('a message has its title and its example', async () => {
    expect(await normalized('qty,code\nx,1\n', schema)).toBe(
      '"x" in column "qty" (Quantity) is not an integer. A valid value is "12".',
    );
  });
});

describe('CSV on the Web', () => {
  const metadataOf = (column: object) => ({
    '@context': 'http://www.w3.org/ns/csvw',
    url: 't.csv',
    tableSchema: {
      columns: [
        { name: 'a', titles: 'First one', ...column },
        { name: 'b', titles: 'Other' },
      ],
    },
  });
  const GERMAN = { base: 'decimal', format: { decimalChar: ',', groupChar: '.' } };

  test.each([
    [{ datatype: GERMAN }, ' 1.234,50', '1234.50', 1234.5],
    [{ datatype: GERMAN }, '12,5%', '0.125', 0.125],
    [{ datatype: { base: 'date', format: 'd/M/yyyy' } }, '3/4/2024', '2024-04-03', new Date('2024-04-03')],
    [{ datatype: 'date' }, '2024-04-03+02:00', '2024-04-03+02:00', '2024-04-03+02:00'],
    [
      { datatype: { base: 'dateTime', format: 'd.M.yyyy HH:mmX' } },
      '3.4.2024 10:00+02',
      '2024-04-03T10:00:00+02:00',
      new Date('2024-04-03T08:00Z'),
    ],
    [{ datatype: 'gYear' }, '-0044', '-0044', -44],
    [{ datatype: { base: 'boolean', format: 'J|N' } }, 'N', 'false', false],
    [{ datatype: 'integer', default: '5' }, '', '5', 5],
    [{ datatype: 'integer', null: 'NA' }, 'NA', '', null],
    [{ datatype: 'integer', null: '-', separator: ';' }, '01; -;3', '1;;3', [1, null, 3]],
  ])('%j writes %j as %j', async (column, cell, written, value) => {
    const text = `OTHER,first-one\nx,"${cell}"\n`;
    expect(await normalized(text, metadataOf(column))).toBe(`a,b\n${written},x\n`);
    expect(cast(text, metadataOf(column))).toEqual([{ a: value, b: 'x' }]);
  });

  test('a group mark that may be a decimal mark is in doubt', async () => {
    expect(await normalized('First one,Other\n1.5,x\n', metadataOf({ datatype: GERMAN }))).toMatch('decimal mark');
  });
});

describe('SQL', () => {
  const columnOf = (type: string) => `CREATE TABLE t (a ${type}, b text)`;
  const textOf = (cells: string[]) => `a,b\n${cells.map((cell) => `${cell},x\n`).join('')}`;

  test.each([
    ['bigint', ' +9007199254740993', '9007199254740993', 9007199254740993n],
    ['numeric(6,2)', '1.505', '1.505', 1.505],
    ['float8', '-Infinity', '-INF', -Infinity],
    ['boolean', 'Y', 'true', true],
    ['text', '""', '""', ''],
    ['text', '', '', null],
    ['date', '3 April 2024', '2024-04-03', new Date('2024-04-03')],
    ['date', 'infinity', 'infinity', 'infinity'],
    ['time', '1:05:09.250 pm', '13:05:09.250', '13:05:09.250'],
    ['timestamp', '2024-04-03 10:00', '2024-04-03T10:00:00', new Date('2024-04-03T10:00Z')],
    ['timestamptz', '2024-07-03 10:00 Europe/Vienna', '2024-07-03T10:00:00+02:00', new Date('2024-07-03T08:00Z')],
    ['jsonb', '[1.5]', '[1.5]', [1.5]],
    ['int[]', '"{{1,NULL},{03,4}}"', '"{{1,NULL},{03,4}}"', JSON.parse('[[1,null],[3,4]]')],
  ])('a %s that is %j is written as %j', async (type, cell, written, value) => {
    expect(await normalized(textOf([cell]), columnOf(type))).toBe(textOf([written]));
    expect(cast(textOf([cell]), columnOf(type))).toEqual([{ a: value, b: 'x' }]);
  });

  test('the month comes first only if another date shows it', async () => {
    const { table, report } = await exported(textOf(['03/04/2024', '04/13/2024']), {
      schema: { sql: columnOf('date') },
      normalize: true,
    });
    expect([table, report.findings]).toEqual([textOf(['2024-03-04', '2024-04-13']), []]);
    expect(await normalized(textOf(['03/04/2024']), columnOf('date'))).toMatch('no other date shows which');
    expect(await normalized(textOf(['03/04/2024', '13/04/2024']), columnOf('date'), { rejects: true })).toMatch(
      'other dates have the day first',
    );
  });

  test.each([
    ['date', 'today', 'by the clock'],
    ['date', '03/04/05', 'month first'],
    ['date', '2024-04-03 10:00', 'lose its time'],
    ['time', '2024-04-03 10:00+02', 'lose its date'],
    ['date[]', '{03/04/2024}', 'month first'],
  ])('a %s that is %j is in doubt', async (type, cell, message) => {
    expect(await normalized(textOf([cell]), columnOf(type))).toMatch(message);
  });

  test('a column that the database fills is not written empty', async () => {
    const schema =
      "CREATE TABLE t (id serial, first_name text, state text DEFAULT 'new', note text, qty int CHECK (qty % 2 = 0))";
    expect(await normalized('QTY,First Name\n04,Ann\n', schema)).toBe('first_name,note,qty\nAnn,,4\n');
    expect(await normalized('QTY,First Name\n3,Ann\n', schema)).toMatch('qty');
    expect(cast('QTY,First Name\n04,Ann\n', schema)).toEqual([{ first_name: 'Ann', note: null, qty: 4 }]);
  });
});
