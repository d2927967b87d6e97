import { decodeUtf8 } from '../common/utf8';
import { isUtf16 } from './encodings';
import { TableTranscoder } from './table-transcoder';
import { Utf16Transcoder } from './utf16-transcoder';

/** Turns another encoding into UTF-8, chunk by chunk. What was invalid in the one is invalid in the other. */
export interface Transcoder {
  /** What it returns is valid until the next call. */
  write(chunk: Uint8Array): Uint8Array;
  /** More text may be written after it. */
  end(): Uint8Array;
  /**
   * The fewest whole characters at the start of `bytes` that give `wanted` bytes of UTF-8: their length before and
   * after decoding. It does not affect `write`.
   */
  measure(bytes: Uint8Array, wanted: number): { sourceLength: number; textLength: number };
  /** One character in the source's encoding, if that has it. */
  encode(character: string): Uint8Array | undefined;
}

export function transcoderFor(encoding: string): Transcoder {
  return isUtf16(encoding) ? new Utf16Transcoder(encoding) : new TableTranscoder(encoding);
}

/** The text of bytes that are complete in themselves, with U+FFFD for what is invalid. */
export function decodeWith(transcoder: Transcoder, bytes: Uint8Array): string {
  return decodeUtf8(transcoder.write(bytes)) + decodeUtf8(transcoder.end());
}
