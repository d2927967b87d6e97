import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { gzippedSize, SIZE_LIMITS } from '../support/bundles';
import { project, ROOT, run } from '../support/command';
import { freshCheckout, LONG, OUTSIDE, succeed } from './checkout';

const USE = `
  let error;
  try { await node.lintFile('a.csv', { quote: 'ab' }); } catch (thrown) { error = thrown; }
  const schema = { fields: [{ name: 'a', type: 'string', constraints: { pattern: '[0-9]' } }, { name: 'b' }] };
  console.log(core.lint('a,b\\nx,2\\n', { schema }).errorCount, (await node.lintFile('a.csv')).dialect.encoding, error instanceof core.OptionError);`;

const TYPES = `
  import { fix, lint, parse } from 'csv-lint';
  import { lint as lintInCore } from 'csv-lint/core';
  import { parseFile } from 'csv-lint/node';
  const isValid: boolean = lintInCore('a').valid;
  const line: number = lint('a').findings[0].line;
  const arrays: string[][] = parse('a');
  const objects: Record<string, string>[] = parse('a', { columns: true });
  const named: { id: string | null }[] = parse('a', { columns: ['id'], nullValue: null });
  const raw: string[] = parse('a', { raw: true, converters: ['integer', (text, field) => text + field.index] })[0].raw;
  const text: string = fix('a').output;
  const fromFile: Promise<Record<string, string>[]> = parseFile('a', { columns: true });
  // @ts-expect-error: converted values are not strings
  const converted: string[][] = parse('a', { converters: 'integer' });
  const name: string = 'bom';
  lint('a', { rules: { 'bare-quote': 'off', 4: 'warn', '7': 'error' } });
  lint('a', { rules: { [name]: 'off' } });
  lint('a', { rules: { 'shop/pairs': 'warn', bom: 'off' } });
  // @ts-expect-error: there is no such rule
  lint('a', { rules: { 'bare-qoute': 'off' } });
  // @ts-expect-error: there is no such column
  parse('a', { columns: ['id'] })[0].name;`;

const consumer = () =>
  project({
    'package.json': { private: true },
    'a.csv': Buffer.from('a,b\n1,caf\xe9,3\n2,x\n', 'latin1'),
    'use.mjs': `import * as core from 'csv-lint'; import * as node from 'csv-lint/node'; ${USE}`,
    'use.cjs': `const core = require('csv-lint'), node = require('csv-lint/node'); (async () => { ${USE} })();`,
    'types.mts': TYPES,
    'types.cts': TYPES,
    'web.mjs': `import { lint } from 'csv-lint'; globalThis.count = lint('a,b\\n1\\n').errorCount;`,
  });

function expectToWork(folder: string) {
  expect(run('npx', ['--no', '--', 'csv-lint', '--color', '.'], { cwd: folder, env: OUTSIDE })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('field-count'),
  });
  for (const script of ['use.mjs', 'use.cjs'])
    expect(succeed(process.execPath, [script], folder)).toBe('1 windows-1252 true\n');
  const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', '--lib', 'es2022'];
  expect(
    succeed(
      process.execPath,
      [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'types.mts', 'types.cts'],
      folder,
    ),
  ).toBe('');
  expect(
    buildSync({ entryPoints: [join(folder, 'web.mjs')], bundle: true, platform: 'browser', write: false }).errors,
  ).toEqual([]);
}

let checkout: string;
beforeAll(() => void (checkout = freshCheckout().folder));

test(
  'the packed package holds only what runs, is well formed, and works',
  () => {
    const tarball = join(checkout, succeed('npm', ['pack', '--loglevel=error'], checkout).trim());
    succeed('npx', ['--no', '--', 'publint', 'run', tarball, '--strict'], ROOT);
    succeed('npx', ['--no', '--', 'attw', tarball, '--exclude-entrypoints', 'csvlintrc.schema.json'], ROOT);
    const { folder, path } = consumer();
    succeed('npm', ['install', tarball], folder);
    expect(readdirSync(path('node_modules/csv-lint')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'bin',
      'csvlintrc.schema.json',
      'dist',
      'docs',
      'package.json',
    ]);
    const installed = (name: string) => readdirSync(path(`node_modules/csv-lint/${name}`));
    expect(installed('docs')).toEqual(readdirSync(join(checkout, 'docs')));
    expect(installed('dist')).toContain('csv-lint.html');
    expectToWork(folder);
    for (const [imported, limit] of SIZE_LIMITS) expect(gzippedSize(folder, imported)).toBeLessThanOrEqual(limit);
  },
  LONG,
);

test(
  'an install from git works',
  () => {
    const { folder } = consumer();
    succeed('npm', ['install', '--allow-git=root', `git+file://${checkout}`], folder);
    expectToWork(folder);
  },
  LONG,
);
