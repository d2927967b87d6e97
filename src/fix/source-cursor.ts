import { ByteQueue, concatBytes } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import type { Transcoder } from '../input/encodings';
import { transcoderFor } from '../input/transcoder';
import type { Utf8Splitter } from '../input/utf8-splitter';

interface Part {
  length: number;
  isUtf8: boolean;
}

/** The original bytes of a file, taken by offsets in its decoded text. What is not edited is copied, never re-encoded. */
export class SourceCursor {
  private readonly pending = new ByteQueue();
  /** Absent for UTF-8, since its offsets are the same before and after decoding. */
  private readonly transcoder: Transcoder | undefined;
  /** Finds the same UTF-8 parts of a mixed file as the decoder did. */
  private readonly splitter: Utf8Splitter | undefined;
  /** The pending bytes are those of these parts, from `firstPart` on. */
  private parts: Part[] = [];
  private firstPart = 0;
  private readonly encodedTexts = new Map<string, Uint8Array | undefined>();
  /** The offset in the decoded text of the first pending byte. */
  private taken = 0;

  constructor(encoding: string, isMixed: boolean = false) {
    if (encoding !== 'utf-8') this.transcoder = transcoderFor(encoding);
    if (isMixed && this.transcoder) {
      const splitting = require('../input/utf8-splitter') as typeof import('../input/utf8-splitter');
      this.splitter = new splitting.Utf8Splitter(encoding, ({ length }, isUtf8) => this.addPart(length, isUtf8));
    }
  }

  push(bytes: Uint8Array): void {
    this.pending.push(bytes);
    [this.parts, this.firstPart] = [this.parts.slice(this.firstPart), 0];
    if (this.splitter) this.splitter.write(bytes);
    else this.addPart(bytes.length, !this.transcoder);
  }

  /** Moves the bytes from the last offset asked for up to this one to `output`. */
  copyTo(offset: number, output: ByteQueue): void {
    this.pending.moveTo(output, this.advanceTo(offset));
  }

  /** Drops the bytes from the last offset asked for up to this one. */
  skipTo(offset: number): void {
    this.pending.drop(this.advanceTo(offset));
  }

  takeRest(): Uint8Array {
    return this.pending.bytes;
  }

  get isUtf8(): boolean {
    return !this.transcoder;
  }

  /** Text in the file's encoding, or undefined if the encoding lacks one of its characters. */
  encode(text: string): Uint8Array | undefined {
    const { transcoder, encodedTexts } = this;
    if (encodedTexts.has(text)) return encodedTexts.get(text);
    const parts = transcoder ? [...text].map((character) => transcoder.encode(character)) : [encodeUtf8(text)];
    const bytes = parts.every((part) => part !== undefined) ? concatBytes(parts) : undefined;
    // Most fixes insert a quote or a line break, so short texts are worth keeping.
    if (text.length <= 2) encodedTexts.set(text, bytes);
    return bytes;
  }

  /** Returns how many of the pending bytes lie before the offset. */
  private advanceTo(offset: number): number {
    let length = 0;
    while (this.taken < offset) {
      // The parts run out only at the end of the file, because the decoder holds back the same bytes as this splitter.
      if (this.firstPart === this.parts.length) this.splitter?.end();
      const part = this.parts[this.firstPart] as Part | undefined;
      if (!part) break;
      const wanted = offset - this.taken;
      const measured = part.isUtf8
        ? undefined
        : this.transcoder?.measure(this.pending.bytes.subarray(length, length + part.length), wanted);
      const sourceLength = measured?.sourceLength ?? Math.min(wanted, part.length);
      length += sourceLength;
      this.taken += measured?.textLength ?? sourceLength;
      if ((part.length -= sourceLength) > 0) break;
      this.firstPart++;
    }
    return length;
  }

  /** Parts of one kind are joined, since a character may lie across them. */
  private addPart(length: number, isUtf8: boolean): void {
    const last = this.parts.at(-1);
    if (last?.isUtf8 === isUtf8 && this.firstPart < this.parts.length) last.length += length;
    else this.parts.push({ length, isUtf8 });
  }
}
