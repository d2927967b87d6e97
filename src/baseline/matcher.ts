import { CR, LF } from '../common/bytes';
import type { KnownFindings } from '../lint/reporting';
import type { RawRecord } from '../parser/record';
import type { RuleName } from '../rules/registry';
import type { Rule } from '../rules/rule';
import { countIn, type Entries, FINGERPRINT_DIGITS, setCount, WHOLE_FILE } from './entries';

/** The findings that a baseline holds for one file. While it is being written, that is all of them. */
export type Expected = Entries | 'all';

/** These point at whichever record first or last shows them, so a new record would move them. So do the `once` rules. */
const ABOUT_WHOLE_FILE: readonly string[] = [
  'bom',
  'non-utf8',
  'wrong-encoding',
  'wrong-delimiter',
  'missing-final-newline',
  'empty-column',
  'spreadsheet-limit',
] satisfies RuleName[];

/** The rest of such a file is not read, so new faults there would pass. */
const NEVER_KNOWN: RuleName = 'record-too-large';

/** Decides which of one file's findings a baseline holds. */
export class Matcher implements KnownFindings {
  /** The findings that were taken as known. */
  readonly found: Entries = new Map();
  private latest = { offset: -1, fingerprint: 0 };

  /** `sha256` returns hexadecimal digits. */
  constructor(
    private readonly expected: Expected,
    private readonly sha256: (bytes: Uint8Array) => string,
  ) {}

  /** The start of the SHA-256 of the line's text in UTF-8. Git may convert line breaks, so CRLF counts as LF. */
  fingerprintOf({ bytes, origin, start, end }: RawRecord): number {
    if (this.latest.offset !== origin + start) {
      const text = bytes.subarray(start, end);
      const withLf = text.includes(CR) ? text.filter((byte, at) => byte !== CR || text[at + 1] !== LF) : text;
      const fingerprint = parseInt(this.sha256(withLf).slice(0, FINGERPRINT_DIGITS), 16);
      this.latest = { offset: origin + start, fingerprint };
    }
    return this.latest.fingerprint;
  }

  claim({ name, once }: Rule, fingerprint: number | undefined): boolean {
    if (name === NEVER_KNOWN) return false;
    const isWholeFile = fingerprint === undefined || once || ABOUT_WHOLE_FILE.includes(name);
    const key = isWholeFile ? WHOLE_FILE : fingerprint.toString(16).padStart(FINGERPRINT_DIGITS, '0');
    const count = countIn(this.found, name, key);
    if (this.expected !== 'all' && count >= countIn(this.expected, name, key)) return false;
    setCount(this.found, name, key, count + 1);
    return true;
  }
}
