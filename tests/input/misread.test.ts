import { encode } from 'iconv-lite';
import { fix, lint, lintStream } from '../../src';
import { project } from '../support/command';
import { bytes, inChunks, places, placesIn, repeatRows, wording } from '../support/library';

const NAMES = 'id,name\n1,José\n2,Müller\n';

describe('a declared encoding', () => {
  test.each(['ascii', 'US-ASCII'])('%s refuses every other byte', (encoding) => {
    expect(lint(Buffer.from(NAMES), { encoding }).findings).toMatchObject([
      { rule: 'invalid-encoding', line: 2, column: 6, remedy: { encoding: 'utf-8' } },
    ]);
    expect(wording(bytes(NAMES), { encoding })).toContain('not valid ASCII');
    expect(places(bytes('id,name\n1,ash\n'), { encoding })).toEqual([]);
  });

  test.each([
    ['latin1', 'id,name\n1,José\n'],
    ['latin1', 'id,name\n1,“ash”\n2,Á\n'],
    ['latin1', '\ufeffid,name\n1,ash\n'],
    ['iso-8859-13', NAMES],
    ['cp850', NAMES],
    ['windows-1251', 'id,name\n1,Москва\n'],
    ['gbk', NAMES],
  ])('%s is not believed for the UTF-8 %j', (encoding, text) => {
    expect(lint(Buffer.from(text), { encoding }).findings).toMatchObject([
      { rule: 'wrong-encoding', severity: 'warning', remedy: { encoding: 'utf-8' } },
    ]);
  });

  test.each([
    ['latin1', NAMES],
    ['windows-1251', 'id,name\n1,Москва\n2,Её\n'],
    ['gbk', 'id,name\n1,联通\n2,北京\n'],
    ['shift_jis', 'id,name\n1,東京\n'],
  ])('%s is believed for its own text', (encoding, text) => {
    expect(places(encode(text, encoding), { encoding })).toEqual([]);
  });

  test('UTF-8 that was appended far into Latin-1 is found, whatever the chunks', async () => {
    const input = Buffer.concat([bytes(`id,name\n${'1,Müller\n'.repeat(20_000)}`), Buffer.from('2,Jäger\n3,Köln\n')]);
    const report = lint(input, { encoding: 'latin1' });
    expect(placesIn(report)).toEqual(['wrong-encoding 20002:4']);
    expect(report.findings[0].remedy).toBeUndefined();
    expect(await lintStream(inChunks(input, [7, 4099]), { encoding: 'latin1' })).toEqual(report);
  });

  test('is checked when a config or a package declares it', () => {
    const resources = [{ name: 'a', path: 'a.csv', encoding: 'iso-8859-1' }];
    const { csvLint } = project({ 'a.csv': NAMES, 'p.json': { resources }, 'c.json': { encoding: 'latin1' } });
    for (const args of [
      ['-s', 'p.json'],
      ['--config', 'c.json', 'a.csv'],
    ])
      expect(csvLint(['--strict', ...args])).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('wrong-encoding'),
      });
  });
});

describe.each(['utf-16le', 'utf-16be'])('appended %s', (encoding) => {
  test.each([
    [1, '\n', false, 'elm'],
    [1, '\r\n', false, 'elm'],
    [1, '\r\n', true, 'Köln'],
    [1000, '\r\n', true, '東京'],
  ])('after %d records that end in %j is one finding, and nothing is fixed', async (count, ending, addBOM, name) => {
    const start = Buffer.from(`id,name${ending}${`1,ash${ending}`.repeat(count)}`);
    const input = Buffer.concat([
      start,
      encode(
        repeatRows(6, (id) => `${id},${name}${ending}`),
        encoding,
        { addBOM },
      ),
    ]);
    const report = lint(input);
    expect(report.findings).toMatchObject([
      { rule: 'invalid-encoding', line: count + 2, message: expect.stringContaining('changes to UTF-16') },
    ]);
    expect(await lintStream(inChunks(input, [1, 5]))).toEqual(report);
    expect(fix(input, { unsafe: true }).fixedCount).toBe(0);
  });
});

test.each(['\0,\0\n', '東京,\0\n', 'a\0,b\0\n\0,c\n'])('the NULs in %j are no change of encoding', (rows) => {
  expect(lint(`id,name\n${rows}`).errorCount).toBe(0);
});

test('UTF-16 in one value is no change of encoding', () => {
  expect(places('id,name\n1,e\0l\0m\0s\0\n2,ash\n')).toEqual(['control-character 2:4']);
});

describe('an encoding with shifts', () => {
  test.each([
    ['ISO-2022-JP', '\x1b$B$"$+\x1b(B'],
    ['ISO-2022-JP', '\x1b$B$,$+\x1b(B'],
    ['ISO-2022-JP', '\x1b$B$,"!\x1b(B'],
    ['ISO-2022', '\x0e0"3*\x0f'],
    ['HZ', '~{0"3*~}'],
  ])('%s is named once as the cause of faults in %j, and is not fixed', (name, value) => {
    const text = `id,name,qty\n1,ash,4\n2,${value},5\n3,oak,6\n4,${value},7\n5,fir,8\n`;
    expect(lint(text).findings).toMatchObject([
      { rule: 'invalid-encoding', line: 3, message: expect.stringContaining(name) },
    ]);
    expect(fix(text, { unsafe: true }).fixedCount).toBe(0);
  });

  test('gets one warning in a valid file', () => {
    const text = 'id,name\n1,\x1b$B$+$5\x1b(B\n2,\x1b$B$?$@\x1b(B\n';
    expect(lint(text).findings).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('ISO-2022-JP') },
    ]);
    expect(fix(text, { unsafe: true }).fixedCount).toBe(0);
  });

  test("is not seen in a terminal's codes", () => {
    expect(wording('id,name\n1,\x1b[1mash\x1b(B\x1b[m\n')).toContain('escape character');
  });
});

test.each([
  ['<br />\n<b>Warning</b>:  Undefined in <b>a.php</b> on line <b>7</b><br />\nid,name\n1,ash\n', 'PHP'],
  ['<div class="error">\n<p>Sorry</p></div>\n', 'HTML'],
  ['<trees>\n<tree id="1"/></trees>\n', 'XML'],
])('%j is named as %s', (text, name) => {
  expect(wording(text)).toContain(name);
});

test.each(['a,b\n', 'name\r\n'])('the short header %j does not become part of the UTF-16 after it', (header) => {
  const input = Buffer.concat([Buffer.from(header), Buffer.from('10,elm\r\n20,oak\r\n30,yew\r\n', 'utf16le')]);
  expect(places(input)).toEqual(['invalid-encoding 2:1']);
});
