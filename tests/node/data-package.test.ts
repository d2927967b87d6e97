import { symlinkSync } from 'node:fs';
import { posixTest, project } from '../support/command';
import { bytes } from '../support/library';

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
  const { csvLint } = withResources(ORDERS, CITIES, { name: 'logo', path: 'logo.png' });
  const { status, stdout, stderr } = csvLint(ARGS);
  expect([status, stderr]).toEqual([1, expect.stringContaining('"logo" is not a CSV file')]);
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

test('a dialect that is not supported refuses only its own resource', () => {
  const { status, stdout, stderr } = withResources(
    { ...CITIES, name: 'two', dialect: { headerRows: [1, 2] } },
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
  [[ORDERS], 'resources[0].schema.foreignKeys[0].reference.resource: the package has no resource "cities"'],
  [[{ ...CITIES, dialect: { delimter: ';' } }], 'resources[0].dialect.delimter: unknown key'],
  [[{ ...ORDERS, schema: { fields: [{ name: 'a', type: 'text' }] } }], 'resources[0].schema.fields[0].type'],
])('a malformed package names the place', (resources, message) => {
  expect(withResources(...resources).csvLint(ARGS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
