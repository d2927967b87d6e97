import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { lintFile, loadConfig } from '../../src/node';
import { CONFIG_CHECKS, OVERRIDE_CHECKS } from '../../src/node/config';
import { codeBlocks, project, ROOT } from '../support/command';

const INTEGER_ID = { fields: [{ name: 'id', type: 'integer' }, { name: 'name' }] };
const rulesByPath = (report: { files: { path: string; findings: { rule: string }[] }[] }) =>
  Object.fromEntries(
    report.files.map(({ path, findings }) => [path.replaceAll('\\', '/'), findings.map(({ rule }) => rule)]),
  );

const CONFIG = {
  rules: { 'missing-final-newline': 'off' },
  ignore: ['vendor'],
  overrides: [{ files: 'typed/*.csv', schema: 'schemas/id.json', rules: { bom: 'warn' } }],
};
const { json, path, csvLint } = project({
  '.csvlintrc.json': CONFIG,
  'schemas/id.json': INTEGER_ID,
  'a.csv': 'id,name\nx,ash',
  'typed/b.csv': 'id,name\nx,ash',
  'deep/vendor/c.csv': 'a,b\n1\n',
  'pkg/package.json': { 'csv-lint': { delimiter: ';' } },
  'pkg/d.csv': 'id,name\n1,ash',
  'other/package.json': { devDependencies: { 'csv-lint': '1' } },
  'other/e.csv': 'id,name\n1,ash',
});

test('each file takes the nearest config, with its overrides and ignores', () => {
  expect(rulesByPath(json(['.']))).toEqual({
    'a.csv': [],
    'typed/b.csv': ['schema-type'],
    'pkg/d.csv': ['wrong-delimiter', 'missing-final-newline'],
    'other/e.csv': [],
  });
});

test('paths are relative to the config, not to where the command runs', () => {
  expect(rulesByPath(json(['b.csv'], { cwd: path('typed') }))).toEqual({ 'b.csv': ['schema-type'] });
});

test('flags win, a spec number too; --config and --no-config choose', () => {
  expect(rulesByPath(json(['a.csv', '--rule', '2=warn']))).toEqual({ 'a.csv': ['missing-final-newline'] });
  expect(rulesByPath(json(['typed/b.csv', '--no-config']))).toEqual({ 'typed/b.csv': ['missing-final-newline'] });
  expect(rulesByPath(json(['pkg/d.csv', '-c', '.csvlintrc.json']))).toEqual({ 'pkg/d.csv': [] });
});

test('a named file that is ignored passes, with a note', () => {
  expect(csvLint(['deep/vendor/c.csv'])).toMatchObject({ status: 0, stderr: expect.stringContaining('ignored') });
});

test('a faulty config is told once, and the files under other configs are still checked', () => {
  const { csvLint } = project({
    'a/.csvlintrc.json': { nope: 1 },
    'a/1.csv': 'a\n',
    'a/2.csv': 'a\n',
    'b/3.csv': 'a,b\n1\n',
  });
  expect(csvLint(['.'])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('field-count'),
    stderr: expect.stringMatching(/^[^\n]*nope[^\n]*\n$/),
  });
});

test('loadConfig gives options that lintFile takes', async () => {
  const options = await loadConfig(path('typed/b.csv'));
  expect(options).toEqual({ rules: { 'missing-final-newline': 'off', bom: 'warn' }, schema: INTEGER_ID });
  expect(await lintFile(path('typed/b.csv'), options)).toMatchObject({ findings: [{ rule: 'schema-type' }] });
});

test.each([
  [{ delimeter: ';' }, '.csvlintrc.json: delimeter: unknown option. Did you mean "delimiter"?'],
  [{ overrides: [{ files: '*', skipLine: 1 }] }, 'overrides[0].skipLine: unknown option. Did you mean "skipLines"?'],
  [{ overrides: [{ delimiter: ';' }] }, 'overrides[0].files: is missing'],
  [{ schema: 'bad.json' }, 'bad.json: fields[0].name: is missing'],
  ['{\n  "header": true,\n}', 'line 3, column 1'],
])('the config %j exits 2 and names the place', (config, message) => {
  const broken = project({ '.csvlintrc.json': config, 'bad.json': { fields: [{}] }, 'a.csv': 'a\n' });
  expect(broken.csvLint(['a.csv'])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test("the editors' schema knows the same keys, and takes the documented config", () => {
  const schema = JSON.parse(readFileSync(join(ROOT, 'csvlintrc.schema.json'), 'utf8'));
  expect(Object.keys(schema.properties).sort()).toEqual(Object.keys(CONFIG_CHECKS).sort());
  expect(Object.keys(schema.properties.overrides.items.properties).sort()).toEqual(Object.keys(OVERRIDE_CHECKS).sort());
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  const [documented] = codeBlocks('docs/configuration.md', 'json');
  expect([validate(CONFIG), validate(JSON.parse(documented)), validate({ rules: { nope: 'off' } })]).toEqual([
    true,
    true,
    false,
  ]);
  expect(
    project({ '.csvlintrc.json': documented, 'schemas/orders.json': INTEGER_ID, 'a.csv': 'a\n' }).csvLint(['a.csv'])
      .status,
  ).toBe(0);
});
