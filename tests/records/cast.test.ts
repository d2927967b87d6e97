import { CsvError, type Finding, OptionError, parse, parseStream } from '../../src';
import { collect, inChunks, repeatRows } from '../support/library';
import { longTest } from '../support/long';

const schemaOf = (field: object) => ({ fields: [{ name: 'a', ...field }, { name: 'b' }] });
const textOf = (cells: string[]) => `a,b\n${cells.map((cell) => `"${cell.replaceAll('"', '""')}",x\n`).join('')}`;
const cast = (field: object, cells: string[], options = {}) =>
  parse(textOf(cells), { schema: schemaOf(field), columns: true, cast: true, ...options }).map(({ a }) => a);

test.each([
  [{ type: 'integer' }, ['4', '-007', '', '9007199254740993'], [4, -7, null, 9007199254740993n]],
  [{ type: 'number' }, ['1.50', '.5', '1e3', 'NaN', '-inf'], [1.5, 0.5, 1000, NaN, -Infinity]],
  [{ type: 'number' }, ['0.12345678901234567890', '1e999', '1e-999'], ['0.12345678901234567890', '1e999', '1e-999']],
  [{ type: 'number', decimalChar: ',', groupChar: '.' }, ['1.234,50', '1.234'], [1234.5, 1234]],
  [{ type: 'number', bareNumber: false }, ['€ 5', '-€.5', '7', '3- €'], [5, -0.5, 7, -3]],
  [{ type: 'boolean', trueValues: ['ja'], falseValues: ['nein'] }, ['ja', 'nein'], [true, false]],
  [{ type: 'string', missingValues: ['NA'] }, ['01001', '', 'NA'], ['01001', '', null]],
  [{ type: 'date', format: '%d/%m/%Y' }, ['03/04/2024'], [new Date('2024-04-03')]],
  [{ type: 'date' }, ['0001-01-01'], [new Date('0001-01-01')]],
  [
    { type: 'datetime' },
    ['2024-04-03T10:00:00+02:00', '2024-04-03T10:00:00.120000', '2024-04-03T10:00:00.123456Z'],
    [new Date('2024-04-03T08:00Z'), new Date('2024-04-03T10:00:00.12Z'), '2024-04-03T10:00:00.123456Z'],
  ],
  [{ type: 'time', format: '%I:%M %p' }, ['1:05 PM'], ['13:05:00']],
  [{ type: 'year' }, ['2024'], [2024]],
  [{ type: 'yearmonth', format: '%m/%Y' }, ['4/2024'], ['2024-04']],
  [{ type: 'list', itemType: 'integer' }, ['1,2'], [[1, 2]]],
  [{ type: 'geopoint' }, ['8.5, 47.25'], [[8.5, 47.25]]],
  [{ type: 'geopoint', format: 'object' }, ['{"lat":2,"lon":"1"}'], [[1, 2]]],
  [{ type: 'object' }, ['{"id":9007199254740993,"n":1.5,"s":"\\"1"}'], [{ id: '9007199254740993', n: 1.5, s: '"1' }]],
])('%j casts %j', (field, cells, values) => {
  expect(cast(field, cells)).toEqual(values);
});

test('without columns, the rows are arrays and the header stays as it is', () => {
  expect(parse('a,b\n1,2\n', { schema: schemaOf({ type: 'integer' }), cast: true })).toEqual([
    ['a', 'b'],
    [1, '2'],
  ]);
});

test('it needs a schema', () => {
  expect(() => parse('a\n1\n', { cast: true })).toThrow(OptionError);
});

test('a value of the wrong type throws even if that rule is off, and stays text with lenient', () => {
  expect(() => cast({ type: 'integer' }, ['x'], { rules: { 'schema-type': 'off' } })).toThrow(CsvError);
  expect(cast({ type: 'integer' }, ['x', '2'], { lenient: true })).toEqual(['x', 2]);
});

test('a repeated header and a short record give no row without its types', () => {
  const options = { schema: schemaOf({ type: 'integer' }), columns: true, cast: true } as const;
  expect(() => parse('a,b\n1,x\na,b\n', options)).toThrow('repeated-header');
  expect(parse('a,b\n1,x\n2\n3,y\n', { ...options, rules: { 'field-count': 'off' } })[1]).toEqual({ a: 2, b: null });
});

test('nullValue, converters and raw work with it', () => {
  const options = {
    schema: schemaOf({ type: 'integer' }),
    columns: true,
    cast: true,
    nullValue: 0,
    raw: true,
  } as const;
  expect(parse('a,b\n,x\n', { ...options, converters: (text) => text.toUpperCase() })).toEqual([
    { record: { a: 0, b: 'X' }, raw: ['', 'x'] },
  ]);
});

