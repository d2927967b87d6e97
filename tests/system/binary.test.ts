import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { range, startServer } from '../lsp/client';
import { project, ROOT, run } from '../support/command';
import { bytes } from '../support/library';
import { LONG, succeed } from './checkout';

const TARGET = `${process.platform === 'darwin' ? 'macos' : 'linux'}-${process.arch}`;
const BINARIES = join(ROOT, 'build/binaries');

const { folder, read, path } = project({
  'a.csv': 'id,name\nx,3" tin\n',
  'legacy.csv': bytes('id,name\n1,caf\xe9\n'),
  'schema.yaml': 'fields: []\n',
  'schema.json': {
    fields: [
      { name: 'id', type: 'integer' },
      { name: 'name', type: 'string', constraints: { pattern: '[a-z]+' } },
    ],
  },
});
/** With no Node on the PATH. */
const binary = (args: string[], env = {}) =>
  run(join(BINARIES, `csv-lint-${TARGET}`), args, { cwd: folder, env: { PATH: folder, ...env } });

beforeAll(() => void succeed(process.execPath, ['scripts/build-binary.mjs', TARGET], ROOT), LONG);

test('matches its checksum', () => {
  expect(succeed('sha256sum', ['--check', 'SHA256SUMS'], BINARIES)).toBe(`csv-lint-${TARGET}: OK\n`);
});

test('embeds a long-term release of Node', () => {
  writeFileSync(path('runtime.cjs'), 'console.error(process.release.lts);');
  expect(binary(['--version'], { NODE_OPTIONS: `--require ${path('runtime.cjs')}` }).stderr).toBe('Lithium\n');
});

test("comes with our licence, its packages' and Node's", () => {
  const licences = readFileSync(join(BINARIES, `csv-lint-${TARGET}.LICENSE.txt`), 'utf8');
  expect(licences).toContain(readFileSync(join(ROOT, 'LICENSE'), 'utf8'));
  expect(licences).toMatch(/commander \(MIT\)[^]*Node.js is licensed for use as follows[^]*V8/);
});

test('lints a glob, in colour', () => {
  expect(binary(['--color', 'a*.csv'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/\x1b\[.*bare-quote/),
  });
});

test.each([
  ['rules.mjs', "import { EOL } from 'node:os'; await null; export default"],
  ['rules.cjs', "const { EOL } = require('node:os'); module.exports ="],
])('loads the plugin %s', (name, start) => {
  const create = '({ reportFile }) => ({ end: () => reportFile({ message: `${EOL.length} byte.` }) })';
  writeFileSync(path(name), `${start} [{ name: 'my/rule', summary: 'A rule.', create: ${create} }];`);
  expect(binary(['--plugin', name, '-f', 'compact', 'a.csv']).stdout).toContain('1 byte. [my/rule]');
});

test('runs the SIMD kernel', () => {
  writeFileSync(path('large.csv'), Buffer.alloc(60e6, '1,2,3\n'));
  writeFileSync(
    path('probe.cjs'),
    `const { Instance } = WebAssembly;
    WebAssembly.Instance = function (module) {
      const { exports } = new Instance(module);
      let skimmed = 0;
      process.on('exit', () => console.error(skimmed));
      return { exports: { ...exports, skim(start, end) { const reached = exports.skim(start, end); skimmed += reached - start; return reached; } } };
    };`,
  );
  const { status, stderr } = binary(['large.csv'], { NODE_OPTIONS: `--require ${path('probe.cjs')}` });
  expect([status, Number(stderr) > 59e6]).toEqual([0, true]);
});

test('shares a large file with a thread', () => {
  writeFileSync(
    path('larger.csv'),
    Buffer.concat([Buffer.from('id,name\n'), Buffer.alloc(240e6, '1,ash\n'), Buffer.from('x,elm\n')]),
  );
  writeFileSync(
    path('count-reads.cjs'),
    `const fs = require('node:fs');
    const { readSync } = fs;
    let total = 0;
    fs.readSync = (...args) => { const length = readSync(...args); total += length; return length; };
    if (require('node:worker_threads').isMainThread) process.on('exit', () => console.error(total));`,
  );
  const env = { NODE_OPTIONS: `--require ${path('count-reads.cjs')}` };
  const { stdout, stderr } = binary(['-f', 'compact', '-s', 'schema.json', 'larger.csv'], env);
  expect(stdout).toMatch(/^larger.csv:40000002:1: .*schema-type.*\n$/);
  // With one core there is no second thread.
  expect(Number(stderr) < 230e6).toBe(availableParallelism() > 1);
});

test('reads a schema in YAML', () => {
  expect(binary(['-f', 'compact', '-s', 'schema.yaml', 'legacy.csv']).stdout).toContain('schema-header');
});

test('guesses a legacy encoding, and checks a schema', () => {
  expect(binary(['-f', 'compact', '-s', 'schema.json', 'legacy.csv']).stdout).toMatch(
    /"café".*schema-constraint[^]*windows-1252/,
  );
});

test('shows a diff, and fixes', () => {
  expect(binary(['--diff', 'a.csv']).stdout).toContain('+x,"3"" tin"');
  expect([binary(['--fix', 'a.csv']).status, read('a.csv')]).toEqual([0, 'id,name\nx,"3"" tin"\n']);
});

test('serves an editor, and writes a remedy', async () => {
  const { open, read } = await startServer({ program: [join(BINARIES, `csv-lint-${TARGET}`)] });
  const document = open('a.csv', 'id,name\n1,3" tin\n\n');
  expect(await document.diagnostics()).toMatchObject([{ code: 'bare-quote' }, { code: 'blank-line' }]);
  for (const action of await document.actions(range(2, 0))) if (action.command) await document.pick(action);
  expect(read('.csvlintrc.json')).toContain('"skipBlankLines": true');
});

test('the build fails loudly for a target that it cannot make', () => {
  expect(run(process.execPath, ['scripts/build-binary.mjs', 'plan9'], { cwd: ROOT })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no target "plan9"'),
  });
});
