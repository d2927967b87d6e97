import { concatBytes, NO_BYTES } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import { INVALID_MARK } from './encodings';
import type { Transcoder } from './transcoder';

const REPLACEMENT = '\ufffd';

const isHighSurrogate = (unit: number): boolean => unit >> 10 === 0xd800 >> 10;
const isLowSurrogate = (unit: number): boolean => unit >> 10 === 0xdc00 >> 10;

export class Utf16Transcoder implements Transcoder {
  private readonly decoder: TextDecoder;
  /** The index of the low byte in each pair. */
  private readonly low: 0 | 1;
  /** The start of a character whose end has not come. */
  private carry: Uint8Array = NO_BYTES;

  constructor(encoding: string) {
    this.decoder = new TextDecoder(encoding, { ignoreBOM: true });
    this.low = encoding === 'utf-16le' ? 0 : 1;
  }

  write(chunk: Uint8Array): Uint8Array {
    const bytes = concatBytes([this.carry, chunk]);
    let end = bytes.length & ~1;
    if (end > 0 && isHighSurrogate(this.unitAt(bytes, end - 2))) end -= 2;
    this.carry = bytes.slice(end);
    const text = this.decoder.decode(bytes.subarray(0, end));
    const utf8 = encodeUtf8(text);
    let at = 0;
    for (let index = text.indexOf(REPLACEMENT); index >= 0; index = text.indexOf(REPLACEMENT, index + 1), at += 3) {
      while (utf8[at] !== 0xef || utf8[at + 1] !== 0xbf || utf8[at + 2] !== 0xbd) at++;
      // UTF-16 can hold a real U+FFFD, which is no fault.
      if (this.unitAt(bytes, 2 * index) !== 0xfffd) utf8.set(INVALID_MARK, at);
    }
    return utf8;
  }

  end(): Uint8Array {
    return this.carry.length > 0 ? INVALID_MARK : NO_BYTES;
  }

  /** An odd last byte is never counted, because text inserted after it would be read out of step. */
  measure(bytes: Uint8Array, wanted: number): { sourceLength: number; textLength: number } {
    let [at, textLength] = [0, 0];
    while (textLength < wanted && at + 1 < bytes.length) {
      const unit = this.unitAt(bytes, at);
      const isPair = isHighSurrogate(unit) && at + 3 < bytes.length && isLowSurrogate(this.unitAt(bytes, at + 2));
      textLength += isPair ? 4 : unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
      at += isPair ? 4 : 2;
    }
    return { sourceLength: at, textLength };
  }

  encode(character: string): Uint8Array {
    const units = new DataView(new ArrayBuffer(2 * character.length));
    for (let i = 0; i < character.length; i++) units.setUint16(2 * i, character.charCodeAt(i), this.low === 0);
    return new Uint8Array(units.buffer);
  }

  private unitAt(bytes: Uint8Array, at: number): number {
    return bytes[at + this.low] | (bytes[at + 1 - this.low] << 8);
  }
}