describe('the keys of a row', () => {
  const fields = [{ name: 'qty', type: 'integer', title: 'Quantity' }, { name: 'note' }];

  test("are the fields' names under a loose header, with or without cast", () => {
    const options = { schema: { fields }, columns: true, looseHeader: true } as const;
    expect(parse('NOTE,Quantity\nx,4\n', options)).toEqual([{ qty: '4', note: 'x' }]);
    expect(parse('NOTE,Quantity\nx,4\n', { ...options, cast: true })).toEqual([{ qty: 4, note: 'x' }]);
  });

  test('include a field that the file lacks, and a column that the schema lacks', () => {
    const options = { schema: { fields, fieldsMatch: 'partial' }, columns: true, cast: true } as const;
    expect(parse('QTY,qty\n01,4\n', { ...options, headerConverters: (name) => name.toLowerCase().trim() })).toEqual([
      { qty_2: '01', qty: 4, note: null },
    ]);
  });

  test('choose the fields, if a list of columns names them', () => {
    expect(parse('x,4\n', { schema: { fields }, columns: ['note', 'qty'], cast: true })).toEqual([
      { qty: 4, note: 'x' },
    ]);
  });
});

describe('reading options apply before the schema', () => {
  const fields = [
    { name: 'id', type: 'integer', constraints: { unique: true } },
    { name: 'name', constraints: { required: true } },
  ];
  const read = (text: string, options = {}) =>
    parse(text, { schema: { fields }, columns: true, trim: true, ...options });
  // The kernel tests cells from record 200 on.
  const many = `id,name\n${repeatRows(400, (index) => `${index + 1},ash\n`)}`;

  test('trim', () => {
    expect(read('id , name\n 4 , ash\n', { cast: true })).toEqual([{ id: 4, name: 'ash' }]);
    expect(() => read(`${many}401, \n`)).toThrow('schema-required');
    expect(() => read(`${many}7 ,elm\n`)).toThrow('schema-unique');
    expect(() => read('id,name\n" 4",ash\n')).toThrow('schema-type');
  });

  test('headerConverters, though the names as they are written still fit', () => {
    expect(read('ID,Name!\n4,ash\n', { headerConverters: 'identifier' })).toEqual([{ id: '4', name: 'ash' }]);
    expect(read('id,name\n4,ash\n', { headerConverters: (name: string) => `_${name}` })).toEqual([
      { _id: '4', _name: 'ash' },
    ]);
  });
});

describe('dates whose order of day and month the schema leaves open', () => {
  const field = { type: 'date', format: 'any' };
  const options = { schema: schemaOf(field), columns: true, cast: true } as const;

  test('take the order that a later date shows, in any chunks', async () => {
    const cells = ['03/04/2024', '2024-01-02', '04/13/2024', '05/06/2024'];
    const dates = ['2024-03-04', '2024-01-02', '2024-04-13', '2024-05-06'].map((text) => new Date(text));
    expect(cast(field, cells)).toEqual(dates);
    const rows = await collect(parseStream(inChunks(Buffer.from(textOf(cells)), [3]), options));
    expect(rows.map(({ a }) => a)).toEqual(dates);
  });

  test('are an error if no date shows it, and stay text with lenient', () => {
    expect(() => cast(field, ['03/04/2024'])).toThrow('may have the day or the month first');
    const found: [number, number | undefined][] = [];
    const onFinding = ({ line }: Finding, index?: number) => found.push([line, index]);
    expect(cast(field, ['01/01/2024', '03/04/2024'], { lenient: true, onFinding })).toEqual([
      new Date('2024-01-01'),
      '03/04/2024',
    ]);
    expect(found).toEqual([[3, 1]]);
  });

  longTest('a stream gives none of them before it fails, and does not wait without end', async () => {
    function* endless() {
      yield 'a,b\n2024-01-02,x\n';
      for (;;) yield '03/04/2024,x\n'.repeat(1000);
    }
    const rows = parseStream(endless(), options);
    expect((await rows.next()).value).toEqual({ a: new Date('2024-01-02'), b: 'x' });
    await expect(rows.next()).rejects.toMatchObject({ finding: { line: 3 } });
  });
});

test('a dash after an amount is never dropped in silence', () => {
  const field = { type: 'number', bareNumber: false };
  for (const amount of ['5.00 -', '5.00 EUR-', '5.00–'])
    expect(() => cast(field, [amount])).toThrow(/may mean that it is negative/);
  expect([cast(field, ['5.00-']), cast(field, ['Fr. 5.-'])]).toEqual([[-5], [5]]);
});
