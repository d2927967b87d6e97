import { BACKSLASH, CR, LF, NO_BYTES, SPACE } from '../common/bytes';
import { UTF8_BOM } from '../common/utf8';
import { HIGH_BITS, viewOf } from '../input/byte-search';
import type { RawRecord } from '../parser/record';
import { COMMON_DELIMITERS } from '../parser/syntax';
import { keepsQuotes } from '../values/missing';

const QUOTE = 0x22;
const LESS_THAN = 0x3c;
const CTRL_Z = 0x1a;

/** What a byte of a field means for the output. These are bits, so that a field's bytes can be combined with `|`. */
const NEEDS_QUOTES = 1;
const NEEDS_STRING = 2;
const IS_QUOTE = 4;

/** Bytes are copied and tested four at a time. Multiplying a byte by this repeats it four times. */
const FOUR_TIMES = 0x01010101;
const FOUR_QUOTES = QUOTE * FOUR_TIMES;
const FOUR_ABOVE_BREAKS = (CR + 1) * FOUR_TIMES;

/** The result has one of `HIGH_BITS` set if any of the four bytes is below the repeated byte of `limits`. */
const below = (four: number, limits: number): number => (four - limits) & ~four;
const equal = (four: number, repeated: number): number => below(four ^ repeated, FOUR_TIMES);

/**
 * Writes a clean record in another dialect by copying its bytes. It gives what `needsQuotes` and the record's values
 * would give, several times faster, and declines the rare records for which that takes a string.
 */
export class RecordCopier {
  private readonly meanings = new Uint8Array(256);
  /** The input's quote, or -1. */
  private readonly quote: number;
  private readonly fourDelimiters: number;
  /** The output's delimiter four times. If the input has the same delimiter, no plain field holds it, and this is four quotes. */
  private readonly fourNewDelimiters: number;
  /** Only quotes, line breaks and a delimiter of one byte mean anything, so four bytes can be tested at once. */
  private readonly testsFour: boolean;
  /** A record with no quotes changes only in its delimiters, each of which stays one byte. */
  private readonly keepsLength: boolean;
  private readonly isOneColumn: boolean;
  private input = { bytes: NO_BYTES, view: viewOf(NO_BYTES) };
  private output = this.input;

  private constructor(
    { scanner, fieldCount }: RawRecord,
    private readonly delimiter: Uint8Array,
    private readonly ending: Uint8Array,
  ) {
    const { meanings } = this;
    this.quote = scanner.quote.length > 0 ? scanner.quote[0] : -1;
    this.isOneColumn = fieldCount === 1;
    const hasOtherQuote = this.quote >= 0 && this.quote !== QUOTE;
    meanings[CR] = meanings[LF] = NEEDS_QUOTES;
    meanings[QUOTE] = NEEDS_QUOTES | IS_QUOTE;
    for (const byte of delimiter) meanings[byte] |= delimiter.length === 1 ? NEEDS_QUOTES : NEEDS_STRING;
    if (this.isOneColumn) for (const other of COMMON_DELIMITERS) meanings[other.charCodeAt(0)] |= NEEDS_QUOTES;
    if (hasOtherQuote) meanings[this.quote] |= NEEDS_STRING;
    this.testsFour = delimiter.length === 1 && !this.isOneColumn && !hasOtherQuote;
    this.keepsLength = this.testsFour && scanner.delimiter.length === 1 && scanner.separator.length === 0;
    this.fourDelimiters = delimiter[0] * FOUR_TIMES;
    this.fourNewDelimiters = delimiter[0] === scanner.delimiter[0] ? FOUR_QUOTES : this.fourDelimiters;
  }

  /** A copier for the table of this record, unless its values must be unescaped. */
  static create(record: RawRecord, delimiter: Uint8Array, ending: Uint8Array): RecordCopier | undefined {
    const { quote, escape } = record.scanner;
    return escape.length > 0 || quote.length > 1 ? undefined : new RecordCopier(record, delimiter, ending);
  }

  /** How many bytes `copy` may write. */
  roomFor({ start, end, fieldCount }: RawRecord): number {
    return 2 * (end - start) + fieldCount * (this.delimiter.length + 2) + this.ending.length + 4;
  }

