import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lint } from '../../src';
import { lintFile, loadConfig } from '../../src/node';
import { posixTest, project, ROOT } from '../support/command';
import { repeatRows } from '../support/library';

const lookup = (path: string) => `code IN (SELECT code FROM '${path}')`;
const checksIn = ({ files }) => files.map(({ findings }) => findings.map(({ check, line }) => `${check} ${line}`));

test('the checks of a config, its overrides and the flags add up, and a name replaces', () => {
  const { json } = project({
    '.csvlintrc.json': {
      checks: ['n > 1', { name: 'small', check: 'n < 1' }],
      overrides: [{ files: 'b.csv', checks: [{ name: 'small', check: 'n < 5' }, 'n > 2'] }],
    },
    'a.csv': 'n\n1\n',
    'b.csv': 'n\n1\n',
  });
  expect(checksIn(json(['--check', 'n > 3', '.']))).toEqual([
    ['n > 1 2', 'small 2', 'n > 3 2'],
    ['n > 1 2', 'n > 2 2', 'n > 3 2'],
  ]);
});

test.each([
  [{ checks: 'n > 0' }, 'checks: must be a list'],
  [{ checks: [{ check: 'n > 0', mesage: 'x' }] }, 'Did you mean "message"?'],
  [{ checks: [{ check: 'n > 0', level: 'loud' }] }, 'the level of a check must be'],
  [{ checks: ['n > 0', 'n > 1'].map((check) => ({ check, name: 'x' })) }, 'two checks have the name "x"'],
  [{ overrides: [{ files: 'other.csv', checks: ['n >'] }] }, 'overrides[0].checks: Expected a value'],
])('the config %j exits 2', (config, reason) => {
  const { status, stderr } = project({ '.csvlintrc.json': config, 'a.csv': 'n\n1\n' }).csvLint(['a.csv']);
  expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

describe('a lookup file', () => {
  const FILES = { 'in/a.csv': 'code\nDE\nXX\n', 'codes.csv': 'code\nDE\n' };

  test('is found from the working folder for the flag, may be gzipped, and is never overwritten', () => {
    const { json, csvLint, read } = project({ ...FILES, 'codes.gz': gzipSync('code\nXX\n') });
    expect(json(['--check', lookup('codes.gz'), 'in/a.csv']).files[0].findings).toMatchObject([{ line: 2 }]);
    const { status } = csvLint([
      '--check',
      lookup('codes.csv'),
      '--export',
      'codes.csv',
      '--rejects',
      'r.csv',
      'in/a.csv',
    ]);
    expect([status, read('codes.csv')]).toEqual([2, FILES['codes.csv']]);
  });

  posixTest('may be outside the folder of a config only if the user names that config', () => {
    const { csvLint, path } = project({
      ...FILES,
      'in/.csvlintrc.json': { checks: [lookup('../codes.csv')] },
      'linked/a.csv': 'code\nDE\n',
      'linked/package.json': { 'csv-lint': { checks: [lookup('link.txt')] } },
    });
    symlinkSync(path('codes.csv'), path('linked/link.txt'));
    for (const file of ['in/a.csv', 'linked/a.csv'])
      expect(csvLint([file])).toMatchObject({ status: 2, stderr: expect.stringContaining("in the config's folder") });
    expect(csvLint(['--config', 'in/.csvlintrc.json', 'in/a.csv']).status).toBe(1);
  });

  test('that is broken stops the files that need it, and is itself checked', () => {
    const { json } = project({
      ...FILES,
      'codes.csv': 'code,name\nDE,Germany\nFR\nIT,Italy\n',
      '.csvlintrc.json': { overrides: [{ files: 'in', checks: [lookup('codes.csv')] }] },
    });
    expect(json(['.']).files).toMatchObject([
      { path: 'codes.csv', findings: [{ rule: 'field-count' }] },
      { failure: expect.stringContaining('codes.csv:3:') },
    ]);
  });

  test('is read by csv-lint/node, and comes with the options of loadConfig', async () => {
    const { path } = project({ ...FILES, '.csvlintrc.json': { checks: [lookup('codes.csv')] } });
    expect((await lintFile(path('in/a.csv'), { checks: [lookup(path('codes.csv'))] })).errorCount).toBe(1);
    // Threads get their options by the same copying.
    expect(lint(FILES['in/a.csv'], structuredClone(await loadConfig(path('in/a.csv')))).errorCount).toBe(1);
  });
});

test('a baseline holds the findings of each check apart', () => {
  const { csvLint, json, path } = project({ 'a.csv': 'id,n\n1,0\n1,5\n' });
  const checks = ['--check', 'n > 0', '--check', 'UNIQUE (id)'];
  expect(csvLint([...checks, '--write-baseline', 'known.json', 'a.csv']).status).toBe(0);
  writeFileSync(path('a.csv'), 'id,n\n1,5\n1,0\n');
  expect(checksIn(json([...checks, '--baseline', 'known.json', 'a.csv']))).toEqual([[]]);
  expect(checksIn(json(['--check', 'n > 1', '--baseline', 'known.json', 'a.csv']))).toEqual([['n > 1 3']]);
});

test('a baseline does not hide that a check cannot run', () => {
  const { csvLint, json } = project({ 'a.csv': 'id\n1\n' });
  csvLint(['--check', 'n > 0', '--write-baseline', 'known.json', 'a.csv']);
  expect(json(['--check', 'n > 0', '--baseline', 'known.json', 'a.csv']).files[0].findings).toMatchObject([
    { severity: 'warning', message: 'The check n > 0 did not run.' },
  ]);
});

test('the reports count each check by itself, and know one rule', () => {
  const { csvLint } = project({ 'a.csv': `n\n${repeatRows(6, (index) => `${index}\n`)}` });
  const run = (...args: string[]) => csvLint(['--check', 'n > 4', '--check', 'n < 5', ...args, 'a.csv']).stdout;
  expect(run('--statistics')).toMatch(/n < 5 fails[^]*2 more of check: n > 4, 5 in all[^]*check: n < 5 +error +1 /);
  const [{ tool, results }] = JSON.parse(run('-f', 'sarif')).runs;
  expect(tool.driver.rules.filter(({ id }) => id.startsWith('check'))).toEqual([
    tool.driver.rules[results[0].ruleIndex],
  ]);
});

test("a data package's resources are checked with their types and their dialect", () => {
  const schema = { fields: [{ name: 'id' }, { name: 'n', type: 'number', decimalChar: ',' }] };
  const { json } = project({
    'datapackage.json': {
      resources: [{ name: 'a', path: 'a.csv', schema, dialect: { delimiter: ';', skipInitialSpace: true } }],
    },
    'a.csv': 'id; n\n1; 2,5\n2; 0,5\n',
  });
  expect(checksIn(json(['-s', 'datapackage.json', '--check', 'n > 1']))).toEqual([['n > 1 3']]);
});

test('an export that an aggregate stops does not advise --rejects, and inference runs no check', () => {
  const { csvLint } = project({ 'a.csv': 'n\n1\n' });
  expect(csvLint(['--check', 'count(*) > 1', '--export', '-', 'a.csv']).stderr).toContain('affects the whole table');
  expect(csvLint(['--check', 'n > 1', '--infer-schema', 'a.csv'])).toMatchObject({ status: 0, stderr: '' });
});

test('beyond --max-rejects nothing is written, not even to stdout', () => {
  const { csvLint, json, path, read } = project({ 'a.csv': 'n\n1\n2\n3\n4\n', 'good.csv': 'old' });
  const args = ['--check', 'n > 2', '--rejects', 'bad.csv', 'a.csv', '--max-rejects'];
  expect(json([...args, '1', '--export', 'good.csv']).files[0].exported).toBeNull();
  expect(csvLint([...args, '49%', '--export', '-'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('2 of 4 records would be rejected, and the limit is 49%.'),
  });
  expect([read('good.csv'), existsSync(path('bad.csv'))]).toEqual(['old', false]);
  expect([csvLint([...args, '50%', '--export', 'good.csv']).status, read('good.csv')]).toEqual([1, 'n\r\n3\r\n4\r\n']);
  expect(csvLint([...args, '101%', '--export', 'good.csv']).stderr).toContain('a share from 0% to 100%');
  expect(csvLint(['--max-rejects', '1', '--export', 'good.csv', 'a.csv']).stderr).toContain('needs --rejects');
});

test('of many files, only those with findings get a line', () => {
  const files = Object.fromEntries(Array.from({ length: 6 }, (_, index) => [`${index}.csv`, `id,n\n1,${index}\n`]));
  const { csvLint } = project(files);
  expect(csvLint(['.']).stdout).toBe('0 errors, 0 warnings in 6 files\n');
  expect(csvLint(['--check', 'n < 5', '.']).stdout.match(/^\d\.csv: /gm)).toEqual(['5.csv: ']);
});

test('the language is in a file of its own, so that a run without checks does not read it', () => {
  const hasLanguage = (name: string) => readFileSync(join(ROOT, 'dist', name), 'utf8').includes('regexp_replace');
  expect(['cli.js', 'index.js', 'node.js', 'checks.js'].map(hasLanguage)).toEqual([false, false, false, true]);
  const built = require(ROOT);
  expect(() => built.lint('a\n1\n', { checks: ['a >'] })).toThrow(built.OptionError);
});
