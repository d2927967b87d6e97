import { concatBytes, NO_BYTES } from '../common/bytes';
import { decodeUtf8, encodeUtf8, isUtf8, validUntil, wholeCharactersEnd } from '../common/utf8';
import { Decoder } from '../input/decoder';
import { readContent } from '../node/read-file';

/** A byte that is not UTF-8 is stored as this number plus its value: a lone surrogate, which decoding never gives. */
const RAW_BYTE_BASE = 0xdc00;
const RAW_BYTES = /([\udc80-\udcff])/gu;

/** A file's text, with its byte-order mark. */
export async function* decodedText(path: string, encoding: string | undefined): AsyncGenerator<string> {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  let text = '';
  let hasStarted = false;
  const decoder = new Decoder(encoding, false, (bytes) => {
    text += (!hasStarted && decoder.encoding.hasBom ? '\ufeff' : '') + utf8.decode(bytes, { stream: true });
    hasStarted = true;
  });
  for await (const chunk of readContent(path)) {
    decoder.write(chunk);
    yield text;
    text = '';
  }
  decoder.end();
  yield text + utf8.decode();
}

function withRawBytes(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return decodeUtf8(bytes);
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const end = validUntil(bytes, at, bytes.length);
    text += decodeUtf8(bytes, at, end) + (end < bytes.length ? String.fromCharCode(RAW_BYTE_BASE + bytes[end]) : '');
    at = end + 1;
  }
  return text;
}

/** A file read as UTF-8, with every other byte kept, so that `bytesOf` gives the file back. */
export async function* exactText(path: string): AsyncGenerator<string> {
  let carry = NO_BYTES;
  for await (const chunk of readContent(path)) {
    const bytes = concatBytes([carry, chunk]);
    const end = wholeCharactersEnd(bytes, 0, bytes.length);
    carry = bytes.subarray(end);
    yield withRawBytes(bytes.subarray(0, end));
  }
  yield withRawBytes(carry);
}

const byteOf = (rawByte: string): number => rawByte.charCodeAt(0) - RAW_BYTE_BASE;

export function bytesOf(text: string): Uint8Array {
  return concatBytes(
    text.split(RAW_BYTES).map((part, index) => (index % 2 ? Uint8Array.of(byteOf(part)) : encodeUtf8(part))),
  );
}

/** Writes each byte that is not UTF-8 as its number, such as `<FC>`. */
export function labelRawBytes(text: string): string {
  return text.replace(RAW_BYTES, (rawByte) => `<${byteOf(rawByte).toString(16).toUpperCase()}>`);
}
