import { lintFile } from '../../src/node';
import { project } from '../support/command';
import { repeatRows } from '../support/library';

const sql = `CREATE TABLE shops (id int PRIMARY KEY, name text);
CREATE TABLE orders (id int PRIMARY KEY, shop bigint REFERENCES shops, note text NOT NULL, CHECK (id <> shop));`;
const files = {
  'dump.sql': sql,
  'a/shops.csv': 'id,name\n7,North\n',
  'a/orders.csv': 'id,shop,note\n1,07,x\n2,8,x\n',
  'b/shops.csv': 'id,name\n8,South\n',
  'b/orders.csv': 'id,shop,note\n1,7,x\n8,8,x\n',
};
const placesIn = ({ files }) =>
  files.flatMap(({ path, findings }) => findings.map(({ rule, line }) => `${path.replace('\\', '/')}:${line} ${rule}`));

test('each file takes its own table, and refers to the files beside it', () => {
  const { json } = project({ ...files, '.csvlintrc.json': { schema: 'dump.sql' } });
  expect(placesIn(json(['a', 'b']))).toEqual([
    'a/orders.csv:3 schema-foreign-key',
    'b/orders.csv:2 schema-foreign-key',
    'b/orders.csv:3 schema-constraint',
  ]);
});

test('a table is named after #, and a key into a table without a file gets a warning', () => {
  const { json, csvLint } = project({ ...files, 'today.csv': files['a/orders.csv'] });
  expect(placesIn(json(['-s', 'dump.sql#orders', 'today.csv']))).toEqual(['today.csv:1 schema-descriptor']);
  expect(csvLint(['-s', 'dump.sql', 'today.csv'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('dump.sql#shops'),
  });
});

test('lintFile chooses the table by the path', async () => {
  const { findings } = await lintFile(project({ 'shops.csv': 'id\nx\n' }).path('shops.csv'), { schema: sql });
  expect(findings).toMatchObject([{ rule: 'schema-type' }]);
});

test('malformed SQL exits 2 with its file and line', () => {
  const { csvLint } = project({ 't.txt': 'create table t (\n  a int not nul\n)', 't.csv': 'a\n1\n' });
  expect(csvLint(['-s', 't.txt', 't.csv'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('t.txt: line 2, column 9'),
  });
});

test('an export keeps "" a text, even if every field has quotes, and a baseline holds a CHECK', () => {
  const { csvLint, read } = project({ ...files, 'in.csv': '"id","shop","note"\n"1","2",""\n"3","3","x"\n' });
  csvLint(['-s', 'dump.sql#orders', '--export', 'good.csv', '--rejects', 'bad.csv', 'in.csv']);
  expect(read('good.csv')).toBe('id,shop,note\r\n1,2,""\r\n');
  csvLint(['-s', 'dump.sql#orders', '--write-baseline', 'known.json', 'in.csv']);
  expect(csvLint(['-s', 'dump.sql#orders', '--baseline', 'known.json', 'in.csv']).status).toBe(0);
});

test('--infer-schema writes a table that changes no value, and does not overwrite a dump', () => {
  const usual = (at: number) =>
    `${at},1,1,01234,1,2024-01-02,2024-01-02 10:00,01/02/2024,01/02/2024,true,${at % 2 ? 'a' : 'b'},1\n`;
  const { csvLint, read } = project({
    'dump.sql': sql,
    'Stock.csv': `id,big,Unit Price,zip,gap,day,at,open,us,ok,order,xmin\n${repeatRows(300, usual)}300,3000000000,1.50,1,"",,2024-01-02T10:00Z,01/02/2024,01/13/2024,,"",2\n`,
  });
  expect(csvLint(['--infer-schema', '--with-constraints', '-o', 't.sql', 'Stock.csv']).status).toBe(0);
  expect(read('t.sql').replace(/ --.*/g, '')).toBe(`CREATE TABLE "Stock" (
  id integer NOT NULL UNIQUE,
  big bigint NOT NULL,
  "Unit Price" numeric NOT NULL,
  zip text NOT NULL,
  gap text,
  day date,
  at timestamptz NOT NULL,
  open text NOT NULL,
  us date NOT NULL,
  ok boolean,
  "order" text CHECK ("order" IN ('', 'a', 'b')),
  "XMIN" integer NOT NULL
);
`);
  expect(csvLint(['-s', 't.sql', 'Stock.csv']).status).toBe(0);
  expect(csvLint(['--infer-schema', '-o', 'dump.sql', 'Stock.csv']).status).toBe(2);
  expect(read('dump.sql')).toBe(sql);
});
