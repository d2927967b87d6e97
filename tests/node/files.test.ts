import { readdirSync } from 'node:fs';
import { fixFile, lint, lintFile, parseFile, writeFile } from '../../src/node';
import { project } from '../support/command';
import { collect } from '../support/library';

const TEXT = 'a,b\n1,2';

test('lintFile gives the report of lint with a path, or a failure', async () => {
  const { path } = project({ 'a.csv': TEXT });
  expect(await lintFile(path('a.csv'))).toEqual({ path: path('a.csv'), ...lint(TEXT) });
  expect(await lintFile(path('gone.csv'))).toMatchObject({
    valid: false,
    failure: 'Cannot read the file: no such file or folder.',
  });
  await expect(lintFile(path('a.csv'), { skipLines: -1 })).rejects.toMatchObject({ name: 'OptionError' });
});

test('files that are read at the same time do not disturb each other', async () => {
  const contents = [`a,b\n${'1,2\n'.repeat(3e6)}1\n`, `a;b;c\r\n${'1;"2";3\r\n'.repeat(2e6)}`];
  const { path } = project({ ...contents });
  expect(await Promise.all([lintFile(path('0')), lintFile(path('1'))])).toMatchObject(
    contents.map((content) => lint(content)),
  );
});

test('fixFile fixes in place', async () => {
  const { path, read } = project({ 'a.csv': TEXT });
  expect(await fixFile(path('a.csv'))).toMatchObject({ fixedCount: 1, report: { findings: [] } });
  expect(read('a.csv')).toBe(`${TEXT}\n`);
});

test.each(['a.csv', 'a.csv.gz'])(
  'what writeFile writes to %s, parseFile reads, whole or record by record',
  async (name) => {
    const { path } = project();
    const rows = [{ id: '1', note: 'x,"y"' }];
    await writeFile(path(name), rows);
    expect([
      await parseFile(path(name), { columns: true }),
      await collect(parseFile(path(name), { columns: true })),
    ]).toEqual([rows, rows]);
    await expect(parseFile(path('gone.csv'))).rejects.toMatchObject({ code: 'ENOENT' });
  },
);

test('a writeFile that fails leaves the old file, and nothing else', async () => {
  const { path, read, folder } = project({ 'a.csv': TEXT });
  await expect(writeFile(path('a.csv'), [['a'], [{}]])).rejects.toThrow('Record 2');
  expect([read('a.csv'), readdirSync(folder)]).toEqual([TEXT, ['a.csv']]);
});
