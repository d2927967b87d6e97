import { writeFileSync } from 'node:fs';
import { repeatRows } from '../support/library';
import { longTest } from '../support/long';
import { codes, range, startServer } from './client';

const OLD = 'id,item\n1,3" tin\n2,ash\n';
const FILES = { 'data/a.csv': OLD, '.csvlintrc.json': { baseline: 'known.json' } };

async function adopted(flags: string[] = []) {
  const server = await startServer({ files: FILES, flags });
  expect(server.csvLint(['--write-baseline', 'known.json', 'data']).status).toBe(0);
  return server;
}

test('shows only the findings that the command would, wherever the old ones have moved', async () => {
  const { open } = await adopted();
  const text = 'id,item\r\n0,2" nail\r\n2,ash\r\n1,3" tin\r\n1,3" tin\r\n';
  expect((await open('data/a.csv', text).diagnostics()).map(({ range }) => range.start.line)).toEqual([1, 4]);
  expect(codes(await open('data/b.csv', OLD).diagnostics())).toEqual(['bare-quote']);
});

test('the fix of a new finding leaves an old one alone', async () => {
  const { open } = await adopted();
  const document = open('data/a.csv', `${OLD}3,2" nail\n`);
  await document.diagnostics();
  expect(await document.actions(range(1, 0), ['quickfix'])).toEqual([]);
  const actions = await document.actions(range(3, 0), ['quickfix']);
  expect(actions).toMatchObject([{ title: expect.stringContaining('nail') }]);
});

longTest('a new finding has its fix, however many known ones come first', async () => {
  const rows = repeatRows(900, (id) => `${id},${id % 6 === 3 ? 'nuts, bolts' : 'hinge'},${id * 3}\n`);
  const old = `id,item,qty\n${rows}`;
  const { open, csvLint } = await startServer({ files: { ...FILES, 'data/a.csv': old } });
  csvLint(['--write-baseline', 'known.json', 'data']);
  const document = open('data/a.csv', `${old}901,pins, clips,12\n902,latch,5\n`);
  expect(codes(await document.diagnostics())).toEqual(['field-count']);
  expect(await document.actions(range(901, 0), ['quickfix'])).toMatchObject([
    { title: expect.stringContaining('"pins, clips"') },
  ]);
});

test('the fix of a new finding does not take in an old one below it', async () => {
  const { open } = await adopted();
  const document = open('data/a.csv', OLD.replace('\n', '\n0,2" nail\n'));
  await document.diagnostics();
  expect(await document.actions(range(1, 0), ['quickfix'])).toMatchObject([{ title: expect.stringContaining('nail') }]);
});

test('a line that joins a known finding is shown, and has the fix of that finding', async () => {
  const old = 'id,item\n1,ash,\n2,elm,\n3,oak,\n';
  const { open, csvLint } = await startServer({ files: { ...FILES, 'data/a.csv': old } });
  csvLint(['--write-baseline', 'known.json', 'data']);
  const document = open('data/a.csv', `${old}4,fir,\n5,yew,,,\n`);
  expect((await document.diagnostics()).map(({ range }) => range.start.line)).toEqual([5]);
  expect(await document.actions(range(5, 5), ['quickfix'])).not.toEqual([]);
});

test('fix-all mends old findings, as --fix does', async () => {
  const document = (await adopted()).open('data/a.csv', OLD);
  expect(await document.diagnostics()).toEqual([]);
  expect(await document.actions(range(0, 0), ['source.fixAll'])).toHaveLength(1);
});

test('a baseline that is missing is a message, and one that is written or changed is noticed', async () => {
  const { open, csvLint, path, messages } = await startServer({ files: FILES });
  const document = open('data/a.csv', OLD);
  expect(codes(await document.diagnostics())).toContain('bare-quote');
  expect(messages).toEqual([expect.stringContaining('known.json')]);
  csvLint(['--write-baseline', 'known.json', 'data']);
  await document.diagnostics((all) => all.length === 0);
  writeFileSync(path('known.json'), '{ "version": 1, "files": {} }');
  expect(codes(await document.diagnostics((all) => all.length > 0))).toEqual(['bare-quote']);
});

test('--no-baseline shows every finding', async () => {
  const { open } = await adopted(['--no-baseline']);
  expect(codes(await open('data/a.csv', OLD).diagnostics())).toEqual(['bare-quote']);
});
