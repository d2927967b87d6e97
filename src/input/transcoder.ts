import { decodeUtf8 } from '../common/utf8';
import { isUtf16, type Transcoder } from './encodings';
import { TableTranscoder } from './table-transcoder';
import { Utf16Transcoder } from './utf16-transcoder';

export function transcoderFor(encoding: string): Transcoder {
  return isUtf16(encoding) ? new Utf16Transcoder(encoding) : new TableTranscoder(encoding);
}

/** The text of bytes that are complete in themselves, with U+FFFD for what is invalid. */
export function decodeWith(transcoder: Transcoder, bytes: Uint8Array): string {
  return decodeUtf8(transcoder.write(bytes)) + decodeUtf8(transcoder.end());
}
