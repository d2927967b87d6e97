import fc from 'fast-check';
import { lint, type LintOptions, parse, stringify } from '../../src';
import type { Version } from '../../src/web/version';
import { deleteRows, readText, type Target, writeText } from '../../src/web/worker/hand-edits';
import { IndexedFile } from '../../src/web/worker/indexed-file';
import { bytes, repeatRows } from '../support/library';
import { longTest } from '../support/long';
import { seeded } from '../support/seeded';

const indexed = (content: string | Buffer, options: LintOptions = {}) =>
  new IndexedFile({ content: new Blob([content as BlobPart]), options });
const bytesIn = async (version: Version | undefined) => Buffer.from(await version!.content.arrayBuffer());
const written = async (content: string | Buffer, target: Target, text: string, options?: LintOptions) =>
  bytesIn(await writeText(indexed(content, options), target, text, false));

const GERMAN = 'id;name\r\n1;B\xe4ckerei M\xfcller\r\n2;Gr\xf6\xdfe\r\n3;Stra\xdfe\r\n';

test.each([
  ['a plain value', 'a,b\n1,x\n2,y\n', 'new', 'a,b\n1,new\n2,y\n'],
  ['a value that needs quotes', 'a,b\n1,x\n2,y\n', '3", wide', 'a,b\n1,"3"", wide"\n2,y\n'],
  ['a field that was enclosed', 'a,b\n1,"x"\n2,y\n', 'z', 'a,b\n1,"z"\n2,y\n'],
  ['a line break, in a file of CRLF', 'a,b\r\n1,x\r\n', 'x\ny', 'a,b\r\n1,"x\r\ny"\r\n'],
  ['a value with its own line breaks', 'a,b\n1,"x\r\ny\nz"\n', 'w\ny\nv', 'a,b\n1,"w\r\ny\nv"\n'],
  ['a field that the record lacks', 'a,b\n1\n2,y\n3,z\n', 'x', 'a,b\n1,x\n2,y\n3,z\n'],
  ['a field with a lost quote', 'a,b\n1,"x\n2,y\n3,z\n', 'x', 'a,b\n1,"x"\n2,y\n3,z\n'],
  ['a file with a byte-order mark', '\ufeffa,b\né,x\n', 'ü', '\ufeffa,b\né,ü\n'],
])('a cell is set: %s', async (_, content, value, expected) => {
  expect(String(await written(content, { row: 2, field: 1 }, value))).toBe(expected);
});

test('a value is written in the syntax that the file is read with', async () => {
  const cell = { row: 2, field: 0 };
  expect(String(await written('a,b\n1,x\n', cell, '#1', { comment: '#' }))).toBe('a,b\n"#1",x\n');
  expect(String(await written('a,b\n1,x\n', cell, '\\"', { escape: '\\' }))).toBe('a,b\n"\\\\\\"",x\n');
  await expect(written('a,b\n1,x\n', cell, '1,5', { quote: null })).rejects.toThrow('cannot hold a comma');
});

test('saving what was shown changes nothing', async () => {
  const file = indexed(bytes('a,b\n1,"x\r\ny\xff\rz"\n2,\xc3\xa9\xc3\xa9\n'));
  for (const target of [{ row: 2, field: 1 }, { row: 2 }]) {
    const shown = (await readText(file, target)).replace(/\r\n?/g, '\n');
    expect(await writeText(file, target, shown, false)).toBeUndefined();
  }
});

test('bytes that cannot be read are kept, or the edit is refused', async () => {
  const content = bytes('a,b\n1,x\xffy\n2,\xc3\xa9\xc3\xa9\n');
  const cell = { row: 2, field: 1 };
  expect(await written(content, cell, 'x\ufffdz')).toEqual(bytes('a,b\n1,x\xffz\n2,\xc3\xa9\xc3\xa9\n'));
  await expect(written(content, cell, 'v\ufffdw')).rejects.toThrow('Type the right character');
});

test("typed text is written in the file's encoding", async () => {
  expect(await written(bytes(GERMAN), { row: 3, field: 1 }, 'Köln 5 €')).toEqual(
    bytes(GERMAN.replace('Gr\xf6\xdfe', 'K\xf6ln 5 \x80')),
  );
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  expect(await written(utf16('a,b\n😀,x\n'), { row: 2, field: 1 }, '表')).toEqual(utf16('a,b\n😀,表\n'));
});

