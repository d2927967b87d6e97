import { lint, parse } from '../../src';
import { exported } from '../support/exporting';
import { places, repeatRows, wording } from '../support/library';

const CONTEXT = 'http://www.w3.org/ns/csvw';
const table = (columns: object[], more: object = {}, inSchema: object = {}) => ({
  '@context': CONTEXT,
  url: 't.csv',
  tableSchema: { columns, ...inSchema },
  ...more,
});
const column = (properties: object, more?: object) => table([{ titles: 'v', ...properties }, { titles: 'w' }], more);
const fileOf = (values: string[]) => `v,w\n${values.map((value) => `"${value}",x\n`).join('')}`;

/** The values that get a finding. */
function refused(properties: object, values: string[]) {
  const { findings } = lint(fileOf(values), { schema: column(properties) });
  return findings.map(({ line, message }) => values[line - 2] ?? message);
}

const formatted = (base: string, format: unknown) => ({ base, format });

describe('datatypes', () => {
  test.each<[unknown, string[], string[]]>([
    ['integer', ['7', '+07', '-0', ' 12\t'], ['1.0', '1e3', '1,000', 'NaN', '5%']],
    ['decimal', ['1.', '.5', '-1.50'], ['1e3', 'INF', '.', '1,5']],
    ['double', ['1e3', '-1.5E-3', 'NaN', 'INF', '-INF'], ['nan', 'Infinity', '1e']],
    ['byte', ['-128', '127'], ['128', '-129']],
    ['unsignedLong', ['18446744073709551615'], ['18446744073709551616', '-1']],
    ['negativeInteger', ['-1'], ['0']],
    ['boolean', ['true', '0'], ['TRUE', 'yes']],
    [
      'date',
      ['2024-02-29', '2024-01-01Z', '-0044-03-15', '12024-01-01+14:00'],
      ['2023-02-29', '2024-1-1', '2024-01-01+15:00'],
    ],
    ['time', ['24:00:00', '09:30:00.25-03:30'], ['9:30:00', '24:00:01', '09:30']],
    ['dateTimeStamp', ['2024-01-01T09:30:00Z'], ['2024-01-01T09:30:00']],
    ['gMonthDay', ['--02-29'], ['--02-30', '02-01']],
    ['gDay', ['---31Z'], ['---32']],
    ['gYearMonth', ['2024-12'], ['2024-13']],
    ['dayTimeDuration', ['P1DT5M'], ['P1M', 'P1Y']],
    ['yearMonthDuration', ['P1Y2M'], ['PT2M', 'P1D']],
    ['NCName', ['a.b-c', 'é'], ['a:b', '1a', 'a b']],
    ['language', ['de-CH'], ['de_CH']],
    [{ base: 'hexBinary', length: 2 }, ['0aFF'], ['0a', '0aF', 'zzzz']],
    [{ base: 'binary', maxLength: 2 }, ['YQ==', 'YW I='], ['YWJj', 'YQ=']],
    [{ base: 'token', maxLength: 3 }, ['a   b'], ['a  bc']],
    [{ maxLength: 3 }, [' a😀c '], ['a  b']],
    [formatted('string', '^[A-Z]{2}\\d$'), ['AB1'], ['AB12', 'ab1']],
    [formatted('string', 'b+'), ['abc'], ['ac']],
    [formatted('duration', '^PT'), ['PT5M'], ['P5D', 'PTx']],
    [formatted('boolean', 'ja|nein'), ['ja', 'nein'], ['true']],
    [
      formatted('decimal', { groupChar: ' ', decimalChar: ',' }),
      ['1 234,5', '12', '-5%'],
      ['1.5', '1,', ',5', '1,2 3'],
    ],
    [formatted('decimal', { groupChar: ',' }), ['1,23,4.5‰'], ['1,,234', ',1', '1,']],
    [formatted('integer', { groupChar: ',' }), ['200%'], ['250%']],
    [formatted('decimal', '#,##0.00'), ['0.50', '-1,234,567.00'], ['.50', '1234.00', '1,23.00', '1.5', '1.500']],
    [formatted('integer', '#,##,##0'), ['12,34,567'], ['1,234,567']],
    [formatted('decimal', '000.#'), ['007', '1234.5'], ['07', '007.', '007.25']],
    [formatted('decimal', '0.0##,###'), ['1.2', '1.234', '1.234,5'], ['1.2345', '1.23,4', '1']],
    [formatted('double', '0.0E+00'), ['1.5E+03', 'NaN'], ['1.5E03', '1.5E+3', '1.5']],
    [formatted('decimal', '+0%'), ['+5%', '-5%'], ['5%', '+5']],
    [formatted('decimal', "$#,##0' net'"), ['$1,000 net', '-$5 net'], ['1,000 net', '-$-5 net']],
    [formatted('decimal', { pattern: '#.##0,00', decimalChar: ',', groupChar: '.' }), ['1.234,50'], ['1,234.50']],
    [formatted('decimal', { pattern: '#,##0.00', decimalChar: ',', groupChar: '.' }), ['1.234,50'], ['1,234.50']],
    [formatted('date', 'd.M.yyyy'), ['1.2.2024', '01.02.2024'], ['30.2.2024', '1/2/2024']],
    [formatted('date', 'dd MMM yy'), ['05 Mar 24'], ['5 Mar 24', '05 March 24']],
    [formatted('time', 'HH:mm:ss.SS X'), ['10:00:00.5 +01', '10:00:00.25 Z'], ['10:00:00.125 Z', '10:00:00.5 +01:00']],
    [formatted('time', 'HHmm xxx'), ['0930 +01:00'], ['0930 Z']],
    [formatted('dateTime', "M/d/yyyy 'at' h:mm a"), ['1/2/2024 at 12:05 AM'], ['1/2/2024 at 13:05 PM']],
    [{ ...formatted('date', 'dd/MM/yyyy'), minExclusive: '2024-01-31' }, ['01/02/2024'], ['31/01/2024']],
    [{ ...formatted('decimal', '0%'), maximum: 0.5 }, ['50%'], ['51%']],
    [{ base: 'gMonth', minimum: '--06' }, ['--11'], ['--05']],
  ])('%j', (datatype, good, bad) => {
    expect(refused({ datatype }, [...good, ...bad])).toEqual(bad);
    // The kernel starts to pass over records only in a longer file.
    const long = [...Array(400).fill(good[0]), ...good, ...bad];
    expect(refused({ datatype }, long)).toEqual(bad);
  });

  test.each<[object, string[], string[]]>([
    [{ required: true, null: ['NA', '-'] }, ['x', ''], ['NA', ' - ']],
    [{ required: true }, ['x', 'é'], ['', '  ']],
    [{ datatype: 'integer', null: 'NA' }, ['NA'], ['']],
    [{ datatype: 'integer', required: true, default: '5' }, ['1', '', ' '], ['x']],
    [{ datatype: { base: 'integer', maximum: 4 }, default: '5' }, ['1'], ['']],
    [{ datatype: { base: 'integer', minimum: 1 }, separator: ';' }, ['1; 2', '', '1;;2'], ['1;x', '1;0']],
    [{ separator: ' ', required: true, null: 'NA', datatype: { minLength: 2 } }, ['ab NA'], ['', 'NA', 'ab c']],
  ])('a column with %j', (properties, good, bad) =>
    expect(refused(properties, [...Array(400).fill(good[0]), ...good, ...bad])).toEqual(bad),
  );

  test('a number is not converted if its one mark could be the decimal mark or group thousands', () => {
    const schema = column({ datatype: formatted('decimal', { groupChar: '.' }) });
    const castOf = (value: string) => parse(fileOf([value]), { schema, columns: true, cast: true });
    expect(lint(fileOf(['1.234']), { schema })).toMatchObject({
      valid: true,
      findings: [{ rule: 'schema-descriptor', help: expect.stringContaining('"decimalChar": ","') }],
    });
    expect(() => castOf('1.234')).toThrow(/both for the decimal mark/);
    expect(['12', '0.234', '1.25'].map((value) => castOf(value)[0].v)).toEqual([12, 0.234, 1.25]);
  });

  test('help speaks of the metadata', () => {
    const helpFor = (datatype: unknown, value: string) => wording(fileOf([value]), { schema: column({ datatype }) });
    expect(helpFor('integer', 'NA')).toContain('the column\'s "null"');
    expect(helpFor('date', '31/01/2024')).toContain('"format": "d/M/yyyy"');
    expect(helpFor('decimal', '1,5')).toContain('"format": { "decimalChar": "," }');
  });

  test('a check sees the values of the datatypes', () => {
    const schema = table([
      { titles: 'day', datatype: formatted('date', 'd.M.yyyy') },
      { titles: 'share', datatype: formatted('decimal', '0%'), default: '10%' },
    ]);
    const checks = ["day < '2024-02-01'", 'share < 0.5'];
    expect(places('day,share\n31.1.2024,\n1.2.2024,50%\n', { schema, checks })).toEqual(['check 3:1', 'check 3:10']);
  });
});

