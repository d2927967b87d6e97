import { chmodSync, existsSync, lstatSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { posixTest } from '../support/command';
import { codes, range, startServer } from './client';

const TIN = 'id,item\nx,3" tin\n';
const schemaWith = (type: string) => ({ fields: [{ name: 'id', type }, { name: 'item' }] });
const has = (code: string) => (diagnostics: Parameters<typeof codes>[0]) => codes(diagnostics).includes(code);
const isClean = (diagnostics: unknown[]) => diagnostics.length === 0;

test("a document takes its config's overrides and ignores", async () => {
  const config = { ignore: 'old', overrides: [{ files: 'raw/*', quote: 'none' }] };
  const { open } = await startServer({ files: { '.csvlintrc.json': config } });
  expect(codes(await open('a b#é.csv', TIN).diagnostics())).toEqual(['bare-quote']);
  expect(await open('raw/a.csv', TIN).diagnostics()).toEqual([]);
  const ignored = open('old/a.csv', TIN);
  expect([await ignored.diagnostics(), await ignored.actions(range(1, 0))]).toEqual([[], []]);
});

test("a document that is not on disk takes the workspace's config, and has fixes but no remedy", async () => {
  const { open } = await startServer({ files: { '.csvlintrc.json': { rules: { 'blank-line': 'warn' } } } });
  const document = open('untitled:Untitled-1', 'id,n\n1,2\n\n');
  expect(await document.diagnostics()).toMatchObject([{ code: 'blank-line', severity: 2 }]);
  expect(await document.actions(range(2, 0), ['quickfix'])).toMatchObject([
    { title: 'Fix blank-line: remove the line' },
  ]);
});

test('a config or a schema that is made, changed or removed is noticed with no help from the editor', async () => {
  const { open, path } = await startServer({ files: { 's.json': schemaWith('integer') } });
  const document = open('data/a.csv', 'id,item\nx,tin\n');
  expect(await document.diagnostics()).toEqual([]);
  writeFileSync(path('.csvlintrc.json'), '{ "schema": "s.json" }');
  await document.diagnostics(has('schema-type'));
  writeFileSync(path('s.json'), JSON.stringify({ fields: [{ name: 'id' }] }));
  await document.diagnostics(has('schema-header'));
  rmSync(path('.csvlintrc.json'));
  expect(await document.diagnostics(isClean)).toEqual([]);
});

test('a document takes its own table of an SQL schema, and a change to the SQL is noticed', async () => {
  const sql = (type: string) => `CREATE TABLE a (id ${type}, item text); CREATE TABLE b (id int, item text);`;
  const config = { schema: 'dump.sql', overrides: [{ files: 'today.csv', schema: 'dump.sql#b' }] };
  const { open, path } = await startServer({ files: { '.csvlintrc.json': config, 'dump.sql': sql('text') } });
  const document = open('a.csv', 'id,item\nx,tin\n');
  expect(await document.diagnostics()).toEqual([]);
  expect(codes(await open('today.csv', 'id,item\nx,tin\n').diagnostics())).toEqual(['schema-type']);
  writeFileSync(path('dump.sql'), sql('integer'));
  await document.diagnostics(has('schema-type'));
});

test("the config's checks run, and a change to their lookup file is noticed", async () => {
  const checks = [{ check: "id IN (SELECT id FROM 'ids.csv')", message: 'Unknown id {id}.' }];
  const { open, path } = await startServer({ files: { '.csvlintrc.json': { checks }, 'ids.csv': 'id\na\n' } });
  const document = open('data/a.csv', 'item,id\ntin,x\n');
  expect(await document.diagnostics()).toMatchObject([
    { code: 'check', range: { start: { line: 1, character: 4 } }, message: expect.stringContaining('Unknown id "x".') },
  ]);
  writeFileSync(path('ids.csv'), 'id\na\nx\n');
  expect(await document.diagnostics(isClean)).toEqual([]);
});

test.each([
  ['{ "skipLine": 1 }', /\.csvlintrc\.json: skipLine.*skipLines/],
  ['{ "rules": ', /\.csvlintrc\.json: is not valid JSON/],
  ['{ "schema": "lost.json" }', /lost\.json: cannot be read/],
])('the config %s is one message, and the server goes on', async (config, cause) => {
  const { open, messages, path } = await startServer({ files: { '.csvlintrc.json': config } });
  const [document, other] = [open('a.csv', TIN), open('b.csv', TIN)];
  expect(await document.diagnostics()).toMatchObject([
    { message: expect.stringMatching(cause) },
    { code: 'bare-quote' },
  ]);
  expect(await other.actions(range(1, 0))).toEqual([]);
  expect(messages).toEqual([expect.stringMatching(cause)]);
  writeFileSync(path('.csvlintrc.json'), '{ "quote": "none" }');
  expect(await document.diagnostics(isClean)).toEqual([]);
});

describe('a data package', () => {
  const foreignKeys = [{ fields: 'id', reference: { resource: 'ids', fields: 'id' } }];
  const resources = [
    { name: 'orders', path: 'data/orders.csv', schema: { ...schemaWith('integer'), foreignKeys } },
    { name: 'ids', path: 'ids.csv', schema: schemaWith('integer') },
    { name: 'faulty', path: 'faulty.csv', schema: schemaWith('colour') },
  ];
  const files = {
    'datapackage.json': { resources },
    'data/orders.csv': 'id,item\n1,tin\n',
    'ids.csv': 'id,item\n1,a\n',
  };

  test('checks the text in the editor against the keys on disk', async () => {
    const { open, path } = await startServer({ files });
    const document = open('data/orders.csv');
    expect(await document.diagnostics()).toEqual([]);
    document.change({ range: range(1, 0, 1, 1), text: '2' });
    expect(codes(await document.diagnostics())).toEqual(['schema-foreign-key']);
    writeFileSync(path('ids.csv'), 'id,item\n1,a\n2,b\n');
    expect(await document.diagnostics(isClean)).toEqual([]);
  });

  test('says nothing of a file that it does not name, and names its own fault', async () => {
    const { open } = await startServer({ files });
    expect(await open('other.csv', 'id,item\nx,tin\n').diagnostics()).toEqual([]);
    expect(await open('faulty.csv', 'id,item\n1,tin\n').diagnostics()).toMatchObject([
      { message: expect.stringContaining('colour') },
    ]);
  });
});

describe('a remedy', () => {
  const BANK =
    'Account statement\nPeriod: March\n\ndate;payee;amount\n2024-03-01;rent;800\n2024-03-02;rope;3\n2024-03-03;tea;4\n';

  async function remedyIn(files: Record<string, string | object>, name = 'a.csv', text = BANK) {
    const server = await startServer({ files: { [name]: text, ...files } });
    const document = server.open(name);
    const [action] = (await document.actions(range(0, 0))).filter(({ command }) => command);
    return { ...server, document, action, pick: () => document.pick(action) };
  }

  test.each(['bank/a.csv', 'a.csv', 'Export (1) [x] {a,b} @(c|d) !+.csv', '!a.csv'])(
    'makes a config for %s alone',
    async (name) => {
      const { action, pick, document, json } = await remedyIn({ [`other/${name}`]: BANK }, name);
      expect(action.title).toBe('Set "skipLines": 3 for this file in .csvlintrc.json');
      await pick();
      expect(await document.diagnostics(isClean)).toEqual([]);
      const failing = json(['.']).files.filter(({ valid }: { valid: boolean }) => !valid);
      expect(failing).toMatchObject([{ path: `other/${name}` }]);
    },
  );

  test('keeps the rest of a config as it is written', async () => {
    const head =
      '\ufeff{\r\n\t"rules": {"bom":   "off"},\r\n\t"overrides": [\r\n\t\t{ "files": "*.tsv", "quote": null }';
    const tail = '\r\n\t],\r\n\t"ignore": ["x", "y"]\r\n}\r\n';
    const { pick, read } = await remedyIn({ '.csvlintrc.json': head + tail });
    await pick();
    expect(read('.csvlintrc.json')).toBe(
      `${head},\r\n\t\t{\r\n\t\t\t"files": "./a.csv",\r\n\t\t\t"skipLines": 3\r\n\t\t}${tail}`,
    );
  });

  test("goes into package.json if the config is there, and into the file's own override", async () => {
    const manifest = (extra: object) => ({
      name: 'x',
      'csv-lint': { overrides: [{ files: './a.csv', header: true, ...extra }] },
    });
    const { pick, read, path } = await remedyIn({ 'package.json': manifest({}) });
    await pick();
    expect([JSON.parse(read('package.json')), existsSync(path('.csvlintrc.json'))]).toEqual([
      manifest({ skipLines: 3 }),
      false,
    ]);
  });

  test('adds to the comment prefixes that already apply', async () => {
    const text = '# made today\n# by the shop\nid,n,m\n1,2,3\n% one\n4,5,6\n7,8,9\n';
    const { pick, document } = await remedyIn({ '.csvlintrc.json': { comment: '%' } }, 'a.csv', text);
    await pick();
    expect(await document.diagnostics(isClean)).toEqual([]);
  });

  test('is not written once the finding has changed', async () => {
    const { pick, document, path, messages } = await remedyIn({});
    document.change({ range: range(0, 0, 1, 0), text: '' });
    await pick();
    expect([existsSync(path('.csvlintrc.json')), messages]).toEqual([
      false,
      [expect.stringContaining('was not changed')],
    ]);
  });

  posixTest('keeps a symbolic link, and leaves a read-only config alone', async () => {
    const { open, path, read, messages } = await startServer({ files: { 'shared.json': '{}' } });
    symlinkSync('shared.json', path('.csvlintrc.json'));
    const document = open('a.csv', BANK);
    const [action] = await document.actions(range(0, 0));
    chmodSync(path('shared.json'), 0o444);
    await document.pick(action);
    expect([read('shared.json'), messages]).toEqual(['{}', [expect.stringContaining('it is read-only')]]);
    chmodSync(path('shared.json'), 0o644);
    await document.pick(action);
    expect([lstatSync(path('.csvlintrc.json')).isSymbolicLink(), read('shared.json')]).toEqual([
      true,
      expect.stringContaining('skipLines'),
    ]);
  });
});

test('CSVW metadata beside a file applies with its dialect, and a fault in it is shown with its line', async () => {
  const tableSchema = { columns: [{ titles: 'id', datatype: 'integer' }, { titles: 'item' }] };
  const metadata = { url: 'a.csv', dialect: { delimiter: ';', skipRows: 1 }, tableSchema };
  const { open, path } = await startServer({ files: { 'csv-metadata.json': metadata } });
  const text = 'Stock\nid;item\nx;tin\n';
  const document = open('a.csv', text);
  expect(codes(await document.diagnostics())).toEqual(['schema-type']);
  expect(codes(await open('b.csv', text).diagnostics())).not.toContain('schema-type');
  writeFileSync(path('csv-metadata.json'), JSON.stringify({ url: 'a.csv', '@type': 'Column', tableSchema }, null, 1));
  await document.diagnostics((all) => all.some(({ message }) => /csv-metadata\.json:3: @type/.test(String(message))));
});

test("a config's JSON Schema applies, and a change to a file that it refers to is noticed", async () => {
  const schema = { properties: { id: { $ref: 'id.json' } } };
  const files = { '.csvlintrc.json': { schema: 's.json' }, 's.json': schema, 'id.json': { type: 'integer' } };
  const { open, path } = await startServer({ files });
  const document = open('a.csv', 'id,item\nx,tin\n');
  expect(codes(await document.diagnostics())).toEqual(['schema-type']);
  writeFileSync(path('id.json'), '{ "type": "string" }');
  expect(await document.diagnostics(isClean)).toEqual([]);
});
