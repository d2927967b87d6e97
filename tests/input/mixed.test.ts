import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { fix, lint, lintStream, parse } from '../../src';
import { Decoder } from '../../src/input/decoder';
import { ByteQueue } from '../../src/common/bytes';
import { SourceCursor } from '../../src/fix/source-cursor';
import { slicesOf } from '../../src/input/source';
import { Utf8Splitter } from '../../src/input/utf8-splitter';
import { bytes, inChunks, places, repeatRows, wording } from '../support/library';
import { seeded } from '../support/seeded';

type Part = [encoding: string, text: string];
const joined = (...parts: Part[]): Buffer => Buffer.concat(parts.map(([encoding, text]) => encode(text, encoding)));
const textOf = (...parts: Part[]): string => parts.map(([, text]) => text).join('');

describe.each([
  ['windows-1252', '2,Española,Señoras del Cañón\n3,Montréal,Comité\n', '4,San José,it’s 北京 😀\n'],
  ['windows-1251', '2,Москва,Иван Петров\n3,Новосибирск,молоко\n', '4,Київ і Львів,José\n'],
  ['shift_jis', '2,東京,山田太郎\n3,りんご,コーヒー\n', '4,大阪府,田中\n'],
  ['gbk', '2,北京,银行转账\n3,上海市,中国人民\n', '4,广州市,学校\n'],
])('%s with some UTF-8', (encoding, legacyRows, utf8Row) => {
  const header: Part = ['utf-8', 'id,place,note\n'];
  const legacy: Part = [encoding, legacyRows];
  const utf8: Part = ['utf-8', utf8Row];

  test.each([
    ['UTF-8 first', [header, utf8, legacy, legacy], 3, `from UTF-8 to`],
    ['UTF-8 last', [header, legacy, legacy, utf8], 6, 'to UTF-8'],
    ['UTF-8 in between', [header, legacy, utf8, legacy], 4, 'to UTF-8'],
  ])('%s is read rightly, with one finding where it changes', (_name, parts, line, change) => {
    const input = joined(...parts);
    expect(parse(input)).toEqual(parse(textOf(...parts)));
    const { findings } = lint(input);
    expect(findings).toMatchObject([{ rule: 'non-utf8', line, fix: null, message: expect.stringContaining(change) }]);
    expect(findings[0].remedy).toBeUndefined();
    expect(Buffer.from(fix(input, { unsafe: true }).output)).toEqual(input);
  });

  test('a fix edits the right bytes in both parts', () => {
    const file = (note: string): Buffer =>
      joined(header, legacy, ['utf-8', `5,a,${note}\n`], utf8, legacy, ['utf-8', `6,a,${note}\n${utf8Row.trim()}`]);
    const { output } = fix(file('3" tin'), { unsafe: true });
    expect(Buffer.from(output)).toEqual(Buffer.concat([file('"3"" tin"'), bytes('\n')]));
  });

  test('a long UTF-8 value stays whole', () => {
    const parts: Part[] = [header, [encoding, legacyRows.repeat(60)], ['utf-8', `4,${'中国人民'.repeat(40)},x\n`]];
    expect(parse(joined(...parts)).at(-1)).toEqual(parse(textOf(...parts)).at(-1));
  });
});

test('a change is found after the bytes that the guess was made from, in any chunks', async () => {
  const input = joined(['windows-1252', `id,name\n${'1,Müller\n'.repeat(150_000)}`], ['utf-8', '2,José\n3,Zoë\n']);
  expect(places(input)).toEqual(['non-utf8 150002:6']);
  expect(await lintStream(inChunks(input, [1001, 3]))).toEqual(lint(input));
});

describe('a UTF-8 file', () => {
  const start: Part = ['utf-8', `id,name\n${repeatRows(10_000, (index) => `${index},Zoë\n`)}`];

  test.each([
    ['windows-1252', '1,Müller\n2,Smith\n'],
    ['shift_jis', '1,山田太郎\n2,Smith\n'],
  ])('that goes on in %s gets one error, where it changes', async (encoding, rows) => {
    const input = joined(start, [encoding, rows.repeat(50)]);
    const report = lint(input);
    expect(report.findings).toMatchObject([{ rule: 'invalid-encoding', line: 10_002, severity: 'error' }]);
    expect(wording(input)).toContain('The encoding changes here');
    expect(await lintStream(inChunks(input, [7]))).toEqual(report);
    expect(parse(input, { lenient: true })[1]).toEqual(['0', 'Zoë']);
  });

  test('with stray bytes among its UTF-8 gets an error for each', () => {
    const rows = Buffer.concat([bytes('1,a\xa0b\n'), Buffer.from('2,Zoë\n')]);
    expect(places(Buffer.concat([joined(start), rows, rows, rows]))).toEqual(
      [10_002, 10_004, 10_006].map((line) => `invalid-encoding ${line}:4`),
    );
  });
});

