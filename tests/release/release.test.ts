import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { project, ROOT, run } from '../support/command';
import { longTest } from '../support/long';

// Holds the built package to what each release offered. The JSON files were recorded from those releases, and the
// consumers compile against them. A later release may add to all this, so none of these files should need an edit.

interface Release {
  exports: Record<string, string[]>;
  /** Name, spec number and default level. */
  rules: [string, number | null, string][];
  files: Record<string, string | object>;
  /** The arguments, the exit code, and a part of what is printed. Every flag is here, where it makes a difference. */
  commands: [string, number, string?][];
  /** By arguments: the path and type of each key that is printed. */
  jsonKeys: Record<string, string[]>;
  config: object;
  /** What `loadConfig` gives for that config. */
  configOptions: object;
}

const RELEASES = [
  { name: '1.0.0', consumer: 'consumer.mts' },
  { name: '0aa4720', consumer: 'consumer-0aa4720.mts' },
];

function projectWithPackage(files: Release['files'] = {}) {
  const folder = project(files);
  mkdirSync(folder.path('node_modules'));
  symlinkSync(ROOT, folder.path('node_modules/csv-lint'), 'junction');
  /** The value of an expression in an ES module that also has `require`. */
  function evaluate(expression: string) {
    const input = `const require = (await import('node:module')).createRequire(import.meta.url);
      console.log(JSON.stringify(${expression}));`;
    const { stdout, stderr } = run(process.execPath, ['--input-type=module'], { cwd: folder.folder, input });
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }
  return { ...folder, evaluate };
}

function keysIn(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysIn(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [`${path}: ${value === null ? 'null' : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => keysIn(item, `${path}.${key}`));
}

describe.each(RELEASES)('release $name', ({ name, consumer }) => {
  const release: Release = JSON.parse(readFileSync(join(__dirname, `${name}.json`), 'utf8'));

  test.each(Object.entries(release.exports))('%s keeps its exports', (expression, names) => {
    expect(projectWithPackage().evaluate(`Object.keys(${expression})`)).toEqual(expect.arrayContaining(names));
  });

  longTest('a program written against the released types compiles', () => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: 'node16',
      target: 'es2022',
      types: [],
      skipDefaultLibCheck: true,
    };
    const { folder, path } = projectWithPackage({ 'tsconfig.json': { compilerOptions } });
    cpSync(join(__dirname, consumer), path('consumer.mts'));
    expect(run(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: folder })).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  test('the rules keep their names, spec numbers and default levels', () => {
    const rules = projectWithPackage().evaluate(
      `require('csv-lint').rules.map((r) => [r.name, r.specRule, r.severity])`,
    );
    expect(rules).toEqual(expect.arrayContaining(release.rules));
  });

  test.each(release.commands.map(([args, status, printed = '']) => ({ args, status, printed })))(
    'csv-lint $args exits $status',
    ({ args, status, printed }) => {
      const result = project(release.files).csvLint(args.split(' '), { input: 'a,b\n1\n' });
      expect(result).toMatchObject({ status, stdout: expect.stringContaining(printed) });
    },
  );

  test.each(Object.entries(release.jsonKeys))('csv-lint %s keeps its JSON keys', (args, keys) => {
    const printed = JSON.parse(project(release.files).csvLint(args.split(' ')).stdout);
    expect(keysIn(printed)).toEqual(expect.arrayContaining(keys));
  });

  test.each([
    ['.csvlintrc.json', release.config],
    ['package.json', { name: 'consumer', 'csv-lint': release.config }],
  ])('a config in %s that uses every key opens whole', (configName, content) => {
    const { evaluate, json } = projectWithPackage({ ...release.files, [configName]: content });
    expect(evaluate(`await require('csv-lint/node').loadConfig('configured.csv')`)).toEqual(release.configOptions);
    expect(json(['configured.csv', 'broken.csv'])).toMatchObject({ valid: true, files: [{ path: 'configured.csv' }] });
  });

  test("that config is valid under the editors' schema", () => {
    const schema = projectWithPackage().evaluate(`require('csv-lint/csvlintrc.schema.json')`);
    expect(new Ajv({ allowUnionTypes: true }).validate(schema, release.config)).toBe(true);
  });
});
