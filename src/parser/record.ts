import { hasBytesAt, NO_BYTES } from '../common/bytes';
import { decodeUtf8 } from '../common/utf8';
import type { Reading } from './guess/reading';
import { ENDINGS, type Scanner } from './scanner';
import type { Kernel } from './simd/load-kernel';
import { unescaped } from './unescape';
import { needsRecovery, type Span, type Violation, type ViolationKind } from './violation';

/** Where the fields of a `CleanRun` are. Through this, a test that was made on the whole run serves each of its records. */
export interface RunFields {
  /** Each run has another number than the run before. */
  readonly serial: number;
  readonly count: number;
  readonly fieldCount: number;
  /** The `number` of the first record. */
  readonly firstNumber: number;
  readonly kernel: Kernel;
  readonly bytes: Uint8Array;
  /** Field `f` of record `r` ends at `ends[r * fieldCount + f]`. */
  readonly ends: Int32Array;
  /** Where a record starts in `bytes`. For the index `count`, where the run ends. */
  startOf(index: number): number;
}

/** How a field that is not simply plain or simply enclosed was read. */
export interface FieldShape {
  /** Its opening quote, or -1. With neither quote, it is taken literally. */
  open: number;
  /** Its closing quote, or -1. */
  close: number;
}

/** Only `fields` are records of the table. The rest are lines around and between them. */
export type RecordKind =
  'fields' | 'blank' | 'skipped' | 'sep-line' | 'preamble' | 'conflict' | 'end-mark' | 'too-large';

const NO_READING = (): undefined => undefined;
const NO_VIOLATIONS: readonly Violation[] = [];

/** A record as offsets into the parser's window. The object is reused for the next record; to keep it, use `copy`. */
export class RawRecord {
  // A new property must be added to `copy` too.
  kind: RecordKind = 'fields';
  bytes: Uint8Array = NO_BYTES;
  /** The offset of `bytes[0]` in the decoded file. Only the parser uses it. */
  origin = 0;
  start = 0;
  /** Where its ending starts. */
  end = 0;
  /** Where the next record starts. */
  next = 0;
  line = 1;
  /** Above 1 only where a record separator ends records in the middle of a line. */
  column = 1;
  /** How many earlier lines end in a lone CR, which code hosts do not count; and whether the previous line does. */
  loneReturns = 0;
  followsLoneReturn = false;
  /** From 1, the header included. 0 for what is not a record of the table. */
  number = 0;
  /** How many records of the table come before it. */
  recordsBefore = 0;
  fieldCount = 0;
  /** How many of its last fields are empty and past the table's last column. The table reader sets it. */
  surplusCount = 0;
  violations: readonly Violation[] = NO_VIOLATIONS;
  /** Its fields were found by a recovery, which may be mistaken. */
  isGuess = false;
  /** It, or its line break, may be part of a value, a comment or another table. No fix is safe on such a line. */
  isUncertain = false;
  /** Where a value that seems to end in this record could really end, in the decoded file; or 0. */
  mayReach = 0;
  /** The skim proved it clean. */
  isSkimmed = false;
  /** The run in which the skim delivered it. A copy has none. */
  run: RunFields | undefined = undefined;
  /** If it is in a footer, how many lines that has. */
  footerLineCount = 0;

  /** For a faulty record: its likeliest reading, if one was found. It may be worked out only on the first call. */
  reading: () => Reading | undefined = NO_READING;

  endsAt = 0;
  /** By field. It has gaps, since most fields need none. */
  private shapes: (FieldShape | undefined)[] | undefined = undefined;

  constructor(
    readonly scanner: Scanner,
    /** Field `i` ends at `ends[endsAt + i]`. */
    public ends: Int32Array = new Int32Array(16),
  ) {}

  begin(start: number): void {
    this.kind = 'fields';
    this.bytes = this.scanner.bytes;
    this.start = start;
    this.fieldCount = this.surplusCount = 0;
    this.violations = NO_VIOLATIONS;
    this.isGuess = false;
    this.mayReach = 0;
    this.reading = NO_READING;
    this.shapes = undefined;
  }

  addField(end: number, shape?: FieldShape): void {
    if (this.fieldCount === this.ends.length) {
      const larger = new Int32Array(2 * this.fieldCount + 1);
      larger.set(this.ends);
      this.ends = larger;
    }
    if (shape) (this.shapes ??= [])[this.fieldCount] = shape;
    this.ends[this.fieldCount++] = end;
  }

  addViolation(kind: ViolationKind, start: number, end: number, field: number, continues: boolean = false): void {
    if (this.violations === NO_VIOLATIONS) this.violations = [];
    (this.violations as Violation[]).push({ kind, start, end, field, continues });
  }

  clearViolations(): void {
    this.violations = NO_VIOLATIONS;
  }

  finish(end: number): void {
    this.end = end;
    this.next = end + this.scanner.breakLength(end);
  }

  /** Where it starts in the decoded file. */
  get offset(): number {
    return this.origin + this.start;
  }

  /** Where the next line starts in the decoded file. */
  get nextOffset(): number {
    return this.origin + this.next;
  }

  /** The offset in the decoded file of one of its bytes. */
  offsetOf(at: number): number {
    return this.origin + at;
  }

  has(kind: ViolationKind): boolean {
    const { violations } = this;
    for (let index = 0; index < violations.length; index++) if (violations[index].kind === kind) return true;
    return false;
  }

  /** How many of its fields hold values. It has one for each column if this is the table's width. */
  get valueCount(): number {
    return this.fieldCount - this.surplusCount;
  }

  get hasQuoteFault(): boolean {
    return this.violations.some(({ kind }) => needsRecovery(kind));
  }

