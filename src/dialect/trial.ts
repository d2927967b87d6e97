import type { RawRecord } from '../parser/record';
import { RecordReader } from '../parser/record-reader';
import { type LineOptions, type Syntax, UNKNOWN_LAYOUT } from '../parser/syntax';

/** The start of a file. */
export interface Sample {
  bytes: Uint8Array;
  /** It is the whole file. */
  isWhole: boolean;
  /** Where Excel's `sep=` line ends, or 0. */
  sepLineEnd: number;
}

const SAMPLED_LINES = 200;
/** So many lines that look like comments are read besides, since some formats start with thousands. */
const SAMPLED_COMMENTS = 5000;
/** Fewer records in a row than this may all have the same fault. */
const RUN = 5;

export function commonest<Value>(values: Iterable<Value>): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  // A Map keeps the order of arrival and the sort is stable, so the earliest wins a tie.
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

export function share<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export function isCommentLike({ bytes, start }: Pick<RawRecord, 'bytes' | 'start'>): boolean {
  return bytes[start] === 0x23 || (bytes[start] === 0x2f && bytes[start + 1] === 0x2f);
}

/** A sample as the parser reads it under one syntax, with no width expected. */
export class Trial {
  /** All that was read but for skipped lines. */
  readonly lines: RawRecord[] = [];
  readonly records: RawRecord[] = [];
  private readonly reader: RecordReader;
  private at = 0;
  private commentCount = 0;

  constructor(
    readonly sample: Sample,
    readonly syntax: Syntax,
    readonly options: LineOptions,
    lineCount: number = SAMPLED_LINES,
  ) {
    this.reader = new RecordReader(syntax, options, { ...UNKNOWN_LAYOUT, sepLineEnd: sample.sepLineEnd });
    this.readOn(lineCount);
  }

  /** The same sample under another delimiter or quote. */
  with(change: Partial<Syntax>, lineCount?: number): Trial {
    return new Trial(this.sample, { ...this.syntax, ...change }, this.options, lineCount);
  }

  readOn(lineCount: number = SAMPLED_LINES): this {
    const { bytes, isWhole } = this.sample;
    const { record } = this.reader;
    while (this.at < bytes.length && this.lineCount < lineCount && this.reader.read(bytes, this.at, 0, isWhole)) {
      this.at = record.kind === 'too-large' ? bytes.length : record.next;
      if (record.kind === 'skipped' || record.kind === 'sep-line' || record.has('appended-utf16')) continue;
      const copy = record.copy();
      this.lines.push(copy);
      if (isCommentLike(copy) && this.commentCount < SAMPLED_COMMENTS) this.commentCount++;
      if (copy.kind === 'fields') this.records.push(copy);
    }
    return this;
  }

  /** Whether the rest of the sample, which was not read so far, has several records in a row of this width. */
  laterHasRunOf(width: number): boolean {
    const { bytes, isWhole } = this.sample;
    const { record } = this.reader;
    let run = 0;
    for (
      let at = this.at;
      run < RUN && at < bytes.length && this.reader.read(bytes, at, 0, isWhole);
      at = record.next
    ) {
      if (record.kind === 'too-large') break;
      if (record.kind === 'fields') run = record.fieldCount === width ? run + 1 : 0;
    }
    return run === RUN;
  }

  /** How many lines were read, apart from comments. */
  get lineCount(): number {
    return this.lines.length - this.commentCount;
  }

  /** Every record reads by the spec, and all have the same number of fields. */
  get isRegular(): boolean {
    return this.records.every((record) => record.fieldCount === this.records[0].fieldCount && !record.hasQuoteFault);
  }

  get isRegularTable(): boolean {
    return this.records[0]?.fieldCount > 1 && this.isRegular;
  }

  /** The records that have a say in the dialect: comments have none, unless they are all there is. */
  get voters(): RawRecord[] {
    const voters = this.records.filter((record) => !isCommentLike(record));
    return voters.length > 0 ? voters : this.records;
  }

  /** The commonest field count above 1 among the voters, or 2 if there is none. */
  get usualWidth(): number {
    return commonest(this.voters.map((record) => record.fieldCount).filter((count) => count > 1)) ?? 2;
  }
}
