import { Readable } from 'node:stream';
import fc from 'fast-check';
import { CsvError, type ExportOptions, exportStream, fix, lint, OptionError, parse, stringify } from '../../src';
import { AS_WRITTEN, exported, obstacleOf } from '../support/exporting';
import { bytes, inChunks, repeatRows } from '../support/library';
import { seeded } from '../support/seeded';
import { cell, chunkSizes, damagedFile, tableOf } from '../support/tables';

const PROPERTY_RUNS = seeded(150);

const schemaOf = (rest: object = {}) => ({ fields: [{ name: 'id', type: 'integer' }, { name: 'item' }], ...rest });

describe('the table', () => {
  test.each<[string, string | Uint8Array, ExportOptions, string]>([
    [
      'another dialect',
      "id;item\r1;'a;b'\r2;'it''s'\r3;3\" x,y\r",
      { quote: "'" },
      'id,item\n1,a;b\n2,it\'s\n3,"3"" x,y"\n',
    ],
    ['another encoding', bytes('id;item\n1;cr\xeape\n'), {}, 'id,item\n1,crêpe\n'],
    ["Excel's sep= line", 'sep=;\nid;item\n1;a,b\n', {}, 'id,item\n1,"a,b"\n'],
    ['UTF-16', Buffer.from('\ufeffid\titem\r\n1\t東京', 'utf16le'), {}, 'id,item\n1,東京\n'],
    ['escapes', 'id,item\n1,"a\\"b"\n', { escape: '\\' }, 'id,item\n1,"a""b"\n'],
    [
      'tabs and breaks in TSV',
      'id,item\n1,a\tb\n2,"c\r\nd"\n',
      { toDelimiter: 'tab' },
      'id\titem\n1\t"a\tb"\n2\t"c\r\nd"\n',
    ],
    ['empty values in one column', 'item\nash\n\n""\n \nelm\n', {}, 'item\nash\n\n""\n" "\nelm\n'],
    ['comments', '# stock\nid,item\n# more\n1,ash\n', { comment: '#' }, 'id,item\n1,ash\n'],
    ['a mark', '\ufeffid,item\n1,ash\n', { toBom: true }, '\ufeffid,item\n1,ash\n'],
    [
      'safe fixes',
      '\nid,item,\n1,3" pipe,\n2,cap,\n\n',
      { delimiter: ',', header: true },
      'id,item\n1,"3"" pipe"\n2,cap\n',
    ],
    ['unsafe fixes', '"id,item"\n"1,ash"\n"2,elm"\n', { unsafe: true }, 'id,item\n1,ash\n2,elm\n'],
  ])('%s', async (_, input, options, table) => {
    expect((await exported(input, options)).table).toBe(table);
  });

  test('a valid table is written as stringify writes it', () =>
    fc.assert(
      fc.asyncProperty(
        tableOf(cell),
        fc.constantFrom(
          { delimiter: ',' },
          { delimiter: ';', quoteAll: true },
          { delimiter: '::', quote: "'" },
          { delimiter: '§' },
          { delimiter: ',', recordSeparator: '~' },
          { delimiter: '\t', escape: '\\' },
        ),
        fc.constantFrom(',', '\t', '||', '§'),
        async (rows, { quoteAll, ...syntax }: ExportOptions & { quoteAll?: boolean }, toDelimiter) => {
          const rules = { 'wrong-delimiter': 'off', 'not-csv': 'off' } as const;
          const input = stringify(rows, { ...syntax, quoteAll });
          const { table } = await exported(input, { quote: '"', ...syntax, rules, toDelimiter });
          expect(table).toBe(stringify(rows, { delimiter: toDelimiter, lineEnding: 'lf' }));
        },
      ),
      PROPERTY_RUNS,
    ));

  test('the report is about the input', async () => {
    const { report, fixedCount } = await exported(bytes('\n\nid;item\n1;cr\xeape 9" x\n2;a\x01\n'), { delimiter: ';' });
    expect(fixedCount).toBe(2);
    expect(report).toMatchObject({
      dialect: { delimiter: ';', encoding: 'windows-1252' },
      findings: [{ rule: 'control-character', line: 5 }],
    });
  });

  test('every kind of source gives the same', async () => {
    const text = 'id,item\n1,3" pipe\n2,cap\n';
    const sources = [
      new Blob([text]),
      Readable.from([...text]),
      () => Readable.from([text]),
      [text],
      new Blob([text]).stream(),
    ];
    for (const source of sources) expect((await exported(source)).table).toBe('id,item\n1,"3"" pipe"\n2,cap\n');
  });

  test('a bad option is refused at once', () => {
    expect(() => exportStream('', { toDelimiter: '"' })).toThrow(OptionError);
  });
});