  /** Writes a record other than the first at `output[to]`. Returns where it ends, or -1 if it declines. */
  copy(record: RawRecord, output: Uint8Array, to: number, marksNulls: boolean): number {
    const { bytes, start, fieldCount } = record;
    const { quote, ending } = this;
    const first = bytes[bytes[start] === quote ? start + 1 : start];
    // These may start a byte-order mark, a conflict marker or the end of a DOS file.
    if (first === UTF8_BOM[0] || first === LESS_THAN || first === CTRL_Z) return -1;
    // A lone field that is empty, all white space or `\.` may need quotes.
    const mayBeBlank = first <= SPACE || first > 0x7f || first === quote || start === record.end;
    if (fieldCount === 1 && (mayBeBlank || first === BACKSLASH || !this.isOneColumn)) return -1;
    if (bytes !== this.input.bytes) this.input = { bytes, view: viewOf(bytes) };
    if (output !== this.output.bytes) this.output = { bytes: output, view: viewOf(output) };

    let end = this.keepsLength ? this.copyWhole(record, to) : -1;
    if (end < 0) end = this.copyFields(record, to, marksNulls);
    if (end < 0) return -1;
    for (let at = 0; at < ending.length; at++) output[end++] = ending[at];
    return end;
  }

  /**
   * Copies a record that has no quote and no new delimiter, or returns -1. It reads and writes up to three bytes past
   * the end.
   */
  private copyWhole({ bytes, start, end, ends, endsAt, fieldCount }: RawRecord, to: number): number {
    if (end + 3 > bytes.length) return -1;
    const { fourNewDelimiters } = this;
    const source = this.input.view;
    const { bytes: output, view: target } = this.output;
    const shift = to - start;
    for (let at = start; at < end; at += 4) {
      const four = source.getInt32(at, true);
      if ((equal(four, FOUR_QUOTES) | equal(four, fourNewDelimiters)) & HIGH_BITS) return -1;
      target.setInt32(at + shift, four, true);
    }
    const delimiter = this.delimiter[0];
    for (let field = endsAt; field < endsAt + fieldCount - 1; field++) output[ends[field] + shift] = delimiter;
    return end + shift;
  }

  private copyFields(record: RawRecord, recordAt: number, marksNulls: boolean): number {
    const { bytes, ends, endsAt, fieldCount } = record;
    const { meanings, quote, delimiter, testsFour, fourDelimiters } = this;
    const source = this.input.view;
    const { bytes: output, view: target } = this.output;
    const inputDelimiterLength = record.scanner.delimiter.length;
    let { start } = record;
    let to = recordAt;
    for (let field = 0; field < fieldCount; field++) {
      if (field > 0) for (let at = 0; at < delimiter.length; at++) output[to++] = delimiter[at];
      const fieldEnd = ends[endsAt + field];
      const isEnclosed = start < fieldEnd && bytes[start] === quote;
      const from = isEnclosed ? start + 1 : start;
      const end = isEnclosed ? fieldEnd - 1 : fieldEnd;
      const fieldAt = to;
      let at = from;
      for (; testsFour && at + 4 <= end; at += 4, to += 4) {
        const four = source.getInt32(at, true);
        if ((equal(four, FOUR_QUOTES) | equal(four, fourDelimiters) | below(four, FOUR_ABOVE_BREAKS)) & HIGH_BITS)
          break;
        target.setInt32(to, four, true);
      }
      // A field that is in double quotes and needs them is copied as it is, so its other bytes do not matter.
      const isKept = testsFour && isEnclosed;
      let found = 0;
      while (at < end && !(isKept && found)) found |= meanings[(output[to++] = bytes[at++])];
      if (found & NEEDS_STRING) return -1;
      if (found || (isEnclosed && end - from <= 4 && keepsQuotes(bytes, from, end, marksNulls)))
        to = this.enclose(from, end, fieldAt, (found & IS_QUOTE) > 0 && !(isEnclosed && quote === QUOTE));
      start = fieldEnd + inputDelimiterLength;
    }
    return to;
  }

  private enclose(from: number, end: number, fieldAt: number, doublesQuotes: boolean): number {
    const { bytes, view: source } = this.input;
    const { bytes: output, view: target } = this.output;
    let to = fieldAt;
    let at = from;
    output[to++] = QUOTE;
    for (; !doublesQuotes && at + 4 <= end; at += 4, to += 4) target.setInt32(to, source.getInt32(at, true), true);
    while (at < end) if ((output[to++] = bytes[at++]) === QUOTE && doublesQuotes) output[to++] = QUOTE;
    output[to++] = QUOTE;
    return to;
  }
}
