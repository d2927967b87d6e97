import { ByteQueue, concatBytes } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import { decodeWhole, isUtf16 } from '../input/encodings';
import { Transcoder } from '../input/transcoder';

/** No byte of any encoding becomes more UTF-8 than this, even one that completes a character. */
const MOST_GROWTH = 4;

/** The original bytes of a file, taken by offsets in its decoded text. What is not edited is copied, never re-encoded. */
export class SourceCursor {
  private readonly pending = new ByteQueue();
  /** Decodes the bytes a second time, only to count them. UTF-8 needs no counting. */
  private readonly counter: Transcoder | undefined;
  private readonly encoded = new Map<string, Uint8Array>();
  private taken = 0;
  /** How many pending bytes the counter has had, and how much text all that it has had came to. */
  private counted = 0;
  private decoded = 0;

  constructor(private readonly encoding: string) {
    if (encoding !== 'utf-8') this.counter = new Transcoder(encoding);
  }

  push(bytes: Uint8Array): void {
    this.pending.push(bytes);
  }

  /** The bytes from the last offset asked for to this one. The view holds until the next `push`. */
  takeTo(offset: number): Uint8Array {
    const length = this.counter ? this.measure(this.counter, offset) : offset - this.taken;
    const bytes = this.pending.bytes.subarray(0, length);
    this.pending.drop(length);
    this.taken = offset;
    return bytes;
  }

  takeRest(): Uint8Array {
    return this.pending.bytes;
  }

  /** Text in the file's encoding. Fixes insert only syntax, so there is little of it, and it is known to be encodable. */
  encode(text: string): Uint8Array {
    const bytes = this.encoded.get(text) ?? concatBytes([...text].map((character) => this.encodeCharacter(character)));
    if (text.length < 8) this.encoded.set(text, bytes);
    return bytes;
  }

  private measure(counter: Transcoder, offset: number): number {
    const { bytes } = this.pending;
    while (this.decoded < offset && this.counted < bytes.length) {
      const step = Math.min(
        bytes.length - this.counted,
        Math.max(1, Math.floor((offset - this.decoded) / MOST_GROWTH) - 2),
      );
      this.decoded += counter.write(bytes.subarray(this.counted, this.counted + step)).length;
      this.counted += step;
    }
    // A decoder only knows a lead byte to be invalid when the next character comes, and then gives both at once.
    const ahead = Math.max(0, this.decoded - offset) * (isUtf16(this.encoding) ? 2 : 1);
    const length = this.counted - ahead;
    this.counted = ahead;
    return length;
  }

  private encodeCharacter(character: string): Uint8Array {
    if (isUtf16(this.encoding)) return encodeUtf16(character, this.encoding === 'utf-16le');
    if (this.encoding === 'utf-8' || character < '\x80') return encodeUtf8(character);
    // The platform has no encoders but UTF-8's, so the decoder is searched.
    for (let code = 0x80; code <= 0xffff; code = code === 0xff ? 0x8100 : code + 1) {
      const bytes = code > 0xff ? Uint8Array.of(code >> 8, code & 0xff) : Uint8Array.of(code);
      if (decodeWhole(bytes, this.encoding) === character) return bytes;
    }
    throw new Error(`"${character}" cannot be written in ${this.encoding}.`);
  }
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const units = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) units.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(units.buffer);
}