describe('what stops an export', () => {
  test('without rejects, any error', async () => {
    expect(await obstacleOf('id,item\n1,ash\n2,elm,x\n3,oak\n', {})).toBe('field-count');
  });

  test.each<[string, string | Uint8Array, ExportOptions]>([
    ['header-field-count', 'id,item\n1,ash,4\n2,elm,5\n3,oak,6\n', { header: true }],
    ['schema-header', 'id,name\n1,ash\n', { schema: schemaOf() }],
    ['schema-header', '1,ash,4\n2,elm,5\n', { schema: schemaOf(), header: false }],
    ['trailing-delimiter', '1,ash,\n2,elm,\n', { header: false }],
    ['wrong-delimiter', '1;ash\n2;elm\n', { delimiter: ',' }],
    ['record-too-large', `id,item\n1,${'x'.repeat(99)}\n2,elm\n`, { maxRecordSize: 50 }],
    ['not-csv', bytes('PK\x03\x04\0\0'), {}],
  ])('with rejects, %s', async (rule, input, options) => {
    expect(await obstacleOf(input, { ...options, rejects: true })).toBe(rule);
  });
});

describe('rejects', () => {
  test('a record that is fixed and then fails the schema keeps its line and text', async () => {
    const input = '\n\nid,item\n1,ash\nx,3" pipe\n1,"two\nlines"\n4,4" cap\n';
    const { table, rejects } = await exported(input, { schema: schemaOf({ primaryKey: 'id' }), rejects: true });
    expect(table).toBe('id,item\n1,ash\n4,"4"" cap"\n');
    expect(rejects).toEqual([
      { line: '5', rule: 'schema-type', column: '1', message: expect.stringContaining('"x"'), text: 'x,3" pipe' },
      {
        line: '6',
        rule: 'schema-unique',
        column: '1',
        message: expect.stringContaining('line 4'),
        text: '1,"two\nlines"',
      },
    ]);
  });

  test('a record that needs a second round of fixes keeps its line and text', async () => {
    // Both faults are in one field, so the control character waits for the round after the quote.
    const input = '\nid,item,qty\n1,ash,4\n2,two\nlines,5\nx,3" pipe\x01,6\n4,5" cap\x01,7\n5,fir,8\n';
    const schema = { fields: [{ name: 'id', type: 'integer' }, { name: 'item' }, { name: 'qty' }] };
    const options = { schema, rules: { 'control-character': 'error' }, unsafe: true, rejects: true } as const;
    const { table, rejected } = await exported(input, options);
    expect(table).toBe('id,item,qty\n1,ash,4\n2,"two\nlines",5\n4,"5"" cap",7\n5,fir,8\n');
    expect(rejected).toEqual(['6 schema-type x,3" pipe\x01,6']);
  });

  test('each of two records on one line goes its own way', async () => {
    const input = `id,item,qty\n${repeatRows(9, (id) => `${id},"ash",4\n`)}10,"elm",5,3,"oak",8\n12,"fir",1\n`;
    const schema = { fields: [{ name: 'id' }, { name: 'item' }, { name: 'qty' }], primaryKey: 'id' };
    const { table, rejected } = await exported(input, { schema, unsafe: true, rejects: true });
    expect(table).toMatch(/\n10,elm,5\n12,fir,1\n$/);
    expect(rejected).toEqual(['11 schema-unique 3,"oak",8']);
  });

  test('an error that shows only at the end of the file', async () => {
    const schema = {
      fields: [{ name: 'id' }, { name: 'parent' }],
      foreignKeys: [{ fields: ['parent'], reference: { fields: ['id'] } }],
    };
    const { table, rejected } = await exported('id,parent\n1,3\n2,7\n3,\n', { schema, rejects: true });
    expect([table, rejected]).toEqual(['id,parent\n1,3\n3,\n', ['3 schema-foreign-key 2,7']]);
  });

  test('each line around the table is rejected, or counted as skipped', async () => {
    const input = 'Stock list\nid,item,qty\n1,ash,4\n2,elm,5\n\nSource: stock count\n';
    expect((await exported(input, { rejects: true })).rejected).toEqual([
      '1 preamble Stock list',
      '5 footer ',
      '6 footer Source: stock count',
    ]);
    expect(await exported(input, { findTable: true })).toMatchObject({ exportedCount: 2, skippedCount: 3 });
  });

  test.each(['city,people\nOslo,700\nRome,2800\n', 'city,land,people\nOslo,NO,700\nRome,IT,2800\n'])(
    'a further table is not mixed into the first: %j',
    async (further) => {
      const first = 'id,item,qty\n1,ash,4\n2,elm,5\n';
      expect(await exported(`${first}\n${further}`, { rejects: true })).toMatchObject({
        table: first,
        rejectedCount: 4,
      });
    },
  );

  test('past the listing limit, each has its own reason', async () => {
    const input = `id,item\n${repeatRows(300, (id) => `${id},ash\nx${id},elm\n`)}`;
    const { rejects, exportedCount } = await exported(input, { schema: schemaOf(), rejects: true, maxFindings: 1 });
    expect([exportedCount, rejects.length]).toEqual([300, 300]);
    expect(rejects[299].message).toContain('"x299"');
  });

  test('a record with many errors is one row', async () => {
    const fields = Array.from({ length: 12 }, (_, index) => ({ name: `n${index}`, type: 'integer' }));
    const input = stringify([fields.map(({ name }) => name), fields.map(() => 1), fields.map(() => 'x')]);
    const { rejects } = await exported(input, { schema: { fields }, rejects: true });
    expect(rejects).toMatchObject([{ line: '3', message: expect.stringMatching(/"n0".*"n9".* And 2 more errors.$/) }]);
  });

  test('no part of a text runs as a formula under another delimiter', async () => {
    const { rejectsText } = await exported('a;b\n1;2\n3;4\nx;=1+1;-2,5;-;-1e-3;＠y\n5;6\n', {
      delimiter: ';',
      rejects: true,
    });
    expect(rejectsText).toMatch(/,"x;'=1\+1;-2,5;-;-1e-3;'＠y"\n$/);
  });

  test.each([
    ['second line, with a comma', ['3', '4']],
    ['\nA second paragraph, which says "more"', ['3', '5']],
    ['3,oak', ['4']],
    ['3;oak;wet', ['4']],
  ])('the line %j after a record that ends in text rejects the lines %j', async (rest, lines) => {
    const input = `id,item,note\n1,ash,dry\n2,elm,first line\n${rest}\n4,fir,ok\n5,yew,ok\n`;
    const { rejects, table } = await exported(input, { rejects: true });
    expect(rejects.map(({ line }) => line)).toEqual(lines);
    expect(table.includes('first line')).toBe(lines.length === 1);
  });

  test('no text runs as a formula', async () => {
    const { rejects } = await exported("id,item\n1,a\n=1+1,b\n'@x,c\n'q,d\n", { schema: schemaOf(), rejects: true });
    expect(rejects.map(({ text }) => text)).toEqual(["'=1+1,b", "''@x,c", "'q,d"]);
  });
});

