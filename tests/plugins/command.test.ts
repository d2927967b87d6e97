import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPORTERS } from '../../src/reporters/formats';
import { codes, range, startServer } from '../lsp/client';
import { project, ROOT } from '../support/command';

const PAIRS = readFileSync(join(ROOT, 'test-data/guides/pairs.mjs'), 'utf8');
const FILES = { 'a.csv': 'item,qty\nsock,3\nboot,2\n', 'pairs.mjs': PAIRS };
const PLUGIN = ['--plugin', 'pairs.mjs'];

const moduleOf = (listener: string) =>
  `module.exports = [{ name: 'my/rule', summary: 'A rule.', create: ({ report, reportFile }) => (${listener}) }];`;

test.each(Object.keys(REPORTERS).filter((format) => format !== 'exit-code'))(
  'the format %s has its finding',
  (format) => {
    const { status, stdout } = project(FILES).csvLint([...PLUGIN, '-f', format, 'a.csv']);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/shop\/pairs/)]);
    expect(stdout).toContain('3 is odd.');
  },
);

test('SARIF, --explain and --list-rules describe the rule', () => {
  const { csvLint, json } = project(FILES);
  const [{ tool, results }] = JSON.parse(csvLint([...PLUGIN, '-f', 'sarif', 'a.csv']).stdout).runs;
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe('shop/pairs');
  expect(csvLint([...PLUGIN, '--explain', 'shop/pairs']).stdout).toBe('shop/pairs: Items are sold in pairs.\n');
  expect(json([...PLUGIN, '--list-rules']).at(-1)).toMatchObject({ name: 'shop/pairs', severity: 'error' });
});

test('a baseline holds its old findings, and not its new ones', () => {
  const { csvLint, json } = project(FILES);
  expect(csvLint([...PLUGIN, '--write-baseline', 'known.json', 'a.csv']).status).toBe(0);
  const piped = ['--baseline', 'known.json', '--stdin-filename', 'a.csv', '-'];
  expect(json([...PLUGIN, ...piped], { input: 'item,qty\nhat,5\nsock,3\n' }).files[0].findings).toMatchObject([
    { line: 2 },
  ]);
});

test('a known problem of the whole file does not hide another one', () => {
  const listener = `{ row: (row) => void (row.line === 2 && reportFile({ message: row.text })) }`;
  const { csvLint } = project({ ...FILES, 'r.cjs': moduleOf(listener) });
  csvLint(['--plugin', 'r.cjs', '--write-baseline', 'known.json', 'a.csv']);
  const piped = ['--plugin', 'r.cjs', '--baseline', 'known.json', '--stdin-filename', 'a.csv', '-'];
  expect(csvLint(piped, { input: 'item,qty\nsock,41\n' }).status).toBe(0);
  expect(csvLint(piped, { input: 'item,qty\nhat,3\n' }).status).toBe(1);
});

test('a fix that never ends leaves the file as it was', () => {
  const listener = `{ row: (row) => report(row, 0, { message: 'Short.', replaceWith: row.get(0) + 'x' }) }`;
  const { csvLint, read } = project({ ...FILES, 'r.cjs': moduleOf(listener) });
  const { status, stdout, stderr } = csvLint(['--plugin', 'r.cjs', '--fix', '--unsafe-fixes', 'a.csv']);
  expect([status, read('a.csv')]).toEqual([1, FILES['a.csv']]);
  expect(stdout + stderr).toContain('No fix was made');
});

test('a config sets its level, and cannot load it', () => {
  const { csvLint } = project({
    ...FILES,
    '.csvlintrc.json': { rules: { 'shop/pairs': 'warn' } },
    'loads.json': { plugins: ['./pairs.mjs'] },
  });
  expect(csvLint([...PLUGIN, 'a.csv']).status).toBe(0);
  expect(csvLint(['a.csv'])).toMatchObject({ status: 2, stderr: expect.stringContaining('not loaded') });
  expect(csvLint(['-c', 'loads.json', 'a.csv'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--plugin'),
  });
});

test('a rule that throws exits 2, and leaves the file as it was', () => {
  const { csvLint, read } = project({ ...FILES, 'r.cjs': moduleOf(`{ row() { throw new Error('oops'); } }`) });
  for (const task of [[], ['--fix', '--unsafe-fixes'], ['--export', 'out.csv']])
    expect(csvLint([...PLUGIN, '--plugin', 'r.cjs', ...task, 'a.csv'])).toMatchObject({
      status: 2,
      stderr: 'csv-lint: a.csv: The rule my/rule failed on line 2: oops.\n',
    });
  expect(read('a.csv')).toBe(FILES['a.csv']);
});

test('what a rule logs or says stays out of the data, and stays text', () => {
  const listener = `{ row(row) { console.log('seen'); report(row, 0, { message: '\\x1b[2J##[error]' }); } }`;
  const { csvLint } = project({ ...FILES, 'r.cjs': moduleOf(listener) });
  const { stdout, stderr } = csvLint(['--plugin', 'r.cjs', '--rule', 'my/rule=warn', '--export', '-', 'a.csv']);
  expect(stdout).toBe('item,qty\r\nsock,3\r\nboot,2\r\n');
  expect(stderr).toMatch(/seen[^]*<ESC>\[2J##\\\[error]/);
});

test.each([
  ['missing.mjs', 'Cannot load missing.mjs: no such file or folder.'],
  ['broken.mjs', 'Cannot load broken.mjs: Unexpected'],
  ['one.mjs', 'its default export is not a list of rules.'],
  ['unnamed.mjs', '--plugin: rule 1 needs a name'],
])('%s is refused', (name, reason) => {
  const { csvLint } = project({
    ...FILES,
    'broken.mjs': 'export default [;',
    'one.mjs': 'export default {};',
    'unnamed.mjs': 'export default [{}];',
  });
  expect(csvLint(['--plugin', name, 'a.csv'])).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test('the editor shows its finding, and makes its fix', async () => {
  const document = (await startServer({ files: FILES, flags: PLUGIN })).open('a.csv');
  expect(codes(await document.diagnostics())).toEqual(['shop/pairs']);
  const [action] = await document.actions(range(1, 5));
  expect(await document.pick(action)).toBe('item,qty\nsock,4\nboot,2\n');
});
