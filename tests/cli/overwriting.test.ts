import { chmodSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { ENV, posixTest, project } from '../support/command';
import { longTest } from '../support/long';

const BROKEN = 'a,b\n1,3" tin\n';
const FIXED = 'a,b\n1,"3"" tin"\n';
const refusal = (reason: string) => ({ status: 2, stderr: expect.stringContaining(reason) });

describe('--fix with --output', () => {
  test.each(['-o clean.csv', '-o clean', '-o clean.txt', '--json -o clean.TSV', '-f compact -o clean.csv.gz'])(
    '%s could mean a fixed copy, and is refused',
    (args) => {
      const { csvLint, read, folder } = project({ 'in.csv': BROKEN });
      expect(csvLint(['--fix', ...args.split(' '), 'in.csv'])).toMatchObject(refusal('not a fixed copy'));
      expect([read('in.csv'), readdirSync(folder)]).toEqual([BROKEN, ['in.csv']]);
    },
  );

  test.each(['-f sarif -o report.sarif', '--json -o report.json', '-f pretty -o report.txt'])(
    '%s is a report',
    (args) => {
      const { csvLint, read } = project({ 'in.csv': BROKEN });
      expect(csvLint(['--fix', ...args.split(' '), 'in.csv']).status).toBe(0);
      expect([read('in.csv'), read(args.split(' ').at(-1)!)]).toEqual([FIXED, expect.stringMatching(/./)]);
    },
  );
});

describe('--output', () => {
  const FILES = {
    'in.csv': FIXED,
    'package.json': '{"name":"x"}',
    'other/.csvlintrc.json': '{oops',
    'ci.json': '{ "$schema": "x", "rules": {}, }',
    'schema.json': '{"fields":[{"name":"a"},{"name":"b"}]}',
    'utf16.json': Buffer.from('\ufeff{"fields":[]}', 'utf16le'),
    'tables.json': '{"name":"x","resources":[]}',
    'bad/.csvlintrc.json': '{"schema":"broken.json"}',
    'bad/broken.json': '{oops',
    'bad/in.csv': FIXED,
    'empty.json': '{}',
  };

  test.each([
    ['package.json', 'in.csv'],
    ['other/.csvlintrc.json', 'in.csv'],
    ['ci.json', 'in.csv'],
    ['schema.json', '--no-config in.csv'],
    ['schema.json', '--detect in.csv'],
    ['utf16.json', 'in.csv'],
    ['tables.json', 'in.csv'],
    ['bad/.csvlintrc.json', 'bad/in.csv'],
    ['bad/broken.json', 'bad/in.csv'],
    ['empty.json', '-c empty.json in.csv'],
  ])('keeps %s when run with %s', (name, args) => {
    const { csvLint, read } = project(FILES);
    const before = read(name);
    expect(csvLint(['--json', '-o', name, ...args.split(' ')])).toMatchObject(refusal(`--output: ${name}`));
    expect(read(name)).toBe(before);
  });

  test('does not create a config either', () => {
    const { csvLint, path } = project(FILES);
    expect(csvLint(['--json', '-o', '.csvlintrc.json', 'in.csv'])).toMatchObject(refusal('config'));
    expect(existsSync(path('.csvlintrc.json'))).toBe(false);
  });

  posixTest('keeps a config behind a link', () => {
    const { csvLint, path } = project(FILES);
    symlinkSync('package.json', path('report'));
    expect(csvLint(['-o', 'report', 'in.csv'])).toMatchObject(refusal('config'));
  });

  test.each(['--json', '-f sarif', '-f gitlab', '--detect --json', '--infer-schema'])(
    'replaces what %s wrote before',
    (args) => {
      const { csvLint } = project({ 'in.csv': 'fields,resources\n1,2' });
      const write = () => csvLint([...args.split(' '), '-o', 'out.json', 'in.csv']).status;
      expect([write(), write()]).toEqual([0, 0]);
    },
  );
});

test('a read-only file is not fixed, and fails only if it needs a fix', () => {
  const { csvLint, path, read, folder } = project({ 'broken.csv': BROKEN, 'clean.csv': FIXED });
  for (const name of ['broken.csv', 'clean.csv']) chmodSync(path(name), 0o444);
  expect(csvLint(['--fix', 'broken.csv'])).toMatchObject(refusal('it is read-only'));
  expect([read('broken.csv'), readdirSync(folder)]).toEqual([BROKEN, ['broken.csv', 'clean.csv']]);
  expect(csvLint(['--fix', 'clean.csv']).status).toBe(0);
  expect(csvLint(['--diff', 'broken.csv']).stdout).toContain('+1,"3"" tin"');
});

describe('a rename that is blocked', () => {
  /** Fixes a file while the first `times` renames fail as they do on Windows, each after running `meanwhile`. */
  function fixWhileBlocked(times: number, meanwhile = '') {
    const { csvLint, read, folder } = project({
      'a.csv': BROKEN,
      'block.cjs': `
        const fs = require('node:fs'), { renameSync } = fs;
        let left = ${times};
        fs.renameSync = (from, to) => {
          if (left-- <= 0) return renameSync(from, to);
          ${meanwhile};
          throw Object.assign(new Error('blocked'), { code: left % 2 ? 'EPERM' : 'EBUSY' });
        };`,
    });
    const result = csvLint(['--fix', 'a.csv'], { env: { ...ENV, NODE_OPTIONS: '--require ./block.cjs' } });
    expect(readdirSync(folder)).toEqual(['a.csv', 'block.cjs']);
    return { ...result, text: read('a.csv') };
  }

  test('is retried', () => {
    expect(fixWhileBlocked(3)).toMatchObject({ status: 0, text: FIXED });
  });

  longTest('is given up in the end', () => {
    expect(fixWhileBlocked(1000)).toMatchObject({ ...refusal('left as it is'), text: BROKEN });
  });

  test('does not replace what was saved during the wait', () => {
    expect(fixWhileBlocked(1, `fs.writeFileSync(to, 'new')`)).toMatchObject({ ...refusal('changed'), text: 'new' });
  });
});