test('a column inherits from its schema, its table and its group, and the nearest wins', () => {
  const columns = [{ titles: 'a' }, { titles: 'b', datatype: 'string', required: false }];
  const schema = { datatype: 'date', null: '-', tables: [table(columns, { datatype: 'integer' }, { required: true })] };
  expect(places('a,b\n1,-\n-,x\nx,x\n', { schema })).toEqual(['schema-required 3:1', 'schema-type 4:1']);
});

describe('titles', () => {
  const schema = table([{ name: 'id', titles: ['Id', 'Nr'] }, { titles: { de: 'Baum', en: 'Tree' } }, {}], {
    lang: 'en-GB',
  });

  test.each([
    ['Nr, Tree,any', []],
    ['Id,Baum,any', ['schema-header 1:4']],
    ['id,Tree,any', ['schema-header 1:1']],
    ['Tree,Id,any', ['schema-header 1:1']],
  ])('%s', (header, expected) => expect(places(`${header}\n1,2,3\n`, { schema })).toEqual(expected));

  test('a name is no title, but its column is still checked', () => {
    const named = table([{ name: 'id', datatype: 'integer' }, { titles: 'b' }]);
    expect(places('id,b\nx,y\n', { schema: named })).toEqual(['schema-header 1:1', 'schema-type 2:1']);
    expect(places('B,ID\ny,1\n', { schema: named, looseHeader: true })).toEqual([]);
  });

  test('a virtual column is not in the file', () =>
    expect(
      places('a,b\n1,2\n', { schema: table([{ titles: 'a' }, { titles: 'b' }, { name: 'c', virtual: true }]) }),
    ).toEqual([]));
});

