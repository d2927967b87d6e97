import { CR, hasBytesAt, LF, SPACE, TAB } from '../common/bytes';
import { sequenceLength, UTF8_BOM } from '../common/utf8';
import type { RawRecord } from './record';
import type { Scanner } from './scanner';
import type { Cursor } from './simd/clean-run';

const DEL = 0x7f;

/** The length of the control character at `at`, or 0. U+0080 to U+009F start with 0xC2. */
function controlLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < SPACE) return byte === TAB || byte === LF || byte === CR ? 0 : 1;
  if (byte === 0xc2) return bytes[at + 1] >= 0x80 && bytes[at + 1] <= 0x9f ? 2 : 0;
  return byte === DEL ? 1 : 0;
}

/** The length of the delimiter or other token at `at`: a control character is allowed if it is part of one. */
function tokenLength({ delimiter, separator, quote, escape }: Scanner, bytes: Uint8Array, at: number): number {
  return (
    [delimiter, separator, quote, escape].find((token) => token.length > 0 && hasBytesAt(bytes, at, token))?.length ?? 0
  );
}

/** Adds a violation for each run of control characters or invalid bytes, and moves the cursor's line count on. */
export function inspectCharacters(record: RawRecord, cursor: Cursor): void {
  const { bytes, start, next, scanner } = record;
  const isChecked = record.kind !== 'skipped' && record.kind !== 'conflict' && !record.has('appended-utf16');
  let field = 0;
  const report = (kind: 'control-character' | 'invalid-encoding', from: number, to: number): void => {
    while (field < record.fieldCount - 1 && record.fieldEnd(field) <= from) field++;
    if (isChecked) record.addViolation(kind, from, to, record.kind === 'fields' ? field : -1);
  };

  if (hasBytesAt(bytes, start, UTF8_BOM)) {
    report('control-character', start, start + UTF8_BOM.length);
  }
  for (let at = start; at < next;) {
    const byte = bytes[at];
    const from = at++;
    if (byte >= SPACE && byte < DEL) continue;
    if (byte === LF || byte === CR) {
      if (byte === CR || from === start || bytes[from - 1] !== CR) cursor.line++;
      cursor.followsLoneReturn = byte === CR && (at === next || bytes[at] !== LF);
      if (cursor.followsLoneReturn) cursor.loneReturns++;
      continue;
    }
    const length = sequenceLength(bytes, from, next);
    at = from + Math.abs(length);
    if (length < 0) {
      while (at < next && sequenceLength(bytes, at, next) < 0) at -= sequenceLength(bytes, at, next);
      report('invalid-encoding', from, at);
    } else if (controlLength(bytes, from) > 0) {
      const token = tokenLength(scanner, bytes, from);
      if (token > 0) at = from + token;
      else {
        while (length === 1 && at < next && bytes[at] === byte) at++;
        report('control-character', from, at);
      }
    }
  }
}

/** The column at which the next record starts. */
export function columnAfter({ bytes, start, next, column }: RawRecord): number {
  let after = column;
  for (let at = start; at < next; at += Math.abs(sequenceLength(bytes, at, next))) {
    after = bytes[at] === LF || bytes[at] === CR ? 1 : after + 1;
  }
  return after;
}
