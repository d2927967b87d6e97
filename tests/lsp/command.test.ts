import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { project, ROOT } from '../support/command';
import { codes, startServer } from './client';

test('takes the flags that editors add, and exits with 0 after a shutdown', async () => {
  const { open, connection, exited } = await startServer({ flags: ['--stdio', `--clientProcessId=${process.pid}`] });
  expect(codes(await open('a.csv', 'id,item\n1,3" tin\n').diagnostics())).toEqual(['bare-quote']);
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await exited).toBe(0);
});

test('ends when the editor goes away', async () => {
  const { open, child, exited } = await startServer();
  await open('a.csv', 'id\n1\n').diagnostics();
  child.stdin.end();
  expect(await exited).toBe(1);
});

test('flags win over the config', async () => {
  const { open } = await startServer({
    files: {
      '.csvlintrc.json': { rules: { 'bare-quote': 'off' } },
      's.json': { fields: [{ name: 'id', type: 'date' }, { name: 'item' }] },
    },
    flags: ['--rule', 'bare-quote=warn', '--schema', 's.json', '--ignore', 'old'],
  });
  const text = 'id,item\n1,3" tin\n';
  expect(await open('a.csv', text).diagnostics()).toMatchObject([
    { code: 'schema-type' },
    { code: 'bare-quote', severity: 2 },
  ]);
  expect(await open('old/a.csv', text).diagnostics()).toEqual([]);
});

test.each([
  [['a.csv'], '--lsp takes no paths'],
  [['--fix'], '--lsp and --fix cannot be used together'],
  [['--rule', 'nope=off'], '--rule'],
])('refuses %j', (args, message) => {
  expect(project().csvLint(['--lsp', ...args])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('an editor that leaves out --lsp is told so', () => {
  expect(project().csvLint(['--stdio'])).toMatchObject({ status: 2, stderr: expect.stringContaining('need --lsp') });
});

test('the server is not in the file that every run loads', () => {
  const hasServer = (name: string) => readFileSync(join(ROOT, 'dist', name), 'utf8').includes('publishDiagnostics');
  expect([hasServer('cli.js'), hasServer('lsp.js')]).toEqual([false, true]);
});