describe('dialects', () => {
  const columns = [
    { titles: 'n', datatype: 'integer' },
    { titles: 's', datatype: { maxLength: 2 } },
  ];

  test.each<[object, string, string[]]>([
    [{ delimiter: ';', quoteChar: "'" }, "n;s\n1;'a;'\nx;b\n", ['schema-type 3:1']],
    [{ skipRows: 1, commentPrefix: '#' }, '"Two\nlines"\nn,s\n# note\nx,b\n', ['schema-type 5:1']],
    [{ header: false }, 'x,a\n1,b\n', ['schema-type 1:1']],
    [{ skipColumns: 1 }, 'row,n,s\nfirst,x,b\n', ['schema-type 2:7']],
    [{ doubleQuote: false }, 'n,s\n1,"a\\""\n', []],
    [{ trim: false }, 'n,s\n 1 ,ab \n', ['schema-constraint 2:5']],
    [{ skipInitialSpace: true }, 'n, s\n1, ab\n1,ab \n', ['schema-constraint 3:3']],
    [{ skipBlankRows: true }, 'n,s\n\n1,a\n', []],
    [{ lineTerminators: '|' }, 'n,s|1,a|', []],
    [{ headerRowCount: 2 }, 'n,s\ncount,text\n1,a\n', ['schema-descriptor 1:1']],
  ])('%j', (dialect, text, expected) =>
    expect(places(text, { schema: table(columns, { dialect }) })).toEqual(expected),
  );

  test('the default is the comma, and an option wins', () => {
    expect(lint('n;s\n1;a\n', { schema: table(columns) }).valid).toBe(false);
    expect(places('n;s\n1;a\n', { schema: table(columns), delimiter: ';' })).toEqual([]);
    expect(places('n;s\n1;a\n', { schema: { columns } })).toEqual([]);
  });
});

