import { RawRecord, type RunFields } from '../record';
import type { Scanner } from '../scanner';
import type { Kernel } from './load-kernel';

/** How far the parser has come. */
export interface Cursor {
  /** The offset of the window's first byte in the decoded file. */
  origin: number;
  /** The next record's start in the window. */
  at: number;
  line: number;
  recordCount: number;
  /** How many of the lines so far ended in a lone CR, and whether the last one did. */
  loneReturns: number;
  followsLoneReturn: boolean;
}

/** Consecutive records that the skim has proved clean. The object is reused, and is valid only during the call. */
export class CleanRun implements RunFields {
  serial = 0;
  count = 0;
  /** The fields of each record. More than the table's width if every record ends in a delimiter. */
  fieldCount = 0;
  readonly ends: Int32Array;
  /** Lines that start at or before this offset of the decoded file are `isUncertain`. */
  uncertainTo = -1;

  private testedForQuotes = -1;
  private quoteResults = new Uint8Array(0);
  private readonly current: RawRecord;
  private readonly endsInReturn: boolean;
  /** The cursor stays at the start of the run until the run has been delivered. */
  private cursor!: Cursor;

  constructor(
    readonly kernel: Kernel,
    readonly scanner: Scanner,
    /** The byte that the kernel takes for the delimiter. */
    private readonly delimiterByte: number,
    private readonly width: number,
    private readonly ending: string,
  ) {
    this.ends = kernel.fieldEnds;
    this.endsInReturn = ending === '\r';
    this.current = new RawRecord(scanner, this.ends);
    this.current.isSkimmed = true;
    this.current.run = this;
  }

  get bytes(): Uint8Array {
    return this.current.bytes;
  }

  get firstNumber(): number {
    return this.cursor.recordCount + 1;
  }

  /** Where the next line starts in the decoded file. */
  get endOffset(): number {
    return this.offsetOf(this.count);
  }

  /** Where a record starts in the decoded file. */
  offsetOf(index: number): number {
    return this.cursor.origin + this.startOf(index);
  }

  begin(bytes: Uint8Array, cursor: Cursor, count: number, fieldCount: number): void {
    const { current } = this;
    this.serial++;
    this.cursor = cursor;
    this.count = count;
    this.fieldCount = current.fieldCount = fieldCount;
    current.bytes = bytes;
    current.origin = cursor.origin;
    current.surplusCount = fieldCount - this.width;
  }

  startOf(index: number): number {
    return index === 0 ? this.cursor.at : this.ends[index * this.fieldCount - 1] + this.ending.length;
  }

  lineOf(index: number): number {
    return this.cursor.line + index + (index === 0 ? 0 : this.kernel.innerLines[index - 1]);
  }

  /**
   * The index of the first record from `from` with an enclosed field that holds no delimiter, quote or line break, or
   * `count`.
   */
  nextWithPlainEnclosedField(from: number): number {
    if (this.testedForQuotes !== this.serial) {
      this.kernel.exports.testUnneededQuotes(this.delimiterByte);
      if (this.quoteResults.length < this.count) this.quoteResults = new Uint8Array(2 * this.count);
      this.quoteResults.set(this.kernel.cellResults.subarray(0, this.count));
      this.testedForQuotes = this.serial;
    }
    let index = from;
    while (index < this.count && this.quoteResults[index] === 0) index++;
    return index;
  }

  /** Whether every record ends in this many empty fields without quotes. */
  allEndInEmptyFields(count: number): boolean {
    const { ends, fieldCount } = this;
    const length = count * this.scanner.delimiter.length;
    for (let last = fieldCount - 1; count > 0 && last < this.count * fieldCount; last += fieldCount)
      if (ends[last] - ends[last - count] !== length) return false;
    return true;
  }

  /** The record is valid until the next call. */
  record(index: number): RawRecord {
    const { current: record, cursor, fieldCount } = this;
    record.start = this.startOf(index);
    record.endsAt = index * fieldCount;
    record.end = this.ends[record.endsAt + fieldCount - 1];
    record.next = record.end + this.ending.length;
    record.line = this.lineOf(index);
    record.loneReturns = cursor.loneReturns + (this.endsInReturn ? record.line - cursor.line : 0);
    record.followsLoneReturn = index === 0 ? cursor.followsLoneReturn : this.endsInReturn;
    record.recordsBefore = cursor.recordCount + index;
    record.number = record.recordsBefore + 1;
    record.isUncertain = cursor.origin + record.start <= this.uncertainTo;
    return record;
  }
}
