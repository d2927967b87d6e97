import { createHash } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import type { FileReport } from '../../src/node';
import { posixTest, project } from '../support/command';
import { bytes, placesIn } from '../support/library';

const ORDERS = {
  name: 'orders',
  path: 'orders.csv',
  schema: {
    fields: [{ name: 'id', type: 'integer' }, { name: 'city' }],
    foreignKeys: [{ fields: 'city', reference: { resource: 'cities', fields: 'name' } }],
  },
};
const CITIES = {
  name: 'cities',
  path: 'data/cities.txt',
  format: 'csv',
  encoding: 'windows-1252',
  schema: 'cities.json',
  dialect: { delimiter: ';', headerRows: [2], nullSequence: '\\N', skipInitialSpace: true },
};
const FILES = {
  'p/orders.csv': 'id,city\n1,Malmö\n2,Atlantis\n',
  'p/data/cities.txt': bytes('Cities\nname; size\nMalm\xf6; 3\nLyon;\\N\n'),
  'p/cities.json': { fields: [{ name: 'name' }, { name: 'size', type: 'integer' }] },
  'secret.csv': 'a\n',
};
const withResources = (...resources: object[]) => project({ ...FILES, 'p/datapackage.json': { resources } });
const ARGS = ['-f', 'compact', '--schema', 'p/datapackage.json'];

test('each resource is read by its own dialect, and keys are checked between them', () => {
  const { csvLint } = withResources(ORDERS, CITIES);
  const { status, stdout, stderr } = csvLint(ARGS);
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout).toMatch(/^p.orders.csv:3:3: error: "Atlantis" .* in the resource "cities". \[schema-foreign-key]\n$/);
  expect(csvLint([...ARGS, 'p/orders.csv']).stdout).toBe(stdout);
});

test.each(['https://example.test/a.csv', '../secret.csv', '/etc/a.csv'])(
  'the path %s is refused by name, and the rest is checked',
  (path) => {
    const { status, stdout, stderr } = withResources({ name: 'outside', path }, ORDERS, CITIES).csvLint(ARGS);
    expect([status, stdout, stderr]).toEqual([
      2,
      expect.stringContaining('Atlantis'),
      expect.stringContaining('"outside" was refused'),
    ]);
  },
);

posixTest('a symbolic link out of the package is refused', () => {
  const { csvLint, path } = withResources({ name: 'link', path: 'link.csv' });
  symlinkSync('../secret.csv', path('p/link.csv'));
  expect(csvLint(ARGS)).toMatchObject({ status: 2, stderr: expect.stringContaining("leaves the package's folder") });
});

test('a malformed dialect stops only its own resource', () => {
  const { status, stdout, stderr } = withResources(
    { ...CITIES, name: 'two', dialect: { headerRows: 'two' } },
    ORDERS,
    CITIES,
  ).csvLint(ARGS);
  expect([status, stdout, stderr]).toEqual([
    2,
    expect.stringContaining('Atlantis'),
    expect.stringContaining('headerRows'),
  ]);
});

test('a key into a file that cannot be read is not blamed on every record', () => {
  const { status, stdout } = withResources(ORDERS, { ...CITIES, path: 'gone.csv' }).csvLint(ARGS);
  expect([status, stdout]).toEqual([2, expect.stringMatching(/^[^\n]*warning: .*not checked[^\n]*\n$/)]);
});

