import { NO_BYTES } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import { enclose } from '../parser/enclose';
import { needsQuotes } from '../parser/needs-quotes';
import type { RawRecord } from '../parser/record';
import type { Syntax } from '../parser/syntax';
import { RecordCopier } from './record-copier';

export interface OutputFormat {
  delimiter: string;
  ending: string;
  hasBom: boolean;
}

/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const BYTES_PER_UNIT = 3;

const encoder = new TextEncoder();

/** Writes records as CSV by the spec. A clean record is copied from the parser's window, with no strings made. */
export class TableWriter {
  private output: Uint8Array = NO_BYTES;
  private length = 0;
  private isEmpty = true;
  private readonly syntax: Syntax;
  private readonly delimiter: Uint8Array;
  private readonly ending: Uint8Array;
  private copier: RecordCopier | undefined;

  constructor({ delimiter, ending, hasBom }: OutputFormat) {
    this.syntax = { delimiter, quote: '"' };
    this.delimiter = encodeUtf8(delimiter);
    this.ending = encodeUtf8(ending);
    if (hasBom) this.addText('\ufeff');
  }

  /** Writes a clean record other than the first. Returns false, and writes nothing, if its values are needed. */
  copy(record: RawRecord, marksNulls: boolean): boolean {
    const copier = (this.copier ??= RecordCopier.create(record, this.delimiter, this.ending));
    if (!copier || record.violations.length > 0 || record.isGuess || record.valueCount < record.fieldCount)
      return false;
    this.reserve(copier.roomFor(record));
    const end = copier.copy(record, this.output, this.length, marksNulls);
    if (end >= 0) this.length = end;
    return end >= 0;
  }

  /** Where `encloses` gives no answer, a value is enclosed only if it needs quotes. */
  writeValues(values: readonly string[], encloses?: (field: number) => boolean | undefined): void {
    const isFirstRecord = this.isEmpty;
    this.isEmpty = false;
    const fields = values.map((value, field) =>
      (encloses?.(field) ?? needsQuotes(value, this.syntax, { field, fieldCount: values.length, isFirstRecord }))
        ? enclose(value, this.syntax)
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
