import { hasBytesAt } from '../../common/bytes';
import { encodeUtf8 } from '../../common/utf8';
import type { CleanRun } from '../../parser/simd/clean-run';
import type { Column } from './columns';

const SPACE = 0x20;
const ZERO = 0x30;
const FIRST_VISIBLE = 0x21;
const NINE = 0x39;
const COLON = 0x3a;
/** Longer values are left to `Key`. So a length has at most two digits. */
const LONGEST_VALUE = 99;

interface Part {
  index: number;
  /** Otherwise it is text. */
  isNumber: boolean;
  missing: Uint8Array[];
  /** The lowest byte that a canonical value may have. A type that removes whitespace leaves such values to `Key`. */
  least: number;
}

/** Gives what `Key.valueIn` would, as bytes, where each value is written in ASCII and in its canonical form. */
export class KeyBytes {
  readonly bytes: Uint8Array;

  private constructor(private readonly parts: readonly Part[]) {
    this.bytes = new Uint8Array(parts.length * (LONGEST_VALUE + 3));
  }

  /** Undefined if a column's type has no such values. */
  static of(columns: readonly Column[]): KeyBytes | undefined {
    const parts = columns.flatMap(({ index, field: { type, missingValues } }) => {
      const isNumber = type.quickForm === 'integer' || type.quickForm === 'number';
      const missing = missingValues.filter((text) => text !== '').map(encodeUtf8);
      const least = isNumber ? ZERO : type.prepare ? FIRST_VISIBLE : 0;
      return (isNumber || type.quickForm === 'text') && !type.mergesValues ? { index, isNumber, missing, least } : [];
    });
    return parts.length === columns.length ? new KeyBytes(parts) : undefined;
  }

  /** Writes a record's key to `bytes`, and returns its length; or -1 if it cannot. */
  read(run: CleanRun, record: number): number {
    const { parts, bytes: key } = this;
    const { bytes, ends, scanner } = run;
    const quote = scanner.quote.length > 0 ? scanner.quote[0] : -1;
    let length = 0;
    for (let part = 0; part < parts.length; part++) {
      const { index, isNumber, missing, least } = parts[part];
      const endAt = record * run.fieldCount + index;
      let start = index === 0 ? run.startOf(record) : ends[endAt - 1] + scanner.delimiter.length;
      const end = bytes[start] === quote ? (start++, ends[endAt] - 1) : ends[endAt];
      const size = end - start;
      if (size === 0 || size > LONGEST_VALUE || (isNumber && bytes[start] === ZERO)) return -1;
      // SQL's text types may drop spaces at the end.
      if (bytes[end - 1] === SPACE) return -1;
      for (let i = 0; i < missing.length; i++)
        if (missing[i].length === size && hasBytesAt(bytes, start, missing[i])) return -1;
      if (parts.length > 1) {
        if (size >= 10) key[length++] = ZERO + Math.floor(size / 10);
        key[length++] = ZERO + (size % 10);
        key[length++] = COLON;
      }
      const most = isNumber ? NINE : 0x7f;
      for (let at = start; at < end; at++) {
        const byte = bytes[at];
        if (byte < least || byte > most || byte === quote) return -1;
        key[length++] = byte;
      }
    }
    return length;
  }
}
