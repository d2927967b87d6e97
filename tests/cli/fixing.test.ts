import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { applyPatch } from 'diff';
import { fix } from '../../src';
import { BIN, ENV, posixTest, project } from '../support/command';
import { repeatRows } from '../support/library';
import { longPosixTest, longTest } from '../support/long';

const BROKEN = 'a,b\n1,3" tin\n2,"open\n3,4,5\n6,7\n';
const FIXED = 'a,b\n1,"3"" tin"\n2,"open\n3,4,5\n6,7\n';

test('--fix says what was fixed, what remains and what more could be', () => {
  const { csvLint, read } = project({ 'a.csv': BROKEN });
  const { status, stdout } = csvLint(['--fix', 'a.csv']);
  expect([status, read('a.csv')]).toEqual([1, FIXED]);
  expect(stdout).toContain('2 errors, 0 warnings left\nFixed 1 finding. --unsafe-fixes would fix 1 more.\n');
});

test('from a pipe, the text goes to stdout and the report to stderr', () => {
  const { csvLint } = project();
  expect(csvLint(['--fix'], { input: 'a,b\n1,2' })).toMatchObject({
    status: 0,
    stdout: 'a,b\n1,2\n',
    stderr: expect.stringContaining('Fixed 1 finding'),
  });
  expect(csvLint(['--fix'], { input: 'a,b\n1,2\n' }).stdout).toBe('a,b\n1,2\n');
});

test.each([
  [
    'scattered changes',
    `\ufeffa,b\r\n${repeatRows(5000, (index) => (index % 700 === 3 ? '\r\n' : `${index},x${index % 997 < 2 ? '"' : ''}\r\n`))}1,2`,
  ],
  ['a change to every line', `a,b,\n${repeatRows(2500, (index) => `${index},x,\n`)}`],
  ['a long run of removed lines', `a,b\n${'\n'.repeat(1500)}${repeatRows(1500, (index) => `${index},x\n`)}`],
])('--diff with %s writes nothing, and its patch gives the fixed file', (_, text) => {
  const { csvLint, read, folder } = project({ 'a.csv': text });
  const { stdout } = csvLint(['--diff', '--unsafe-fixes', 'a.csv']);
  const { output, fixedCount } = fix(text, { unsafe: true });
  expect([applyPatch(text, stdout, { autoConvertLineEndings: false }), fixedCount > 0]).toEqual([output, true]);
  expect([read('a.csv') === text, readdirSync(folder)]).toEqual([true, ['a.csv']]);
});

test('--diff shows three lines of context, and no control character', () => {
  const { stdout } = project({ 'a.csv': 'a,b\n1,2\n::x,2\n\x1b,2\n4,2\n5,2' }).csvLint(['--diff', 'a.csv']);
  expect(stdout).toBe(
    '--- a/a.csv\n+++ b/a.csv\n@@ -3,4 +3,4 @@\n-::x,2\n+::x,2\n <ESC>,2\n 4,2\n-5,2\n\\ No newline at end of file\n+5,2\n',
  );
});

test('--diff fails for an error that it would fix, since the file still has it', () => {
  expect(project({ 'a.csv': 'a,b\n1,3" tin\n' }).csvLint(['--diff', 'a.csv']).status).toBe(1);
});

test('a clean file is not touched', () => {
  const { csvLint, path } = project({ 'a.csv': 'a,b\n1,2\n' });
  const before = statSync(path('a.csv'));
  csvLint(['--fix', '--unsafe-fixes', 'a.csv']);
  expect(statSync(path('a.csv'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

posixTest('mode, symlink and gzip survive', () => {
  const { csvLint, path } = project({ 'real/a.csv.gz': gzipSync(BROKEN + '1,2\n'.repeat(400_000)) });
  chmodSync(path('real/a.csv.gz'), 0o640);
  symlinkSync('real/a.csv.gz', path('link.csv'));
  csvLint(['--fix', 'link.csv']);
  expect(String(gunzipSync(readFileSync(path('real/a.csv.gz')))) === FIXED + '1,2\n'.repeat(400_000)).toBe(true);
  expect([lstatSync(path('link.csv')).isSymbolicLink(), statSync(path('link.csv')).mode & 0o777]).toEqual([
    true,
    0o640,
  ]);
});

describe('when a fix goes wrong', () => {
  const LARGE = `a,b\n${`1,${'x'.repeat(100)} 3" pipe\n`.repeat(150_000)}`;

  /** Starts a fix, and calls `disturb` once its temporary file is there. */
  async function disturbed(disturb: (child: ReturnType<typeof spawn>, path: string) => void) {
    const { folder, path, read } = project({ 'a.csv': LARGE });
    const child = spawn(process.execPath, [BIN, '--fix', 'a.csv'], { cwd: folder, env: ENV });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    const closed = once(child, 'close');
    while (readdirSync(folder).length < 2 && child.exitCode === null)
      await new Promise((resolve) => setTimeout(resolve, 2));
    disturb(child, path('a.csv'));
    const [status, signal] = await closed;
    return { status, signal, stderr, files: readdirSync(folder), isIntact: read('a.csv').startsWith(LARGE) };
  }

  longPosixTest('a kill leaves the original whole', async () => {
    expect(await disturbed((child) => child.kill('SIGKILL'))).toMatchObject({ signal: 'SIGKILL', isIntact: true });
  });

  longPosixTest.each(['SIGINT', 'SIGTERM'] as const)('%s leaves no temporary file', async (signal) => {
    expect(await disturbed((child) => child.kill(signal))).toMatchObject({ signal, isIntact: true, files: ['a.csv'] });
  });

  longTest('a file that changed meanwhile is left alone', async () => {
    const result = await disturbed((_, path) => appendFileSync(path, '2,new\n'));
    expect(result).toMatchObject({
      status: 2,
      isIntact: true,
      files: ['a.csv'],
      stderr: expect.stringContaining('changed while'),
    });
  });

  longPosixTest('a write that fails leaves the original whole, and says why', () => {
    const { shell, read, folder } = project({ 'a.csv': LARGE });
    expect(shell('ulimit -f 2000; csv-lint --fix a.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^csv-lint: a.csv: Cannot fix the file: .*left as it is.\n$/),
    });
    expect([read('a.csv') === LARGE, readdirSync(folder)]).toEqual([true, ['a.csv']]);
  });
});