test('a character that the encoding lacks is refused, unless the file is converted', async () => {
  const file = indexed(bytes(GERMAN), { encoding: 'windows-1252' });
  const cell = { row: 3, field: 1 };
  await expect(writeText(file, cell, 'Łódź', false)).rejects.toThrow('windows-1252, which has no "Ł"');
  const converted = await writeText(file, cell, 'Łódź', true);
  expect(String(await bytesIn(converted))).toBe(GERMAN.replace('Größe', 'Łódź'));
  expect(converted?.options.encoding).toBeUndefined();
});

test('an edit does not make the other cells read in another encoding', async () => {
  const edited = await writeText(indexed(bytes('id,name\n1,caf\xe9\n2,x\n')), { row: 2, field: 1 }, 'cafÃ©', false);
  expect(parse(await bytesIn(edited), { encoding: edited?.options.encoding, header: false })[1]).toEqual([
    '1',
    'cafÃ©',
  ]);
});

test('deleting the only row in an old encoding leaves a file that is read as UTF-8', async () => {
  const mixed = Buffer.concat([bytes(GERMAN), Buffer.from('4;Köln\r\n')]);
  const version = await deleteRows(indexed(mixed), 2, 4);
  expect(String(await bytesIn(version))).toBe('id;name\r\n4;Köln\r\n');
  expect(version.options.encoding).toBeUndefined();
});

longTest.each([
  ['windows-1252', (text: string) => bytes(text)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['partly UTF-8', (text: string) => Buffer.concat([bytes(text.slice(0, 300_000)), Buffer.from(text.slice(300_000))])],
])('a row far into a file is found and edited: %s', async (_, encode) => {
  const text = `id,name\n${repeatRows(30_000, (index) => `${index},Müller grüßt\n`)}`;
  const file = indexed(encode(text));
  expect(await readText(file, { row: 29_002 })).toBe('29000,Müller grüßt');
  const edited = await bytesIn(await writeText(file, { row: 29_002, field: 0 }, 'first', false));
  expect(edited.equals(encode(text.replace('\n29000,', '\nfirst,')))).toBe(true);
});

test('a row of several lines is deleted whole', async () => {
  expect(String(await bytesIn(await deleteRows(indexed('a,b\n1,"x\ny"\n2,z\n'), 2, 2)))).toBe('a,b\n2,z\n');
});

test('when skipped lines are deleted or added, the same records are still read', async () => {
  const file = indexed('Title\nDate\na,b\n1,x\n2,y\nEnd\n', { skipLines: 2, skipFooter: 1 });
  const versions = [
    await deleteRows(file, 1, 1),
    await deleteRows(file, 1, 2),
    await deleteRows(file, 6, 6),
    await writeText(file, { row: 1 }, 'Two\nlines', false),
    await writeText(file, { row: 6 }, 'Two\nlines', false),
  ];
  for (const version of versions)
    expect(lint(await bytesIn(version), version?.options)).toMatchObject({ recordCount: 3, findings: [] });
});

test('whatever is typed into a cell, that value changes and no other', async () => {
  const value = fc.string({ unit: fc.constantFrom('a', 'é', ' ', ',', ';', '"', '\n'), maxLength: 5 });
  const table = fc.array(fc.array(value, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 4 });
  const encodings = fc.constantFrom<BufferEncoding>('utf-8', 'latin1', 'utf16le');
  await fc.assert(
    fc.asyncProperty(table, value, fc.nat(), encodings, async (rows, typed, place, encoding) => {
      const options = { encoding, delimiter: ',', quote: '"', header: true };
      const records = [['x', 'y', 'z'], ...rows];
      const file = indexed(Buffer.from(stringify(records, { lineEnding: 'lf' }), encoding), options);
      const [row, field] = [2 + (place % rows.length), place % 3];
      const edited = (await writeText(file, { row, field }, typed, false)) ?? file.version;
      const expected = records.with(row - 1, records[row - 1].with(field, typed));
      expect(parse(await bytesIn(edited), options)).toEqual(expected);
    }),
    seeded(200),
  );
});

test('a new value does not turn the first row of data into a header', async () => {
  const edited = await writeText(indexed('Lee, Ann;4\nRoe, Bo;5\n'), { row: 2, field: 0 }, '7', false);
  const content = await bytesIn(edited);
  expect([lint(content).dialect.header, lint(content, edited?.options).dialect.header]).toEqual([true, false]);
});