describe('of any damaged file', () => {
  const unlessStopped = <Result>(result: Promise<Result>) =>
    result.catch((error: unknown) => (error instanceof CsvError ? undefined : Promise.reject(error)));
  /** Safe fixes remove blank lines, and empty fields at the end of every record. */
  const withoutPadding = (rows: string[][]) =>
    rows.map((row) => row.slice(0, row.findLastIndex(Boolean) + 1)).filter((row) => row.length > 1 || row[0]?.trim());

  test('every record is in exactly one of the two outputs, whatever the chunks', () =>
    fc.assert(
      fc.asyncProperty(damagedFile, chunkSizes, async ({ input, options: { delimiter, quote } }, sizes) => {
        const result = await unlessStopped(exported(() => inChunks(input, sizes), { delimiter, quote, rejects: true }));
        if (!result) return;
        const rejectedLines = result.rejects.map(({ line }) => Number(line));
        const rows = parse(input, { delimiter, quote, lenient: true, raw: true, converters: (_, { line }) => line });
        // A merge conflict is several rows, and one reject.
        fc.pre(!result.rejects.some(({ rule }) => rule === 'merge-conflict'));
        const kept = rows.filter(({ record: [line] }) => !rejectedLines.includes(line as number));
        expect(kept.length + rejectedLines.length).toBe(rows.length);
        expect(withoutPadding(parse(result.table, AS_WRITTEN))).toEqual(withoutPadding(kept.map(({ raw }) => raw)));
      }),
      PROPERTY_RUNS,
    ));

  test('a rejected text is what stands on that line of the input', () =>
    fc.assert(
      fc.asyncProperty(damagedFile, fc.boolean(), async ({ input, options }, unsafe) => {
        const result = await unlessStopped(exported(input.toString(), { ...options, unsafe, rejects: true }));
        const lines = input.toString().split(/(?<=\n|\r(?!\n))/);
        for (const { line, text } of result?.rejects ?? [])
          expect(lines.slice(Number(line) - 1).join('')).toContain(
            text.replace(/^'|(?<=[;\t\r\n])'(?=['"]* *[=+\-@])/g, ''),
          );
      }),
      PROPERTY_RUNS,
    ));

  test('what the fixer makes valid is exported with the same values', () =>
    fc.assert(
      fc.asyncProperty(damagedFile, async ({ input, options }) => {
        const { output, report } = fix(input, options);
        if (!report.valid || options.lineEnding || !lint(output, options).valid) return;
        if (report.recordCount === 0) return await expect(exported(input, options)).rejects.toThrow('[empty-file]');
        const { table } = await exported(input, options);
        expect(parse(table, AS_WRITTEN)).toEqual(parse(output, options));
      }),
      PROPERTY_RUNS,
    ));
});
