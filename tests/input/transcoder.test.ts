import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { decode, encode } from 'iconv-lite';
import { detectDialect, fix, parse } from '../../src';
import { ByteQueue } from '../../src/common/bytes';
import { SourceCursor } from '../../src/fix/source-cursor';
import { slicesOf } from '../../src/input/source';
import { decodeWith, transcoderFor } from '../../src/input/transcoder';
import { ROOT } from '../support/command';
import { seeded } from '../support/seeded';

const MULTI_BYTE = ['shift_jis', 'euc-jp', 'euc-kr', 'big5', 'gbk', 'gb18030'];
const DOS_PAGES = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869];

const hex = (digits: string): Buffer => Buffer.from(digits.replaceAll(' ', ''), 'hex');

function transcode(encoding: string, bytes: Uint8Array, chunkSize: number = bytes.length): Buffer {
  const transcoder = transcoderFor(encoding);
  return Buffer.concat([
    ...[...slicesOf(bytes, chunkSize)].map((chunk) => transcoder.write(chunk).slice()),
    transcoder.end(),
  ]);
}

test.each([
  ['euc-kr', '8c63 98de', '똠샾'],
  ['big5', '8862 8745 9def', 'Ê̄𧉧嘅'],
  ['shift_jis', '1a1c7f fbfc f9fc', '\x1a\x1c\x7f髙\ue757'],
  ['euc-jp', '8fb0a1 8eb1', '丂ｱ'],
  ['gbk', '80 9439fc36 fe59', '€😀龴'],
  ['ibm866', '1a1c7f 80', '\x1a\x1c\x7fА'],
  ['windows-1252', '80 81', '€\x81'],
  // An invalid pair is one fault, and the character after it is unharmed.
  ['euc-kr', 'c9a1 b0a1', '\ufffd가'],
  ['gb18030', '8431a530 2c 8130 2c', '\ufffd,\ufffd0,'],
])('%s reads %s as the Encoding Standard does, even byte by byte', (encoding, digits, text) => {
  for (const size of [1, 100]) expect(String(transcode(encoding, hex(digits), size))).toBe(text);
});

test.each(MULTI_BYTE)('no byte of %s takes a delimiter, quote or line break with it', (encoding) => {
  const transcoder = transcoderFor(encoding);
  for (let lead = 0x80; lead <= 0xff; lead++) {
    for (const next of ',;\t"\'\r\n ')
      expect(decodeWith(transcoder, Uint8Array.of(lead, next.charCodeAt(0))).slice(1)).toBe(next);
  }
});

test.each(DOS_PAGES)('code page %d is read, by each of its usual labels', (page) => {
  const all = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const name = page === 866 ? 'ibm866' : `cp${page}`;
  expect(String(transcode(name, all))).toBe(decode(all, `cp${page}`));
  for (const encoding of [`cp${page}`, `IBM${page}`, `ibm-${page}`, `dos-${page}`, `${page}`])
    expect(detectDialect(Buffer.from('a,b\n'), { encoding }).encoding).toBe(name);
});

const TRICKY_BYTES = [
  0, 0x0a, 0x2c, 0x30, 0x39, 0x5c, 0x62, 0x7c, 0x80, 0x81, 0x88, 0x8f, 0x90, 0xa1, 0xb0, 0xd8, 0xdc, 0xff,
];

test.each([...MULTI_BYTE, 'utf-16le', 'utf-16be', 'cp857'])(
  'in %s, chunks change nothing, and the cursor finds the bytes before each comma',
  (encoding) => {
    const inputs = fc.array(fc.constantFrom(...TRICKY_BYTES), { minLength: 1, maxLength: 40, size: 'max' });
    const property = fc.property(inputs, fc.integer({ min: 1, max: 5 }), (values, chunkSize) => {
      const bytes = Uint8Array.from(values);
      const text = transcode(encoding, bytes);
      expect(transcode(encoding, bytes, chunkSize)).toEqual(text);
      const cursor = new SourceCursor(encoding);
      cursor.push(bytes);
      const taken = new ByteQueue();
      for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) {
        cursor.copyTo(at, taken);
        expect(transcode(encoding, bytes.subarray(taken.length))).toEqual(text.subarray(at));
      }
    });
    fc.assert(property, seeded(200, 1));
  },
);

test.each([
  ['shift_jis', '93'],
  ['euc-jp', '8fb0'],
  ['gb18030', '813081'],
])('a fix of %s keeps a character that the end of the file cuts', (encoding, digits) => {
  const input = Buffer.concat([Buffer.from('a,b\n1,x'), hex(digits)]);
  const cursor = new SourceCursor(encoding);
  cursor.push(input);
  const taken = new ByteQueue();
  cursor.copyTo(transcode(encoding, input).length, taken);
  expect(Buffer.from(taken.bytes)).toEqual(input);
  expect(parse(fix(input, { encoding }).output, { encoding, lenient: true })).toEqual(
    parse(input, { encoding, lenient: true }),
  );
});

test.each([
  ['cp850', '¦'],
  ['gb18030', '¦'],
  ['euc-jp', '¦'],
  ['shift_jis', '、'],
  ['utf-16be', '😀'],
])('inserted text is written in %s', (encoding, character) => {
  expect(Buffer.from(new SourceCursor(encoding).encode(`"${character}`))).toEqual(encode(`"${character}`, encoding));
});

test('a browser bundle of the library reads DOS and double-byte text without Buffer', () => {
  const [{ text }] = buildSync({
    entryPoints: [`${ROOT}/dist/index.js`],
    bundle: true,
    platform: 'browser',
    globalName: 'csvLint',
    write: false,
  }).outputFiles;
  const program = `${text};
    const read = (encoding, ...bytes) => csvLint.parse(Uint8Array.from(bytes), { encoding })[0][0];
    read('cp850', 0x9b) + read('shift_jis', 0x93, 0x8c)`;
  expect(runInNewContext(program, { TextDecoder, TextEncoder, atob })).toBe('ø東');
});

test.each(['utf-16le', 'utf-16be'])('%s text of any length and mix of scripts is read exactly', (encoding) => {
  const part = fc.constantFrom('a', 'plain text', '\0', 'ö', '\u0100', '\u4100', '東', '📦', '\ufffd');
  const property = fc.property(fc.array(part, { maxLength: 12 }), fc.integer({ min: 1, max: 99 }), (parts, size) => {
    const bytes = Buffer.from(parts.join(''), 'utf16le');
    if (encoding === 'utf-16be') bytes.swap16();
    expect(Buffer.from(transcode(encoding, bytes, size)).toString()).toBe(parts.join(''));
  });
  fc.assert(property, seeded(300, 1));
});
