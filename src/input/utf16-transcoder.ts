import { concatBytes, NO_BYTES } from '../common/bytes';
import { viewOf } from './byte-search';
import { INVALID_MARK, type Transcoder } from './encodings';

const isHighSurrogate = (unit: number): boolean => unit >> 10 === 0xd800 >> 10;
const isLowSurrogate = (unit: number): boolean => unit >> 10 === 0xdc00 >> 10;

/** The bits that two units of ASCII do not have. */
const ABOVE_ASCII = 0xff80ff80 | 0;

/** Writes the UTF-8 of the units before `end`, and returns its length. */
function transcode(source: DataView, end: number, isLittleEndian: boolean, text: Uint8Array): number {
  const target = viewOf(text);
  let size = 0;
  for (let at = 0; at < end; at += 2) {
    for (; at + 10 <= end; at += 8, size += 4) {
      // Read from one byte on, big-endian units of ASCII are little-endian ones.
      const from = isLittleEndian ? at : at + 1;
      const first = source.getInt32(from, true);
      const second = source.getInt32(from + 4, true);
      if (((first | second) & ABOVE_ASCII) !== 0 || (!isLittleEndian && source.getUint8(at) !== 0)) break;
      target.setInt32(size, ((first | (first >> 8)) & 0xffff) | ((second | (second >> 8)) << 16), true);
    }
    const unit = source.getUint16(at, isLittleEndian);
    if (unit < 0x80) text[size++] = unit;
    else if (unit < 0x800) {
      text[size++] = 0xc0 | (unit >> 6);
      text[size++] = 0x80 | (unit & 0x3f);
    } else if (unit < 0xd800 || unit > 0xdfff) {
      text[size++] = 0xe0 | (unit >> 12);
      text[size++] = 0x80 | ((unit >> 6) & 0x3f);
      text[size++] = 0x80 | (unit & 0x3f);
    } else if (isHighSurrogate(unit) && at + 2 < end && isLowSurrogate(source.getUint16(at + 2, isLittleEndian))) {
      const code = 0x10000 + ((unit & 0x3ff) << 10) + (source.getUint16((at += 2), isLittleEndian) & 0x3ff);
      text[size++] = 0xf0 | (code >> 18);
      for (let shift = 12; shift >= 0; shift -= 6) text[size++] = 0x80 | ((code >> shift) & 0x3f);
    } else {
      text.set(INVALID_MARK, size);
      size += INVALID_MARK.length;
    }
  }
  return size;
}

export class Utf16Transcoder implements Transcoder {
  /** The index of the low byte in each pair. */
  private readonly low: 0 | 1;
  /** The start of a character whose end has not come. */
  private carry: Uint8Array = NO_BYTES;
  private output: Uint8Array = NO_BYTES;

  constructor(encoding: string) {
    this.low = encoding === 'utf-16le' ? 0 : 1;
  }

  write(chunk: Uint8Array): Uint8Array {
    const bytes = this.carry.length > 0 ? concatBytes([this.carry, chunk]) : chunk;
    let end = bytes.length & ~1;
    if (end > 0 && isHighSurrogate(this.unitAt(bytes, end - 2))) end -= 2;
    this.carry = Uint8Array.from(bytes.subarray(end));
    if (this.output.length < 1.5 * end) this.output = new Uint8Array(1.5 * end);
    return this.output.subarray(0, transcode(viewOf(bytes), end, this.low === 0, this.output));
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
