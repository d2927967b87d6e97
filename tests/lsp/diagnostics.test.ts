import { longTest } from '../support/long';
import { codes, range, startServer } from './client';

const marked = async (text: string, options: object = {}) => {
  const document = (await startServer({ files: { '.csvlintrc.json': options } })).open('a.csv', text);
  return (await document.diagnostics()).map((each) => [
    each.code,
    each.range.start.line,
    document.model.getText(each.range),
  ]);
};

test('a diagnostic has the rule, the level, the message and the help of its finding', async () => {
  const { open, json } = await startServer({ files: { 'a.csv': 'id,item\n1,3" tin\n' } });
  const [{ message, help }] = json(['a.csv']).files[0].findings;
  expect(await open('a.csv').diagnostics()).toEqual([
    { range: range(1, 3, 1, 4), severity: 1, source: 'csv-lint', code: 'bare-quote', message: `${message}\n${help}` },
  ]);
});

test('the help names a key of the config, and no flag', async () => {
  const { open } = await startServer({ files: { 'a.csv': 'id,item\n1,tin\n\n2,cap\n' } });
  const [{ message }] = await open('a.csv').diagnostics();
  expect(message).toContain('allow blank lines with the option "skipBlankLines": true in the config.');
});

test.each([
  ['emoji', 'id,item\n📦👩‍👩‍👧,é東3" tin\n', 1],
  ['half a surrogate pair', 'id,item\n\ud83d,3" tin\n', 1],
  ['a byte-order mark', '\ufeffid,3" tin\n1,2\n', 0],
  ['CRLF, in a value too', 'id,item\r\n"a\r\n📦",3" tin\r\n', 2],
  ['lone CRs', 'id,item\r1,cap\r📦,3" tin\r', 2],
])('marks the right text after %s', async (_, text, line) => {
  expect(await marked(text)).toContainEqual(['bare-quote', line, '"']);
});

test('a lone CR is text for an editor that counts only LF', async () => {
  const { open } = await startServer({ params: { clientInfo: { name: 'helix' } } });
  expect(await open('a.csv', 'id,item\n"a\rb",3" tin\n').diagnostics()).toMatchObject([{ range: range(1, 7, 1, 8) }]);
});

test('follows typing, and clears a document that is closed', async () => {
  const document = (await startServer()).open('a.csv', 'id,item\n📦,tin\n2,cap\n');
  expect(await document.diagnostics()).toEqual([]);
  document.change({ range: range(1, 3), text: '3" ' }, { range: range(2, 5), text: ',x' });
  expect(codes(await document.diagnostics())).toEqual(['bare-quote', 'field-count']);
  document.change({ text: '' });
  expect(codes(await document.diagnostics())).toEqual(['empty-file']);
  await document.close();
  expect(await document.diagnostics((all) => all.length === 0)).toEqual([]);
});

longTest('a burst of changes is not checked one by one', async () => {
  const { open, published } = await startServer();
  const document = open('a.csv', `id,item\n${'1,tin\n'.repeat(300_000)}`);
  await document.diagnostics();
  for (let count = 0; count < 200; count++) document.change({ range: range(1, 3), text: count < 199 ? 'x' : '"' });
  expect(codes(await document.diagnostics())).toEqual(['bare-quote']);
  expect(published.length).toBeLessThan(50);
});

test('says how many findings are not shown', async () => {
  const { open } = await startServer({ files: { '.csvlintrc.json': { maxFindings: 2 } } });
  const diagnostics = await open('a.csv', `id,item\n${'1,3" tin\n'.repeat(5)}`).diagnostics();
  expect(diagnostics.slice(2)).toMatchObject([
    { severity: 3, message: expect.stringContaining('3 more findings of bare-quote') },
  ]);
});

describe('hover', () => {
  const TEXT = 'id,"[a](b) `c` <i>",n\n1,"x,\n📦",2\n3,y,4,5\n';

  test('names the column and the record, inside a value of two lines too', async () => {
    const document = (await startServer()).open('a.csv', TEXT);
    expect(await document.hover(2, 1)).toEqual({
      contents: { kind: 'plaintext', value: 'Column 2 of 3: "[a](b) `c` <i>"\n\nRecord 2' },
      range: range(1, 2, 2, 3),
    });
    expect(await document.hover(2, 4)).toMatchObject({ contents: { value: 'Column 3 of 3: "n"\n\nRecord 2' } });
    expect(await document.hover(3, 6)).toMatchObject({
      contents: { value: expect.stringMatching(/^Field 4, past[^]*has 4 fields/) },
    });
    expect(await document.hover(9, 0)).toBeNull();
  });

  test('a name stays text in Markdown', async () => {
    const { open } = await startServer({
      params: { capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } },
    });
    expect((await open('a.csv', TEXT).hover(0, 5))?.contents).toEqual({
      kind: 'markdown',
      value: 'Column 2 of 3: ``"[a](b) `c` <i>"``\n\nThe header',
    });
    expect(await open('b.csv', '"a\n\n# b",c\n1,2\n').hover(3, 0)).toMatchObject({
      contents: { value: expect.stringContaining('`"a<LF><LF># b"`') },
    });
  });
});