test.each([
  [[ORDERS], 'resources[0].schema.foreignKeys: the package has no resource "cities"'],
  [[{ ...CITIES, dialect: { delimter: ';' } }], 'resources[0].dialect.delimter: unknown key'],
  [[{ ...ORDERS, schema: { fields: [{ name: 'a', type: 'strng' }] } }], 'resources[0].schema.fields[0].type'],
])('a malformed package names the place', (resources, message) => {
  expect(withResources(...resources).csvLint(ARGS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

const SCHEMA = { fields: [{ name: 'n', type: 'integer' }, { name: 'w' }] };
const TABLE = { name: 't', path: 't.csv', schema: SCHEMA };

/** The exit code, and each finding as `path rule line:column`. */
function outcome(descriptor: object, files: Record<string, string | object>, ...args: string[]) {
  const { status, stdout } = project({ 'd.json': descriptor, ...files }).csvLint(['--json', '-s', 'd.json', ...args]);
  const reports: FileReport[] = JSON.parse(stdout).files;
  return [status, ...reports.flatMap((report) => placesIn(report).map((place) => `${report.path} ${place}`))];
}

test.each<[string, object, string, (string | number)[]]>([
  ['url for path', { path: undefined, url: 't.csv' }, 'n,w\nx,a\n', [1, 't.csv schema-type 2:1']],
  [
    'a remote schema',
    { schema: 'https://a.test/s.json' },
    'n,w\n1\n',
    [1, 't.csv schema-descriptor 1:1', 't.csv field-count 2:2'],
  ],
  [
    'a malformed schema',
    { schema: { fields: 1 } },
    'n,w\n1\n',
    [2, 't.csv schema-descriptor 1:1', 't.csv field-count 2:2'],
  ],
  ['a misplaced key', { primaryKey: 'n' }, 'n,w\n1,a\n', [0, 't.csv schema-descriptor 1:1']],
  ['an unknown encoding', { encoding: 'runes' }, 'n,w\n1,a\n', [0, 't.csv schema-descriptor 1:1']],
  ['a header in another case', {}, 'N,w\n1,a\n', [1, 't.csv schema-header 1:1']],
  ['caseSensitiveHeader', { dialect: { caseSensitiveHeader: false } }, 'N,W\nx,a\n', [1, 't.csv schema-type 2:1']],
  ['the defaults of version 1', { dialect: { csvddfVersion: 1.2 } }, 'N, W\n 1, a\n', [0]],
  ['a title of two lines', { dialect: { headerRows: [2] } }, '"a\nb",\nn,w\nx,a\n', [1, 't.csv schema-type 4:1']],
  ['commentRows', { dialect: { commentRows: [3] } }, 'n,w\n1,"a\nb"\nx,a\nx,a\n', [1, 't.csv schema-type 5:1']],
  ['doubleQuote: false', { dialect: { doubleQuote: false } }, 'n,w\n1,"a,b"\n', [0]],
  [
    'a doubled quote despite it',
    { dialect: { doubleQuote: false } },
    'n,w\n1,"a""b"\n',
    [0, 't.csv schema-descriptor 1:1'],
  ],
  ['a wrong size', { bytes: 9 }, 'n,w\n1,a\n', [0, 't.csv schema-descriptor 1:1']],
  ['a wrong hash', { hash: `sha256:${'0'.repeat(64)}` }, 'n,w\n1,a\n', [0, 't.csv schema-descriptor 1:1']],
  ['the right size and hash', { bytes: 4, hash: createHash('md5').update('n,w\n').digest('hex') }, 'n,w\n', [0]],
])('a lone resource with %s', (_, properties, text, expected) => {
  expect(outcome({ ...TABLE, ...properties }, { 't.csv': text })).toEqual(expected);
});

test('a header of several rows is joined', () => {
  const fields = ['id', 'heat/min', 'heat/max', 'wind/min', 'wind/max'].map((name) => ({ name, type: 'integer' }));
  const resource = { ...TABLE, schema: { fields }, dialect: { headerRows: [2, 3], headerJoin: '/' } };
  const text = 'Weather\nid,heat,,wind,\n,min,max,min,max\n1,2,3,4,x\n';
  expect(outcome(resource, { 't.csv': text })).toEqual([1, 't.csv schema-type 4:9']);
});

test('a fix leaves comment rows as they are', () => {
  const text = 'n,w\n5" note\n1,a';
  const { csvLint, read } = project({ 'd.json': { ...TABLE, dialect: { commentRows: [2] } }, 't.csv': text });
  expect([csvLint(['--fix', '-s', 'd.json']).status, read('t.csv')]).toEqual([0, `${text}\n`]);
});

test('an unsafe fix does not move a comment row', () => {
  const text = 'n,w\n1,a\n\n2,note\n3,c\n';
  const { csvLint, read } = project({ 'd.json': { ...TABLE, dialect: { commentRows: [4] } }, 't.csv': text });
  const { stderr } = csvLint(['--fix', '--unsafe-fixes', '-s', 'd.json']);
  expect([stderr, read('t.csv')]).toEqual([expect.stringContaining('commentRows'), text]);
});

test('without a schema, the files of one resource must still have one width', () => {
  const files = { 'a.csv': 'n,w\n1,a\n', 'b.csv': '2,b,c\n' };
  expect(outcome({ path: Object.keys(files) }, files)).toEqual([0, 'b.csv schema-descriptor 1:1']);
});

test('the files of one resource are one table, whether or not each has the header', () => {
  const fields = [{ name: 'up', type: 'integer' }, SCHEMA.fields[0]];
  const foreignKeys = [{ fields: 'up', reference: { fields: 'n' } }];
  const schema = { fields, fieldsMatch: 'equal', primaryKey: 'n', foreignKeys };
  const files = { 'a.csv': 'n,up\n1,3\n', 'b.csv': '2,1\n1,1\n', 'c.csv': 'n,up\n3,2\n4,9\n3,1\n' };
  expect(outcome({ path: Object.keys(files), schema }, files)).toEqual([
    1,
    'b.csv schema-unique 2:1',
    'c.csv schema-foreign-key 3:3',
    'c.csv schema-unique 4:1',
  ]);
});

test('a resource without a CSV file is a warning on the descriptor', () => {
  const resources = [TABLE, { name: 'inline', data: [['n']] }, { path: 'a.xlsx', schema: SCHEMA }];
  const [files, warning] = [{ 't.csv': 'n,w\n' }, 'd.json schema-descriptor 1:1'];
  expect(outcome({ resources }, files, '--strict')).toEqual([1, warning, warning]);
  expect(outcome({ resources }, files, '--strict', 't.csv')).toEqual([0]);
  expect(outcome({ resources }, files, '--strict', '--rule', 'schema-descriptor=off')).toEqual([0]);
});

test('a named file is checked by each resource that names it, and a table is known by its type or mediatype', () => {
  const resources = [
    { path: 't.txt', type: 'table' },
    { path: 't.txt', format: 'other', mediatype: 'text/csv', schema: 'shared' },
  ];
  expect(outcome({ resources, schemas: { shared: SCHEMA } }, { 't.txt': 'n,w\nx,a' }, 't.txt')).toEqual([
    1,
    't.txt schema-type 2:1',
    't.txt missing-final-newline 2:4',
  ]);
});

test('a table without a schema is read with the types of the key that refers to it', () => {
  const foreignKeys = [{ fields: 'n', reference: { resource: 'k', fields: 'c' } }];
  const resources = [
    { ...TABLE, schema: { ...SCHEMA, foreignKeys } },
    { name: 'k', path: 'k.csv' },
  ];
  expect(outcome({ resources }, { 't.csv': 'n,w\n007,a\n8,b\n', 'k.csv': 'b,c\n8,007\n' })).toEqual([
    1,
    't.csv schema-foreign-key 3:1',
  ]);
});

test('YAML is read, and its values keep their spelling', () => {
  const { csvLint } = project({
    'd.yaml': 'resources:\n  - path: t.csv\n    dialect:\n    schema: s.yml\n',
    's.yml': 'fields:\n  - name: 2031\n    type: string\n    constraints: { enum: [01, 1.10, no] }\n',
    'bad.yaml': 'fields:\n  - name: a\n type: [\n',
    'loop.yaml': 'fields: &a [*a]\n',
    't.csv': '2031\n01\n1.10\nno\n1\n',
  });
  expect(csvLint(['-f', 'compact', '-s', 'd.yaml']).stdout).toMatch(/^t.csv:5:1: .*schema-constraint]\n$/);
  expect(csvLint(['-s', 'bad.yaml', 't.csv'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^csv-lint: bad.yaml: is not valid YAML: .* at line 3, column \d+\.\n$/),
  });
  expect(csvLint(['-s', 'loop.yaml', 't.csv']).stderr).toContain('*a is inside what it refers to');
  expect(csvLint(['-o', 's.yml', 't.csv']).stderr).toContain('looks like a schema');
});
