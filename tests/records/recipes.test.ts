import { CsvError, type Finding, parse, parseStream, stringify, stringifyStream } from '../../src';
import { collect, inChunks } from '../support/library';

describe('reading', () => {
  test('a stream gives the records that a string gives', async () => {
    const text = `id,note\n${'1,"größe ""📦""\nzwei"\n2,東京\n3,plain\n'.repeat(4000)}`;
    const records = await collect(parseStream(inChunks(Buffer.from(text), [7001, 13])));
    expect(records).toHaveLength(12_001);
    expect(records.slice(-3)).toEqual([
      ['1', 'größe "📦"\nzwei'],
      ['2', '東京'],
      ['3', 'plain'],
    ]);
    expect(JSON.stringify(records)).toBe(JSON.stringify(parse(text)));
  });

  test('a stream gives the records before an error, then throws it', async () => {
    const records = parseStream(['a,b\n1,2\n3,4,5\n6,7\n']);
    expect(await Promise.all([records.next(), records.next()])).toMatchObject([
      { value: ['a', 'b'] },
      { value: ['1', '2'] },
    ]);
    await expect(records.next()).rejects.toMatchObject({ name: 'CsvError', finding: { rule: 'field-count', line: 3 } });
  });

  test('leaving a stream early closes its source', async () => {
    let isClosed = false;
    async function* endless() {
      try {
        for (;;) yield '1,2\n'.repeat(1000);
      } finally {
        isClosed = true;
      }
    }
    for await (const record of parseStream(endless())) if (record) break;
    expect(isClosed).toBe(true);
  });

  test('columns give objects, and no name or field is lost', () => {
    const [row] = parse('__proto__,qty,qty,qty_2\n1,2,3,4\n', { columns: true });
    expect(Object.entries(row)).toEqual([
      ['__proto__', '1'],
      ['qty', '2'],
      ['qty_3', '3'],
      ['qty_2', '4'],
    ]);
    expect(parse('1,2,3\n', { columns: ['a', 'b'] })).toEqual([{ a: '1', b: '2', column_3: '3' }]);
    expect(parse('x,y\n1,2\n', { columns: ['a', 'b'], header: true })).toEqual([{ a: '1', b: '2' }]);
  });

  test.each(['a,1\nb,2\n', 'a,1\rb,2\r', 'a,1\n\rb,2\n\r'])('only CRLF: %j throws', (text) => {
    expect(() => parse(text, { lineEnding: 'crlf' })).toThrow(CsvError);
  });

  test('another record separator, delimiter and quote', () => {
    expect(parse('a,1;b,2;', { recordSeparator: ';' })).toEqual([
      ['a', '1'],
      ['b', '2'],
    ]);
    expect(parse("'a','1'", { quote: "'" })).toEqual([['a', '1']]);
    expect(parse('a\\\tb\tc\\\\\n', { delimiter: '\t', quote: null, escape: '\\' })).toEqual([['a\tb', 'c\\']]);
  });

  test('liberal parsing', () => {
    const text = 'is,this "three, or four",fields';
    expect(() => parse(text)).toThrow('Line 1, column 9');
    expect(parse(text, { lenient: true })).toEqual([['is', 'this "three', ' or four"', 'fields']]);
    expect(parse('a,b\n<<<<<<< x\n1,2\n=======\n>>>>>>> y\n', { lenient: true })).toEqual([
      ['a', 'b'],
      ['<<<<<<< x'],
      ['1', '2'],
      ['======='],
      ['>>>>>>> y'],
    ]);
  });

  test('a lenient reading still throws rather than end early', () => {
    expect(() => parse('a,b\n1,too long\n', { lenient: true, maxRecordSize: 5 })).toThrow('record-too-large');
  });

  test('every warning arrives, and spaces outside quotes are dropped', () => {
    const heard: Finding[] = [];
    const records = parse('a, "b" \n'.repeat(150), { header: false, onFinding: (finding) => heard.push(finding) });
    expect([records[149], heard.length, heard[0].specRule]).toEqual([['a', 'b'], 150, 9]);
  });

  test('skipping keeps a line of delimiters, and never happens inside a field', () => {
    expect(parse('a,b\n\n,\n', { skipBlankLines: true })).toEqual([
      ['a', 'b'],
      ['', ''],
    ]);
    const text = '#top\na,"x\n#y"\n#end\n';
    expect([parse(text, { comment: '#' }), parse(text, { skipPattern: /^#/g })]).toEqual(
      Array(2).fill([['a', 'x\n#y']]),
    );
  });

  test('trim, null and empty', () => {
    expect(parse(' a ," b "\n', { trim: true })).toEqual([['a', ' b ']]);
    expect(parse('a,,"",b\n', { nullValue: null, emptyValue: 'none' })).toEqual([['a', null, 'none', 'b']]);
  });

  test.each([
    ['integer', '12|-3|1.5|007|9007199254740993|', [12, -3, '1.5', '007', '9007199254740993', '']],
    ['float', '1.50|2e3|4|0.12345678901234567890|1e999|x', [1.5, 2000, 4, '0.12345678901234567890', '1e999', 'x']],
    ['numeric', '1|1.5|0x10| 2', [1, 1.5, '0x10', ' 2']],
    [
      'date',
      '2024-02-29|2023-02-29|2024-02-29T10:00',
      [new Date('2024-02-29T00:00Z'), '2023-02-29', '2024-02-29T10:00'],
    ],
    [
      'dateTime',
      '2024-02-29T10:00:00+01:00|2024-02-29 10:00|2024-02-29T10:00:00.123456Z',
      [new Date('2024-02-29T09:00Z'), new Date('2024-02-29T10:00Z'), '2024-02-29T10:00:00.123456Z'],
    ],
    ['time', '2024-02-29 10:00:00 -0500|soon', [new Date('2024-02-29T15:00Z'), 'soon']],
    ['all', '1|1.5|2024-02-29|x', [1, 1.5, new Date('2024-02-29'), 'x']],
  ] as const)('the converter %s leaves what does not fit, or would lose digits', (converters, text, values) => {
    expect(parse(text, { delimiter: '|', converters, rules: { 5: 'off' } })).toEqual([values]);
  });

  test('converters nest, stop at the first non-string, and know the field', () => {
    const converters = [
      [(text: string) => text.trim(), ['integer' as const]],
      (text: string, field: object) => ({ text, ...field }),
    ];
    expect(parse('a,b\n 1 ,x\n', { columns: true, converters })).toEqual([
      { a: 1, b: { text: 'x', index: 1, line: 2, header: 'b' } },
    ]);
    expect(() => parse('a', { converters: 'int' as never })).toThrow('converters: each must be');
  });

  test('header converters, and raw strings', () => {
    const text = ' Unit Price (€) ,QTY\n1,2\n';
    expect(parse(text, { columns: true, headerConverters: 'identifier' })).toEqual([{ unit_price: '1', qty: '2' }]);
    expect(parse(text, { columns: true, headerConverters: ['lowercase', (name) => name.trim()[0]] })).toEqual([
      { u: '1', q: '2' },
    ]);
    expect(parse('1,x\n', { raw: true, converters: 'integer' })).toEqual([{ record: [1, 'x'], raw: ['1', 'x'] }]);
  });
});

describe('writing', () => {
  test('objects and headers', () => {
    expect(stringify([{ a: 1, b: 2 }, { b: 3 }])).toBe('a,b\r\n1,2\r\n,3\r\n');
    expect(stringify([{ a: 1, b: 2 }], { columns: ['b', 'constructor'] })).toBe('b,constructor\r\n2,\r\n');
    expect(stringify([[1, 2]], { columns: ['a', 'b'] })).toBe('a,b\r\n1,2\r\n');
    expect([stringify([{ a: 1 }], { header: false }), stringify([], { columns: ['a'] })]).toEqual(['1\r\n', 'a\r\n']);
  });

  test('typed values lose nothing', () => {
    expect(stringify([[10, true, 0.3, null, 'aaa']])).toBe('10,true,0.3,,aaa\r\n');
    expect(stringify([[2n ** 70n, new Date(1)]])).toBe('1180591620717411303424,1970-01-01T00:00:00.001Z\r\n');
  });

  test.each([
    [[['a', {}]], {}, 'Record 1 has an object in field 2'],
    [[['a', 'b'], ['c']], {}, 'Record 2 has 1 field, but the first has 2'],
    [[{ a: 1 }, { a: 1, b: 2 }], {}, 'has the key "b"'],
    [[['a,b', 'c']], { quote: null }, 'cannot be written without a quote'],
    [['a'], {}, 'not an array or a plain object'],
    [[['#a', 'b']], { quote: null, comment: '#' }, 'without a quote'],
    [[['a|', 'b']], { quote: null, delimiter: '||' }, 'without a quote'],
  ])('%j is refused', (records, options, message) => {
    expect(() => stringify(records as never, options)).toThrow(message);
  });

  test('another dialect, and converters in order', () => {
    expect(stringify([['a', "b'"]], { delimiter: ';', quote: "'", recordSeparator: '|', quoteAll: true })).toBe(
      "'a';'b'''|",
    );
    expect(
      stringify([[1, 2]], { converters: [(value) => Number(value) * 2, (value, { index }) => `${index}:${value}`] }),
    ).toBe('0:2,1:4\r\n');
  });

  test('for a spreadsheet, formulas stay text and numbers stay numbers', () => {
    expect(stringify([['=1+1', '@x', '-4.5', -4.5, '\t=A1']], { escapeFormulas: true, bom: true })).toBe(
      "\ufeff'=1+1,'@x,-4.5,-4.5,'\t=A1\r\n",
    );
  });

  test('a stream takes records only as its chunks are asked for', async () => {
    let taken = 0;
    function* records() {
      while (taken < 1e6) yield [++taken, 'x'];
    }
    const { value } = await stringifyStream(records()).next();
    expect([value.startsWith('1,x\r\n2,x\r\n'), taken < 20_000]).toEqual([true, true]);
  });
});
