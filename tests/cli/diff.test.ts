import { readFileSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { fix } from '../../src';
import { posixTest, project, run } from '../support/command';
import { bytes } from '../support/library';
import { longPosixTest } from '../support/long';

const BROKEN = 'a,b\n1,2\n\n3,4\n';
const FLAGS = ['--diff', '--unsafe-fixes', '--format', 'exit-code'];

/** Checks that `git apply` turns `file` into its fixed form with the diff for `argument`, and returns the diff. */
function expectToApply({ csvLint, folder, path }: ReturnType<typeof project>, file: string, argument = file): string {
  const fixed = fix(readFileSync(path(file)), { unsafe: true }).output;
  const { stdout, stdoutBytes, stderr } = csvLint([...FLAGS, argument]);
  expect(stderr).toBe('');
  expect(stdout).not.toMatch(/^\s*::/m);
  expect(run('git', ['apply', '--whitespace=nowarn'], { cwd: folder, input: stdoutBytes }).stderr).toBe('');
  expect(readFileSync(path(file))).toEqual(fixed);
  return stdout;
}

longPosixTest.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])('a patch applies with :: on row %d', (index) => {
  const rows = Array.from({ length: 20 }, (_, row) => `${row === index ? '::' : 'r'}${row},x\n`);
  for (const at of [10, 4]) rows.splice(at, 0, '\n');
  expectToApply(project({ 'a.csv': `a,b\n${rows.join('')}` }), 'a.csv');
});

posixTest('a patch applies when the last line starts with :: and has no line break', () => {
  expectToApply(project({ 'a.csv': 'a,b\n::1,2\n\n::3,4\n::5,6' }), 'a.csv');
});

posixTest.each(['./a/b.csv', 'a/./b.csv', 'a/../a/b.csv', './/a//b.csv', 'link.csv'])(
  'a patch applies for %s',
  (name) => {
    const files = project({ 'a/b.csv': BROKEN });
    symlinkSync('a/b.csv', files.path('link.csv'));
    expect(expectToApply(files, 'a/b.csv', name)).toContain('--- a/a/b.csv\n');
  },
);

posixTest('a conversion shows, and applies', () => {
  const diff = expectToApply(project({ 'a.csv': bytes('name,city\nM\xfcller,K\xf6ln\nLee,York\n') }), 'a.csv');
  expect(diff).toContain('\n+Müller,Köln\n Lee,York\n');
});

posixTest('a patch applies next to a byte that is not UTF-8', () => {
  expectToApply(project({ 'a.csv': bytes('a,b\n\xc3\xa9\xc3\xa9,\xff\n\n3,\xf0\x9f\x92\x80\n') }), 'a.csv');
});

test('a conversion from UTF-16 replaces every line', () => {
  const { stdout } = project({ 'a.csv': encode('a,b\n1,é\n', 'utf-16le') }).csvLint([...FLAGS, 'a.csv']);
  expect(stdout).toBe('--- a/a.csv\n+++ b/a.csv\n@@ -1,2 +1,2 @@\n-a,b\n-1,é\n+a,b\n+1,é\n');
});

test.each([
  ['a CI command', `${BROKEN}##[error]x,5\n`, []],
  ['a control character', `${BROKEN}\x1b[2J,5\n`, []],
  ['CR alone', BROKEN.replaceAll('\n', '\r'), []],
  ['compressed', gzipSync(BROKEN), []],
  ['UTF-16LE text', encode(BROKEN, 'utf-16le', { addBOM: true }), []],
  ['CP850 text', encode(`${BROKEN}é,5\n`, 'cp850'), ['--encoding', 'cp850']],
])('a diff that will not apply says so: %s', (reason, content, flags) => {
  const { stdout, stderr } = project({ 'a.csv': content }).csvLint([...FLAGS, ...flags, 'a.csv']);
  expect(stdout).toContain('\n@@ ');
  expect(stdout).not.toMatch(/##\[|\x1b/);
  expect(stderr).toMatch(new RegExp(`^csv-lint: a.csv: The diff will not apply as a patch, because .*${reason}`));
});

test('so does the diff of a file outside the folder', () => {
  const { csvLint, path } = project({ 'a.csv': BROKEN, 'sub/keep': '' });
  expect(csvLint([...FLAGS, '../a.csv'], { cwd: path('sub') }).stderr).toContain('the file is outside this folder');
});
