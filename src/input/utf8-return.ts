import { CR, LF } from '../common/bytes';
import { isContinuation } from '../common/utf8';

/** Reads the text after a change from UTF-8 to another encoding, and finds the first line that has UTF-8 text again. */
export class Utf8Return {
  /** How many bytes the current character still needs. */
  private missing = 0;
  private hasUtf8 = false;
  private hasInvalidBytes = false;

  /** The index at which that line ends, or -1 if it does not end in this chunk. */
  find(chunk: Uint8Array): number {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.missing > 0 && isContinuation(byte)) {
        if (--this.missing === 0) this.hasUtf8 = true;
        continue;
      }
      this.hasInvalidBytes ||= this.missing > 0 || isContinuation(byte);
      this.missing = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc0 ? 1 : 0;
      if (byte !== LF && byte !== CR) continue;
      if (this.hasUtf8 && !this.hasInvalidBytes) return at;
      this.hasUtf8 = this.hasInvalidBytes = false;
    }
    return -1;
  }
}