describe('keys', () => {
  const columns = [
    { name: 'id', titles: 'id' },
    { name: 'up', titles: 'up' },
  ];
  const foreignKeys = [{ columnReference: 'up', reference: { resource: 't.csv', columnReference: 'id' } }];

  test('a primary key is compared after trimming, and a missing value may occur once', () => {
    const text = `id,up\n${repeatRows(400, (row) => `k${row},x\n`)} k7,x\n,x\n,x\n`;
    expect(places(text, { schema: table(columns, {}, { primaryKey: 'id' }) })).toEqual([
      'schema-unique 402:1',
      'schema-unique 404:1',
    ]);
  });

  test('a foreign key must match exactly one record', () => {
    const { findings } = lint('id,up\na,b\nb,a\nb,c\nd,\n', { schema: table(columns, {}, { foreignKeys }) });
    expect(findings.map(({ line, message }) => `${line} ${message}`)).toEqual([
      '2 "b" in column "up" matches more than one "id" in this table.',
      '4 "c" in column "up" matches no "id" in this table.',
      '5 "" in column "up" matches no "id" in this table.',
    ]);
  });

  test('a line that repeats the header is checked as a row', () =>
    expect(places('id,up\nid,up\n', { schema: table(columns, {}, { foreignKeys }) })).toContain(
      'schema-foreign-key 2:4',
    ));
});

describe('the metadata itself', () => {
  const key = (reference: object) => ({ foreignKeys: [{ columnReference: 'v', reference }] });
  const named = [{ name: 'v', titles: 'v' }, { titles: 'w' }];

  test.each<[string, object]>([
    ['schema.url', { '@context': CONTEXT, tableSchema: {} }],
    ['schema.tables', { '@context': CONTEXT, tables: [] }],
    ['schema.@context[1].@vocab', column({}, { '@context': [CONTEXT, { '@vocab': 'x' }] })],
    ['schema.@type', column({}, { '@type': 'Schema' })],
    ['schema.dialect.@id', column({}, { dialect: { '@id': '_:d' } })],
    ['schema.dc:title.@list', column({}, { 'dc:title': { '@list': [] } })],
    ['schema.notes[0].@language', column({}, { notes: [{ '@language': 'en' }] })],
    ['schema.dc:x.@id', column({}, { 'dc:x': { '@id': '_:b' } })],
    ['columns[1].name', table([{ name: 'a' }, { name: 'a' }])],
    ['columns[1]: comes after', table([{ virtual: true }, {}])],
    ['datatype.length', column({ datatype: { base: 'date', length: 10 } })],
    ['datatype.minLength', column({ datatype: { minLength: 3, maxLength: 2 } })],
    ['datatype.minimum', column({ datatype: { minimum: 1 } })],
    ['datatype.minInclusive', column({ datatype: { base: 'int', minimum: 1, minInclusive: 2 } })],
    ['datatype.maxExclusive', column({ datatype: { base: 'int', minimum: 1, maxExclusive: 1 } })],
    ['datatype.@id', column({ datatype: { '@id': 'http://www.w3.org/2001/XMLSchema#int' } })],
    ['a title does not count', table(named, {}, key({ resource: 't.csv', columnReference: 'w' }))],
    ['no table has the "url"', table(named, {}, key({ resource: 'u.csv', columnReference: 'v' }))],
    ['either "resource" or', table(named, {}, key({ columnReference: 'v' }))],
    ['has several tables', { tables: [column({}), column({}, { url: 'u.csv' })] }],
  ])('is refused at %s', (place, schema) => expect(() => lint(fileOf(['1']), { schema })).toThrow(place));

  test.each<[string, object]>([
    ['Did you mean "required"?', column({ requierd: true })],
    ['It belongs to a schema.', column({}, { primaryKey: 'v' })],
    ['required is ignored: it must be true or false', column({ required: 'yes' })],
    ['Did you mean "integer"?', column({ datatype: 'xsd:integer' })],
    ['not a number pattern', column({ datatype: formatted('integer', '0#') })],
    ['not a regular expression', column({ datatype: formatted('string', '(') })],
    ['could run for too long', column({ datatype: formatted('string', '(a)\\1') })],
    ['two spellings', column({ datatype: formatted('boolean', 'YN') })],
    ['it must be an integer', column({ datatype: { base: 'integer', minimum: 'low' } })],
    ['not a name that the standard allows', column({ name: 'a b' })],
    ['lang is ignored', column({ lang: 'not_a_tag' })],
    ['trim is ignored', column({}, { dialect: { trim: 1 } })],
    ['primaryKey is ignored', table(named, {}, { primaryKey: 'w' })],
    ['it is another file', { url: 't.csv', tableSchema: 's.json' }],
    ['no network request', { url: 't.csv', tableSchema: 'https://example.org/s.json' }],
  ])('warns: %s', (text, schema) => {
    expect(places(fileOf(['1']), { schema })).toEqual(['schema-descriptor 1:1']);
    expect(wording(fileOf(['1']), { schema })).toContain(text);
  });

  test("the file's name chooses its table", () => {
    const schema = { tables: [column({}), column({ datatype: 'date' }, { url: 'data/u%201.csv' })] };
    expect(places(fileOf(['1']), { schema, fileName: 't.csv' })).toEqual([]);
    expect(places(fileOf(['1']), { schema, fileName: 'u 1.csv' })).toEqual(['schema-type 2:1']);
  });
});

