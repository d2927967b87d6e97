import { concatBytes, NO_BYTES } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import { isUtf16 } from './encodings';

const REPLACEMENT = '\ufffd';

/** Stands for undecodable input. It is invalid UTF-8, and as long as U+FFFD, which it decodes to. */
const INVALID_MARK = Uint8Array.of(0xf4, 0x8f, 0xbf);

/** Turns another encoding into UTF-8, chunk by chunk. What was invalid in the one is invalid in the other. */
export class Transcoder {
  private readonly decoder: TextDecoder;
  /** The start of a UTF-16 character whose end has not come. */
  private carry: Uint8Array = NO_BYTES;

  constructor(private readonly encoding: string) {
    this.decoder = new TextDecoder(encoding, { ignoreBOM: true });
  }

  write(chunk: Uint8Array): Uint8Array {
    if (!isUtf16(this.encoding)) return encodeMarked(this.decoder.decode(chunk, { stream: true }));
    const bytes = concatBytes([this.carry, chunk]);
    const units = new DataView(bytes.buffer);
    const unitAt = (index: number): number => units.getUint16(2 * index, this.encoding === 'utf-16le');
    let count = bytes.length >> 1;
    if (count > 0 && unitAt(count - 1) >> 10 === 0xd800 >> 10) count--;
    this.carry = bytes.slice(2 * count);
    // UTF-16 can hold a real U+FFFD, which is no fault.
    return encodeMarked(this.decoder.decode(bytes.subarray(0, 2 * count)), (index) => unitAt(index) === 0xfffd);
  }

  end(): Uint8Array {
    return this.carry.length > 0 ? INVALID_MARK : encodeMarked(this.decoder.decode());
  }
}

function encodeMarked(text: string, isGenuine?: (index: number) => boolean): Uint8Array {
  const bytes = encodeUtf8(text);
  let at = 0;
  for (let index = text.indexOf(REPLACEMENT); index >= 0; index = text.indexOf(REPLACEMENT, index + 1), at += 3) {
    while (bytes[at] !== 0xef || bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd) at++;
    if (!isGenuine?.(index)) bytes.set(INVALID_MARK, at);
  }
  return bytes;
}
