import { project } from '../support/command';

const named = (name: string, more: object = {}) => ({ name, titles: name, ...more });
const TREES = { '@id': 'trees.json', columns: [named('id', { datatype: 'integer' }), named('name')], primaryKey: 'id' };
const VISITS = {
  columns: [named('tree', { datatype: 'integer' }), named('day', { datatype: 'date' })],
  foreignKeys: [{ columnReference: 'tree', reference: { schemaReference: 'trees.json', columnReference: 'id' } }],
};
const GROUP = {
  '@context': 'http://www.w3.org/ns/csvw',
  tables: [
    {
      url: 'trees.csv',
      tableSchema: 'schemas/trees.json',
      dialect: { delimiter: ';', skipRows: 1, headerRowCount: 2 },
    },
    { url: 'visits.csv', tableSchema: 'schemas/visits.json' },
  ],
};
const FILES = {
  'm.json': GROUP,
  'schemas/trees.json': TREES,
  'schemas/visits.json': VISITS,
  'trees.csv': 'Trees\nid;Baum\nNummer;name\n1;ash\n02;elm\n',
  'visits.csv': 'tree,day\n2,2024-01-01\n3,2024-01-02\n',
};

type Report = { files: { path: string; findings: { rule: string; line: number }[] }[] };
const placesIn = ({ files }: Report) =>
  files.flatMap(({ path, findings }) => findings.map(({ rule, line }) => `${path}:${line} ${rule}`));

test('the tables that metadata lists are checked with their dialects, schemas and foreign keys', () =>
  expect(placesIn(project(FILES).json(['-s', 'm.json']))).toEqual(['visits.csv:3 schema-foreign-key']));

test('a file that is named takes the place of the table with its name', () => {
  const { json, csvLint } = project({
    ...FILES,
    'new/trees.csv': `${FILES['trees.csv']}3;oak\n`,
    'other.csv': 'a,b\n',
  });
  expect(placesIn(json(['-s', 'm.json', 'new/trees.csv', 'visits.csv']))).toEqual([]);
  expect(csvLint(['-s', 'm.json', 'other.csv'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('several tables'),
  });
});

test('a table that is remote or outside the folder is not opened, but a named file or piped input stands for it', () => {
  const files = { 't.csv': 'id,name\nx,ash\n', 'in/m.json': { url: '../t.csv', tableSchema: TREES } };
  const { csvLint } = project({ ...files, 'remote.json': { url: 'https://example.org/all.csv', tableSchema: TREES } });
  expect(csvLint(['-s', 'in/m.json'])).toMatchObject({ status: 2, stderr: expect.stringContaining('leaves') });
  expect(csvLint(['-s', 'remote.json'])).toMatchObject({ status: 2, stderr: expect.stringContaining('remote') });
  expect(csvLint(['-s', 'remote.json', 't.csv']).status).toBe(1);
  expect(csvLint(['-s', 'remote.json', '-'], { input: files['t.csv'] }).status).toBe(1);
});

test('a config gives each file its table, and says that keys between files are not checked', () => {
  const { json } = project({ ...FILES, '.csvlintrc.json': { schema: 'm.json' }, 'visits.csv': 'tree,day\n2,soon\n' });
  expect(placesIn(json(['visits.csv']))).toEqual(['visits.csv:1 schema-descriptor', 'visits.csv:2 schema-type']);
});

test('a fault is given with its file and line', () => {
  const schema = JSON.stringify({ columns: [named('id'), named('id')] }, null, '\t');
  const { status, stderr } = project({ ...FILES, 'schemas/trees.json': schema }).csvLint(['-s', 'm.json']);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/schemas.trees\.json:8: columns\[1\]\.name: another column/),
  ]);
});

test('a JSON Schema may refer to files in its folder, and a fault in one has its line', () => {
  const row = {
    $id: 'https://example.org/row.json',
    properties: { id: { $ref: 'defs/a.json#/id' }, name: { $ref: '../x.json' } },
  };
  const files = {
    't.csv': 'id,name\n0,ash\n',
    's/row.json': row,
    's/defs/a.json': { id: { $ref: 'b.json' } },
    'x.json': { type: 'null' },
  };
  expect(
    placesIn(
      project({ ...files, 's/defs/b.json': { type: 'integer', minimum: 1 } }).json(['-s', 's/row.json', 't.csv']),
    ),
  ).toEqual(['t.csv:1 schema-descriptor', 't.csv:2 schema-constraint']);
  const { status, stderr } = project({ ...files, 's/defs/b.json': '{\n"type": "int"\n}' }).csvLint([
    '-s',
    's/row.json',
    't.csv',
  ]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('b.json:2: type: "int" is not supported. Did you mean "integer"?'),
  ]);
});

test('without code generation, the columns of a JSON Schema are still checked, and the rest is named', () => {
  const schema = { properties: { id: { type: 'integer', minimum: 1 } }, dependentRequired: { id: ['name'] } };
  const { json } = project({ 't.csv': 'id,name\n0,ash\n1,\n', 's.json': schema });
  const env = { ...process.env, NODE_OPTIONS: '--disallow-code-generation-from-strings' };
  expect(placesIn(json(['-s', 's.json', 't.csv'], { env }))).toEqual([
    't.csv:1 schema-descriptor',
    't.csv:2 schema-constraint',
  ]);
});

test('a schema that is not valid JSON is refused with its line', () => {
  const { stderr } = project({ 's.json': '{"properties":\n {"a": yes}}' }).csvLint(['-s', 's.json', 't.csv']);
  expect(stderr).toContain("Unexpected token 'y' at line 2, column 8");
});

test('in a JSON Schema in YAML, a listed number is a number', () => {
  const files = { 't.csv': 'a,b\n1.5,x\n', 's.yaml': 'properties:\n  a: { type: number, enum: [1.50] }\n' };
  expect(project(files).csvLint(['-s', 's.yaml', 't.csv']).status).toBe(0);
});
