import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { contentOf } from '../../src/node/read-file';
import { project } from '../support/command';

const [FIRST, SECOND] = ['a,b\n1,3" tin\n', '2,x\n'];
const zeros = (length: number) => Buffer.alloc(length);
const padded = (length: number) => Buffer.concat([gzipSync(FIRST), zeros(length), gzipSync(SECOND), zeros(length)]);

async function textOf(archive: Buffer, chunkSize: number, failure?: Error) {
  async function* chunks() {
    for (let at = 0; at < archive.length; at += chunkSize) yield archive.subarray(at, at + chunkSize);
    if (failure) throw failure;
  }
  let text = '';
  for await (const chunk of contentOf(chunks())) text += Buffer.from(chunk);
  return text;
}

test.each([0, 1, 17])('members with %d bytes of padding are all read, wherever the chunks end', async (length) => {
  const archive = padded(length);
  for (let size = 1; size <= archive.length; size++) expect(await textOf(archive, size)).toBe(FIRST + SECOND);
});

test.each(['x', 'more,text\n', '\0x', '\0\0more,text\n', '\0\x1f\x8b'])('trailing %j is an error', async (tail) => {
  const archive = Buffer.concat([gzipSync(FIRST), Buffer.from(tail, 'latin1')]);
  for (let size = 1; size <= archive.length; size++)
    await expect(textOf(archive, size)).rejects.toMatchObject({ code: expect.stringMatching(/^Z_/) });
});

test.each([0, 4])('a failure to read is passed on, after %d bytes of padding', async (length) => {
  await expect(textOf(padded(length), 8, new Error('disk'))).rejects.toThrow('disk');
});

test('a fix keeps the members after padding, and leaves an archive with trailing text alone', () => {
  const rows = '3,y\n'.repeat(1e6);
  const withText = Buffer.concat([padded(8), Buffer.from('note')]);
  const { csvLint, path } = project({
    'a.csv.gz': Buffer.concat([padded(1e6), gzipSync(rows), zeros(3), gzipSync(SECOND)]),
    'b.csv.gz': withText,
  });
  expect(csvLint(['--fix', 'a.csv.gz']).status).toBe(0);
  const fixed = String(gunzipSync(readFileSync(path('a.csv.gz'))));
  expect(fixed === `a,b\n1,"3"" tin"\n${SECOND}${rows}${SECOND}`).toBe(true);
  expect(csvLint(['--fix', 'b.csv.gz'])).toMatchObject({ status: 2, stderr: expect.stringContaining('other data') });
  expect(readFileSync(path('b.csv.gz'))).toEqual(withText);
});
