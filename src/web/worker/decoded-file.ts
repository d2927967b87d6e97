import { ByteQueue, concatBytes } from '../../common/bytes';
import { lastIndexAtMost } from '../../common/search';
import type { FileEdit } from '../../fix/record-plan';
import { SourceCursor } from '../../fix/source-cursor';
import { bomOf, type Encoding, isUtf16 } from '../../input/encodings';
import { transcoderFor } from '../../input/transcoder';
import { Utf8Splitter } from '../../input/utf8-splitter';
import { blobOf, bytesOf } from './blobs';

const SEGMENT_SIZE = 256 * 1024;
/** In the legacy encodings, no byte below this is part of a longer character. */
const LOWEST_TRAIL_BYTE = 0x30;

/** The start of a part of the file that can be decoded alone. */
interface Segment {
  /** In the file's own bytes. */
  source: number;
  /** In the decoded file. */
  offset: number;
}

/** Reads and edits a Blob at offsets of its decoded text, without holding that text. */
export class DecodedFile {
  /** For an encoding other than UTF-8: those found so far, in order. */
  private readonly segments: Segment[];

  /** `encoding` may still change while the file is first read, but only for text past what has been read. */
  constructor(
    readonly content: Blob,
    readonly encoding: Encoding,
  ) {
    this.segments = [{ source: this.bomLength, offset: 0 }];
  }

  /** The decoded text from an offset to the end of the file, in pieces. */
  async *from(offset: number): AsyncGenerator<Uint8Array> {
    if (this.encoding.name === 'utf-8') {
      for (let at = offset + this.bomLength; at < this.content.size; at += SEGMENT_SIZE)
        yield await bytesOf(this.content, at, at + SEGMENT_SIZE);
      return;
    }
    for await (const { segment, text } of this.segmentsFrom(offset))
      yield text.subarray(Math.max(0, offset - segment.offset));
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    let left = end - start;
    for await (const text of this.from(start)) {
      parts.push(text.subarray(0, left));
      if ((left -= text.length) <= 0) break;
    }
    return concatBytes(parts);
  }

  /** The first character of the text that the file's encoding does not have. */
  missingCharacter(text: string): string | undefined {
    const cursor = new SourceCursor(this.encoding.name);
    return [...new Set(text)].find((character) => !cursor.encode(character));
  }

  /** The content with one edit. Every other byte is shared with this one, not copied. */
  async edited({ start, end, text }: FileEdit): Promise<Blob> {
    return blobOf(
      this.content.slice(0, await this.sourceOffset(start)),
      new SourceCursor(this.encoding.name).encode(text) as Uint8Array,
      this.content.slice(await this.sourceOffset(end)),
    );
  }

  private get bomLength(): number {
    return (this.encoding.hasBom && bomOf(this.encoding.name)?.length) || 0;
  }

  /** The decoder leaves the UTF-8 words of such a file as they are. */
  private get mayBeMixed(): boolean {
    return this.encoding.basis === 'guess' && !isUtf16(this.encoding.name);
  }

  private async sourceOffset(offset: number): Promise<number> {
    if (this.encoding.name === 'utf-8') return offset + this.bomLength;
    for await (const { segment, bytes } of this.segmentsFrom(offset)) {
      const cursor = new SourceCursor(this.encoding.name, this.mayBeMixed);
      cursor.push(bytes);
      cursor.skipTo(offset - segment.offset);
      return segment.source + bytes.length - cursor.takeRest().length;
    }
    return this.content.size;
  }

  /** Starts with the segment that holds the offset. */
  private async *segmentsFrom(
    offset: number,
  ): AsyncGenerator<{ segment: Segment; bytes: Uint8Array; text: Uint8Array }> {
    const { segments } = this;
    let index = lastIndexAtMost(segments, offset, (segment) => segment.offset);
    for (; segments[index].source < this.content.size; index++) {
      const segment = segments[index];
      const bytes = await this.wholeCharactersAt(segment.source);
      const text = this.decode(bytes);
      segments[index + 1] = { source: segment.source + bytes.length, offset: segment.offset + text.length };
      if (segments[index + 1].offset > offset) yield { segment, bytes, text };
    }
  }

  private async wholeCharactersAt(source: number): Promise<Uint8Array> {
    const { name } = this.encoding;
    for (let size = SEGMENT_SIZE; ; size *= 2) {
      const bytes = await bytesOf(this.content, source, source + size);
      if (source + size >= this.content.size) return bytes;
      if (isUtf16(name)) {
        const endsInHighSurrogate = bytes[size - (name === 'utf-16le' ? 1 : 2)] >> 2 === 0xd8 >> 2;
        return endsInHighSurrogate ? bytes.subarray(0, -2) : bytes;
      }
      const last = bytes.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE);
      if (last >= 0) return bytes.subarray(0, last + 1);
    }
  }

  private decode(bytes: Uint8Array): Uint8Array {
    const transcoder = transcoderFor(this.encoding.name);
    const text = new ByteQueue();
    const take = (part: Uint8Array, isUtf8: boolean): void => {
      if (isUtf8) text.push(transcoder.end());
      text.push(isUtf8 ? part : transcoder.write(part));
    };
    if (this.mayBeMixed) {
      const splitter = new Utf8Splitter(this.encoding.name, take);
      splitter.write(bytes);
      splitter.end();
    } else take(bytes, false);
    text.push(transcoder.end());
    return text.bytes;
  }
}