describe('nothing is lost in a conversion', () => {
  const cast = (base: string, format: string, value: string) =>
    parse(fileOf([value]), { schema: column({ datatype: { base, format } }), cast: true })[1][0];

  test.each([
    ['date', 'yyyy-MM-dd HH:mm', '2031-01-05 13:30', 'has a time of day'],
    ['time', 'd.M.y HH:mm', '5.1.2031 13:30', 'has a date'],
    ['gYear', 'MM/yyyy', '05/2031', 'has more parts'],
    ['gMonthDay', 'yyyy-MM-dd', '2031-01-05', 'has more parts'],
    ['time', 'HH:mm a', '13:30 AM', 'is not a time'],
    ['time', 'HH:mm a', '00:30 PM', 'is not a time'],
  ])('a %s of the form %s cannot be %s', (base, format, value, message) => {
    expect(() => cast(base, format, value)).toThrow(message);
  });

  test('midnight, quoted text and an hour that agrees with its half of the day are converted', () => {
    expect(cast('date', 'yyyy-MM-dd HH:mm', '2031-01-05 00:00')).toEqual(new Date('2031-01-05'));
    expect(cast('time', "'daily' HH:mm a", 'daily 13:30 PM')).toBe('13:30:00');
  });

  test('a clock of twelve hours needs its half of the day after quoted text too', () => {
    const schema = column({ datatype: formatted('dateTime', "yyyy-MM-dd'T'hh:mm") });
    expect(places(fileOf(['2031-01-05T01:30:00']), { schema })).toEqual(['schema-descriptor 1:1']);
  });

  test('a column that the metadata does not name keeps its name in the header', async () => {
    const schema = table([{ name: 'qty', titles: 'Qty' }, { datatype: 'integer' }], { dialect: { skipColumns: 1 } });
    const text = 'batch,Qty,size\nb7,4,05\n';
    expect((await exported(text, { schema, normalize: true })).table).toBe('batch,qty,size\nb7,4,5\n');
    expect(parse(text, { schema, columns: true, cast: true })).toEqual([{ batch: 'b7', qty: '4', size: 5 }]);
    const clashing = parse('qty,Qty,size\nb7,4,05\n', { schema, columns: true, cast: true });
    expect(clashing).toEqual([{ '_skipped.1': 'b7', qty: '4', size: 5 }]);
  });
});