const PIECES = [
  '\xc3\xa9',
  '\xe4\xb8\xad'.repeat(17),
  '\xe4\xb8',
  '\xd0\x9c\xd0\xb8',
  '\xe9',
  '\x93',
  '\x81',
  'a',
  '0',
  ',',
  '\n',
];
const anyBytes = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((all) => bytes(all.join('')));

test.each(['windows-1252', 'windows-1251', 'shift_jis', 'gbk'])('in %s, chunks do not move the parts', (encoding) => {
  function kindsOf(input: Uint8Array, chunkSize: number): string {
    let kinds = '';
    const splitter = new Utf8Splitter(encoding, (part, isUtf8) => (kinds += (isUtf8 ? 'u' : '-').repeat(part.length)));
    for (const chunk of slicesOf(input, chunkSize)) splitter.write(chunk);
    splitter.end();
    return kinds;
  }
  const property = fc.property(anyBytes, fc.integer({ min: 1, max: 9 }), (input, chunkSize) => {
    expect(kindsOf(input, chunkSize)).toBe(kindsOf(input, 10_000));
    expect(kindsOf(input, chunkSize)).toHaveLength(input.length);
  });
  fc.assert(property, seeded(150, 1));
});

test.each([
  ['windows-1252', 'Müller,Köln\n'],
  ['gbk', '北京,银行转账\n'],
  ['utf-8', `${'é'.repeat(200)}\n`],
])('after %s, chunks change nothing, and the cursor finds each comma', (encoding, row) => {
  function decode(input: Uint8Array, chunkSize: number): { text: Buffer; decoder: Decoder } {
    const parts: Buffer[] = [];
    const decoder = new Decoder(undefined, false, (part) => parts.push(Buffer.from(part)));
    // The first chunk is long enough to settle the encoding.
    decoder.write(start);
    for (const chunk of slicesOf(input, chunkSize)) decoder.write(chunk);
    decoder.end();
    return { text: Buffer.concat(parts), decoder };
  }
  const start = Buffer.alloc(1_100_000, ' ');
  start.set(encode(row.repeat(20), encoding));
  const property = fc.property(anyBytes, (input) => {
    const { text, decoder } = decode(input, 10_000);
    const bytewise = decode(input, 1);
    // How much is known to be valid is only a hint for speed.
    const expected = { ...decoder.encoding, validLength: expect.any(Number) };
    expect([bytewise.text.equals(text), bytewise.decoder.encoding]).toEqual([true, expected]);
    const whole = Buffer.concat([start, input]);
    const cursor = new SourceCursor(decoder.encoding.name, decoder.encoding.changeAt < Infinity);
    cursor.push(whole);
    const taken = new ByteQueue();
    let comma = -1;
    for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) {
      cursor.copyTo(at, taken);
      expect(taken.length).toBe((comma = whole.indexOf(',', comma + 1)));
    }
  });
  fc.assert(property, seeded(10, 1));
});

test.each([
  'Pen\xcc\xa9lope Roy\n2,Luis Ch\xcc\xc1vez',
  'Mar\xcc_a Pe\xcc\xb1a\n2,Nu\xcc\xb1ez \xcc\xc1',
  'don\x89\xdb\xaat stop\n2,\xe5\xa35',
  'one \x89\xdb\xd2 two\n2,\x89\xdb\xcfyes\x89\xdb\x9d',
  'Jos\xed\xa9\n2,Ren\xed\xa9e Garc\xed\xad\x8ba\n3,Mu\xed\xb1oz',
])('English with the damaged accents of %j is called damaged, and is not converted', (rows) => {
  const input = bytes(`id,name\n1,${rows}\n`);
  expect(lint(input).dialect.encoding).toBe('windows-1252');
  expect(wording(input)).toContain('earlier conversion');
  expect(Buffer.from(fix(input, { unsafe: true }).output)).toEqual(input);
});
