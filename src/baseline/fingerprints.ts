import { CR, LF } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import { FINGERPRINT_DIGITS } from './entries';

/** A fingerprint as a baseline stores it. */
export const keyOf = (fingerprint: number): string => fingerprint.toString(16).padStart(FINGERPRINT_DIGITS, '0');

/** A fingerprint is the start of the SHA-256 of a text in UTF-8. Git may convert line breaks, so CRLF counts as LF. */
export class Fingerprints {
  private latest = { offset: -1, length: 0, fingerprint: 0 };

  /** `sha256` returns hexadecimal digits. */
  constructor(private readonly sha256: (bytes: Uint8Array) => string) {}

  /** With `end`, only the text before that index counts. */
  ofLine(record: RawRecord, end: number = record.end): number {
    const { bytes, offset, start } = record;
    const length = end - start;
    if (this.latest.offset !== offset || this.latest.length !== length)
      this.latest = { offset, length, fingerprint: this.of(bytes.subarray(start, end)) };
    return this.latest.fingerprint;
  }

  ofText(text: string): number {
    return this.of(encodeUtf8(text));
  }

  of(text: Uint8Array): number {
    const withLf = text.includes(CR) ? text.filter((byte, at) => byte !== CR || text[at + 1] !== LF) : text;
    return parseInt(this.sha256(withLf).slice(0, FINGERPRINT_DIGITS), 16);
  }
}
