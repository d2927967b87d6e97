import { writeFileSync } from 'node:fs';
import { codes, MODERN, range, startServer } from './client';

const ORDERS =
  'id,city,item,qty\n1,Lyon,"hinges, brass",12\n2,Graz,📦 3" wide,4\n3,Porto,bolts, nuts,60\n4,Turku,5" rope,9\n';
const FIX_ALL = ['source.fixAll'];

describe.each([
  ['that takes edits at once', {}],
  ['that asks for edits later', MODERN],
])('in an editor %s', (_, params) => {
  test('a quick fix mends one finding, and another all of its rule', async () => {
    const { open } = await startServer({ params });
    const [one, all] = [open('a.csv', ORDERS), open('b.csv', ORDERS)];
    const actions = await one.actions(range(2, 0));
    expect(actions).toMatchObject([
      { title: 'Fix bare-quote: 2,Graz,"📦 3"" wide",4', isPreferred: true, diagnostics: [{ code: 'bare-quote' }] },
      { title: 'Make all safe fixes for bare-quote' },
      { kind: 'source.fixAll.csv-lint' },
    ]);
    const fixed = ORDERS.replace('📦 3" wide', '"📦 3"" wide"');
    expect(await one.pick(actions[0])).toBe(fixed);
    expect(await all.pick((await all.actions(range(2, 0)))[1])).toBe(fixed.replace('5" rope', '"5"" rope"'));
  });

  test.each([['2,"bo""lt"'], ['2,bolt']])('a record with two likely readings offers each: %s', async (row) => {
    const text = 'id,item\n1,nut\n2,bo"lt\n3,cap\n';
    const document = (await startServer({ params })).open('a.csv', text);
    const actions = await document.actions(range(2, 0));
    expect(actions).toMatchObject([{ isPreferred: false }, { isPreferred: false }]);
    const [action] = actions.filter(({ title }) => title === `Read it as ${row}`);
    expect(await document.pick(action)).toBe(text.replace('2,bo"lt', row));
  });

  test('a guess is marked, is not preferred, and is not part of fix-all', async () => {
    const document = (await startServer({ params })).open('a.csv', ORDERS);
    const [fixAll, ...others] = await document.actions(range(0, 0), FIX_ALL);
    await document.pick(fixAll);
    expect([others, codes(await document.diagnostics())]).toEqual([[], ['field-count']]);
    const actions = await document.actions(range(3, 14));
    expect(actions).toMatchObject([
      { title: 'Guess a fix for field-count: 3,Porto,"bolts, nuts",60', isPreferred: false },
    ]);
    await document.pick(actions[0]);
    expect(await document.diagnostics()).toEqual([]);
  });
});

test.each([
  ['a byte-order mark that stays', '\ufeffid,3" tin\r\n1,2\r\n\r\n', {}],
  ['a byte-order mark that goes', '\ufeff"id",n\n1,3" tin', { preset: 'csv-spec', rules: { bom: 'warn' } }],
  ['doubled endings and trailing delimiters', 'id,n,\r\r\n1,2,\r\r\n3,4,\r\r\n5,6,', {}],
  ['fixes that take several rounds', 'id,item\n1, "📦" \n2,3" tin\r\n\n', { preset: 'csv-spec' }],
])('fix-all gives what --fix gives: %s', async (_, text, config) => {
  const { open, csvLint, read } = await startServer({ files: { 'a.csv': text, '.csvlintrc.json': config } });
  const document = open('a.csv');
  const fixed = await document.pick((await document.actions(range(0, 0), FIX_ALL))[0]);
  csvLint(['--fix', 'a.csv']);
  expect([fixed, fixed === text]).toEqual([read('a.csv'), false]);
});

test('an edit names the version that it is for', async () => {
  const document = (await startServer({ params: MODERN })).open('a.csv', ORDERS);
  document.change({ range: range(1, 0), text: '1' });
  const [{ edit }] = await document.actions(range(0, 0), FIX_ALL);
  expect(edit?.documentChanges).toMatchObject([{ textDocument: { uri: document.uri, version: 2 } }]);
});

test('a fix that was offered before the text or the config changed is not made', async () => {
  const { open, messages, path } = await startServer({ params: MODERN });
  const document = open('a.csv', ORDERS);
  const [beforeTyping] = await document.actions(range(2, 0));
  document.change({ range: range(1, 0, 2, 0), text: '' });
  expect(await document.editsOf(beforeTyping)).toEqual([]);
  const [beforeConfig] = await document.actions(range(1, 0));
  writeFileSync(path('.csvlintrc.json'), '{ "quote": null }');
  expect(await document.editsOf(beforeConfig)).toEqual([]);
  expect(messages).toEqual(Array(2).fill(expect.stringContaining('has changed since that fix was offered')));
});

test('nothing is offered in a file with a merge conflict', async () => {
  const document = (await startServer()).open('a.csv', `${ORDERS}<<<<<<< a\n5,a,b,1\n=======\n5,a,c,1\n>>>>>>> b\n`);
  expect(await document.actions(range(0, 0, 10, 0))).toEqual([]);
});

describe('in an editor that sets line breaks itself', () => {
  const params = { ...MODERN, initializationOptions: { ownsLineBreaks: true } };

  test('a fix that it would ignore is not offered', async () => {
    const { open } = await startServer({ params, files: { '.csvlintrc.json': { lineEnding: 'crlf' } } });
    const document = open('a.csv', 'id,item,n\n1,3" tin,1\n');
    expect(await document.actions(range(0, 9), ['quickfix'])).toEqual([]);
    expect(await document.pick((await document.actions(range(0, 0), FIX_ALL))[0])).toBe('id,item,n\n1,"3"" tin",1\n');
  });

  test('a fix is refused if it would change a line break inside a value', async () => {
    const { open, messages } = await startServer({ params });
    const document = open('a.csv', '"id,note"\n"1,""a\r\nb"""\n"2,c"\n"3,d"\n');
    expect(await document.editsOf((await document.actions(range(0, 0)))[0])).toEqual([]);
    expect(messages).toEqual([expect.stringContaining('line break inside a value')]);
  });
});