  /** The text that ends it; empty at the end of a file that has no final break. */
  get ending(): string {
    const length = this.next - this.end;
    if (length > 0 && this.scanner.syntax.recordSeparator) return this.scanner.syntax.recordSeparator;
    return length === 1 && this.bytes[this.end] !== 0x0a ? '\r' : ENDINGS[length];
  }

  fieldStart(field: number): number {
    return field === 0 ? this.start : this.ends[this.endsAt + field - 1] + this.scanner.delimiter.length;
  }

  fieldEnd(field: number): number {
    return this.ends[this.endsAt + field];
  }

  /** For -1 it is the whole line. For a field that a short record lacks, it is the record's end. */
  fieldSpan(field: number): Span {
    if (field < 0) return { start: this.start, end: this.end, field };
    if (field >= this.fieldCount) return { start: this.end, end: this.end, field };
    return { start: this.fieldStart(field), end: this.fieldEnd(field), field };
  }

  /** The field that holds the byte at `at`, or -1 if this is not a record of the table. */
  fieldAt(at: number): number {
    if (this.kind !== 'fields') return -1;
    let field = 0;
    while (field < this.fieldCount - 1 && this.fieldEnd(field) <= at) field++;
    return field;
  }

  /** The offset of the field's opening quote, or -1. */
  openingQuote(field: number): number {
    const shape = this.shapes?.[field];
    if (shape) return shape.open;
    const { quote } = this.scanner;
    const start = this.fieldStart(field);
    return quote.length > 0 && this.bytes[start] === quote[0] && hasBytesAt(this.bytes, start, quote) ? start : -1;
  }

  /** Whether the field was read as enclosed, even if one of its quotes is missing. */
  isEnclosed(field: number): boolean {
    return this.openingQuote(field) >= 0 || (this.shapes?.[field]?.close ?? -1) >= 0;
  }

  /** Where the field's text starts, inside its quotes if it has any. */
  contentStart(field: number): number {
    const open = this.openingQuote(field);
    return open < 0 ? this.fieldStart(field) : open + this.scanner.quote.length;
  }

  contentEnd(field: number): number {
    const shape = this.shapes?.[field];
    if (shape) return shape.close < 0 ? this.fieldEnd(field) : shape.close;
    return this.fieldEnd(field) - (this.openingQuote(field) < 0 ? 0 : this.scanner.quote.length);
  }

  /** How many unquoted empty fields it ends in, up to `most`. */
  trailingEmptyFields(most: number): number {
    let count = 0;
    for (let field = this.fieldCount - 1; field > 0 && count < most; field--, count++) {
      if (this.fieldStart(field) !== this.fieldEnd(field)) break;
    }
    return count;
  }

  text(start: number = this.start, end: number = this.end): string {
    return decodeUtf8(this.bytes, start, end);
  }

  value(field: number): string {
    const content = this.text(this.contentStart(field), this.contentEnd(field));
    return unescaped(content, this.scanner.syntax, this.isEnclosed(field));
  }

  values(): string[] {
    const { start } = this;
    const { syntax, delimiter, quoteByte } = this.scanner;
    const values: string[] = [];
    // Decoding the record once is quicker, and its offsets hold in the text if each character has one byte.
    const text = this.text();
    const isAligned = text.length === this.end - start;
    for (let field = 0, from = 0; field < this.fieldCount; field++) {
      const to = this.fieldEnd(field) - start;
      const isPlain = this.shapes?.[field] === undefined && this.bytes[start + from] !== quoteByte;
      if (!isAligned || syntax.escape !== undefined) values.push(this.value(field));
      else if (isPlain) values.push(text.slice(from, to));
      else {
        const content = text.slice(this.contentStart(field) - start, this.contentEnd(field) - start);
        values.push(unescaped(content, syntax, this.isEnclosed(field)));
      }
      from = to + delimiter.length;
    }
    return values;
  }

  /** A copy with bytes of its own, and without the violations. */
  detach(): RawRecord {
    const { start } = this;
    const copy = this.copy(new Uint8Array(this.bytes.subarray(start, this.next)));
    const moved = (at: number): number => (at < 0 ? at : at - start);
    copy.origin = this.offset;
    copy.start = 0;
    copy.end -= start;
    copy.next -= start;
    for (let field = 0; field < copy.fieldCount; field++) copy.ends[field] -= start;
    copy.shapes = this.shapes?.map((shape) => shape && { open: moved(shape.open), close: moved(shape.close) });
    copy.clearViolations();
    return copy;
  }

  /** A copy that stays valid after the parser has moved on, as long as `bytes` is not changed. */
  copy(bytes: Uint8Array = this.bytes): RawRecord {
    // Detection copies each record of its sample, and this is several times quicker than `Object.assign`.
    const copy = new RawRecord(this.scanner, this.ends.slice(this.endsAt, this.endsAt + this.fieldCount));
    copy.kind = this.kind;
    copy.bytes = bytes;
    copy.origin = this.origin;
    copy.start = this.start;
    copy.end = this.end;
    copy.next = this.next;
    copy.line = this.line;
    copy.column = this.column;
    copy.loneReturns = this.loneReturns;
    copy.followsLoneReturn = this.followsLoneReturn;
    copy.number = this.number;
    copy.recordsBefore = this.recordsBefore;
    copy.fieldCount = this.fieldCount;
    copy.surplusCount = this.surplusCount;
    copy.isGuess = this.isGuess;
    copy.isUncertain = this.isUncertain;
    copy.mayReach = this.mayReach;
    copy.isSkimmed = this.isSkimmed;
    copy.footerLineCount = this.footerLineCount;
    copy.reading = this.reading;
    if (this.shapes) copy.shapes = this.shapes.slice();
    if (this.violations.length > 0) copy.violations = [...this.violations];
    return copy;
  }
}
