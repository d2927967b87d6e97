import { Decoder, type Encoding } from '../../src/input/decoder';
import { slicesOf } from '../../src/input/source';
import { bytes } from '../support/library';

function encodingOf(input: Uint8Array, chunkSize: number = input.length): Encoding {
  const decoder = new Decoder(undefined, true, () => undefined);
  for (const chunk of slicesOf(input, chunkSize)) decoder.write(chunk);
  decoder.end();
  return decoder.encoding;
}

test('one UTF-8 word is a mix of encodings, however far in', () => {
  const legacy = bytes(`id,name\n${'1,M\xfcller\n'.repeat(150_000)}`);
  expect(encodingOf(legacy).doubt).toBeUndefined();
  for (const size of [7, 65_536]) {
    expect(encodingOf(Buffer.concat([legacy, Buffer.from('2,José')]), size).doubt).toBe('part of it is UTF-8 already');
  }
});
