import { CR, LF, NO_BYTES, SPACE } from '../common/bytes';
import { encodeUtf8, UTF8_BOM } from '../common/utf8';
import { needsQuotes } from '../parser/needs-quotes';
import type { RawRecord } from '../parser/record';
import { COMMON_DELIMITERS, type Syntax } from '../parser/syntax';

export interface OutputFormat {
  delimiter: string;
  ending: string;
  hasBom: boolean;
}

const QUOTE = 0x22;
/** A first field that starts with one of these may need quotes: a byte-order mark, a conflict marker or Ctrl-Z. */
const DOUBTFUL_FIRST_BYTES = [UTF8_BOM[0], 0x3c, 0x1a];
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const BYTES_PER_UNIT = 3;

/** What a byte of a field means for the output. These are bits, so that a field's bytes can be combined with `|`. */
const NEEDS_QUOTES = 1;
const NEEDS_STRING = 2;
const IS_QUOTE = 4;

const encoder = new TextEncoder();

/** Writes records as CSV by the spec. A clean record is copied from the parser's window, with no strings made. */
export class TableWriter {
  private output: Uint8Array = NO_BYTES;
  private length = 0;
  private recordCount = 0;
  private readonly syntax: Syntax;
  private readonly delimiter: Uint8Array;
  private readonly ending: Uint8Array;
  /** By byte. It is made from the first record, and is absent if the input's syntax does not allow copying. */
  private meanings: Uint8Array | undefined;

  constructor({ delimiter, ending, hasBom }: OutputFormat) {
    this.syntax = { delimiter, quote: '"' };
    this.delimiter = encodeUtf8(delimiter);
    this.ending = encodeUtf8(ending);
    if (hasBom) this.addText('\ufeff');
  }

  writeRecord(record: RawRecord): void {
    if (this.recordCount === 0) this.meanings = this.meaningsFor(record);
    const isClean = record.isSkimmed || (record.violations.length === 0 && !record.isGuess);
    if (!this.meanings || !isClean || this.recordCount === 0 || !this.copy(record, this.meanings))
      this.writeValues(record.values());
  }

  writeValues(values: readonly string[]): void {
    const isFirstRecord = this.recordCount++ === 0;
    const fields = values.map((value, field) =>
      needsQuotes(value, this.syntax, { field, fieldCount: values.length, isFirstRecord })
        ? `"${value.replaceAll('"', '""')}"`
        : value,
    );
    this.addText(fields.join(this.syntax.delimiter));
    this.reserve(this.ending.length);
    this.output.set(this.ending, this.length);
    this.length += this.ending.length;
  }

  /** What was written since the last call. The view is valid until the next record is written. */
  take(): Uint8Array {
    const bytes = this.output.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  private meaningsFor({ scanner: { quote, escape }, fieldCount }: RawRecord): Uint8Array | undefined {
    if (escape.length > 0 || quote.length > 1) return undefined;
    const meanings = new Uint8Array(256);
    meanings[CR] = meanings[LF] = NEEDS_QUOTES;
    meanings[QUOTE] = NEEDS_QUOTES | IS_QUOTE;
    for (const byte of this.delimiter) meanings[byte] |= this.delimiter.length === 1 ? NEEDS_QUOTES : NEEDS_STRING;
    if (fieldCount === 1) for (const other of COMMON_DELIMITERS) meanings[other.charCodeAt(0)] |= NEEDS_QUOTES;
    if (quote.length === 1 && quote[0] !== QUOTE) meanings[quote[0]] |= NEEDS_STRING;
    return meanings;
  }

  /** Gives the same bytes as `writeValues`, or writes nothing and returns false. */
  private copy(record: RawRecord, meanings: Uint8Array): boolean {
    const { bytes, ends, endsAt, fieldCount, scanner } = record;
    const { delimiter, ending } = this;
    const quote = scanner.quote.length > 0 ? scanner.quote[0] : -1;
    const inputDelimiterLength = scanner.delimiter.length;
    let { start } = record;
    const first = bytes[bytes[start] === quote ? start + 1 : start];
    if (DOUBTFUL_FIRST_BYTES.includes(first)) return false;
    // A lone field that is empty or all white space needs quotes.
    if (fieldCount === 1 && (first <= SPACE || first > 0x7f || first === quote || start === record.end)) return false;

    this.reserve(2 * (record.end - start) + fieldCount * (delimiter.length + 2) + ending.length);
    const { output } = this;
    let to = this.length;
    for (let field = 0; field < fieldCount; field++) {
      const fieldEnd = ends[endsAt + field];
      const isEnclosed = start < fieldEnd && bytes[start] === quote;
      const from = isEnclosed ? start + 1 : start;
      const end = isEnclosed ? fieldEnd - 1 : fieldEnd;
      const fieldAt = to;
      let found = 0;
      for (let at = from; at < end; at++) found |= meanings[(output[to++] = bytes[at])];
      if (found !== 0) {
        if (found & NEEDS_STRING) return false;
        const doublesQuotes = found & IS_QUOTE && !(isEnclosed && quote === QUOTE);
        to = fieldAt;
        output[to++] = QUOTE;
        for (let at = from; at < end; at++)
          if ((output[to++] = bytes[at]) === QUOTE && doublesQuotes) output[to++] = QUOTE;
        output[to++] = QUOTE;
      }
      const after = field < fieldCount - 1 ? delimiter : ending;
      output[to++] = after[0];
      for (let at = 1; at < after.length; at++) output[to++] = after[at];
      start = fieldEnd + inputDelimiterLength;
    }
    this.length = to;
    this.recordCount++;
    return true;
  }

  private addText(text: string): void {
    this.reserve(BYTES_PER_UNIT * text.length);
    this.length += encoder.encodeInto(text, this.output.subarray(this.length)).written;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.output.length) return;
    const larger = new Uint8Array(2 * this.length + count);
    larger.set(this.output.subarray(0, this.length));
    this.output = larger;
  }
}
