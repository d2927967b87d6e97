import { ByteQueue, concatBytes } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import { type Transcoder, transcoderFor } from '../input/transcoder';

/** The original bytes of a file, taken by offsets in its decoded text. What is not edited is copied, never re-encoded. */
export class SourceCursor {
  private readonly pending = new ByteQueue();
  /** UTF-8 needs none, since its offsets are the same before and after decoding. */
  private readonly transcoder: Transcoder | undefined;
  private readonly encodedCharacters = new Map<string, Uint8Array>();
  /** The offset in the decoded text of the first pending byte. */
  private taken = 0;

  constructor(private readonly encoding: string) {
    if (encoding !== 'utf-8') this.transcoder = transcoderFor(encoding);
  }

  push(bytes: Uint8Array): void {
    this.pending.push(bytes);
  }

  /** The bytes from the last offset asked for to this one. The view holds until the next `push`. */
  takeTo(offset: number): Uint8Array {
    const wanted = offset - this.taken;
    const measured = this.transcoder?.measure(this.pending.bytes, wanted);
    const bytes = this.pending.bytes.subarray(0, measured?.sourceLength ?? wanted);
    this.pending.drop(bytes.length);
    this.taken += measured?.textLength ?? wanted;
    return bytes;
  }

  takeRest(): Uint8Array {
    return this.pending.bytes;
  }

  /** Text in the file's encoding. Fixes insert only syntax, so there are few different characters. */
  encode(text: string): Uint8Array {
    if (text.length === 1) return this.encodeCharacter(text);
    return concatBytes([...text].map((character) => this.encodeCharacter(character)));
  }

  private encodeCharacter(character: string): Uint8Array {
    const bytes =
      this.encodedCharacters.get(character) ??
      (this.transcoder ? this.transcoder.encode(character) : encodeUtf8(character));
    if (!bytes) throw new Error(`"${character}" cannot be written in ${this.encoding}.`);
    this.encodedCharacters.set(character, bytes);
    return bytes;
  }
}
