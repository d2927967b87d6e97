import { ByteQueue, NO_BYTES } from '../common/bytes';
import { columnAfter, inspectCharacters } from './characters';
import type { ColumnSource } from './guess/columns';
import type { RawRecord } from './record';
import { RecordReader } from './record-reader';
import type { Cursor } from './simd/clean-run';
import { Skim, type SkimClient } from './simd/skim';
import type { Layout, LineOptions, Syntax } from './syntax';

const SHORT = 16 * 1024;

/** The start of a record, with all that the parser needs to begin there. Next to a faulty line, guesses may differ. */
export interface Boundary {
  /** In the decoded file. */
  offset: number;
  line: number;
  column: number;
  /** How many records of the table come before it. */
  recordCount: number;
  loneReturns: number;
  followsLoneReturn: boolean;
}

const FILE_START: Boundary = {
  offset: 0,
  line: 1,
  column: 1,
  recordCount: 0,
  loneReturns: 0,
  followsLoneReturn: false,
};

/** The boundary at which a record of the table starts. */
export function boundaryOf(record: RawRecord): Boundary {
  const { origin, start, line, column, recordsBefore, loneReturns, followsLoneReturn } = record;
  return { offset: origin + start, line, column, recordCount: recordsBefore, loneReturns, followsLoneReturn };
}

/** Records that the skim accepts if a record starts at `start`. Its offsets are in the decoded file. */
export interface CleanRange {
  start: number;
  end: number;
  recordCount: number;
  lineCount: number;
}

/** The lenient streaming parser. It takes UTF-8 chunks, and delivers each record that the skim does not pass over. */
export class Parser {
  private readonly window = new ByteQueue();
  private readonly cursor: Cursor;
  private readonly reader: RecordReader;
  private readonly skim: Skim | undefined;
  /** An unfinished record is read again only when the window has doubled, which keeps the work linear. */
  private awaitedLength = 0;
  private isStopped = false;
  private isPastSkim = false;
  private column: number;

  constructor(
    syntax: Syntax,
    private readonly options: LineOptions,
    layout: Layout,
    columnSource: ColumnSource,
    private readonly sink: SkimClient,
    usesSkim: boolean,
    { offset, column, ...counts }: Boundary = FILE_START,
  ) {
    this.cursor = { origin: offset, at: 0, ...counts };
    this.column = column;
    const ownOptions = offset > 0 ? { ...options, skipLines: 0, skippedRows: undefined } : options;
    this.reader = new RecordReader(syntax, ownOptions, layout, columnSource);
    this.skim = usesSkim ? Skim.create(this.reader, options, layout, sink) : undefined;
  }

  get recordCount(): number {
    return this.cursor.recordCount;
  }

  /** How much of the decoded file has been read. */
  get offset(): number {
    return this.cursor.origin + this.cursor.at;
  }

  /** The number of the next line to be read. */
  get line(): number {
    return this.cursor.line;
  }

  get skimmedCount(): number {
    return this.skim?.skimmedCount ?? 0;
  }

  /** Keeps the skim from passing over copies of the header. */
  watchForRepeats(header: RawRecord): void {
    this.skim?.watchForRepeats(header);
  }

  write(chunk: Uint8Array): void {
    const { window } = this;
    let rest = chunk;
    // Finishing a short leftover first lets the rest of a large chunk be read where it lies, without a copy.
    if (window.length > 0 && window.length < SHORT && chunk.length > SHORT) {
      const leftover = window.length;
      window.push(chunk.subarray(0, SHORT));
      const taken = this.read(window.bytes, false);
      window.drop(taken < leftover ? taken : window.length);
      rest = chunk.subarray(taken < leftover ? SHORT : taken - leftover);
    }
    if (this.isStopped) return;
    if (window.length === 0) return window.push(rest.subarray(this.read(rest, false)));
    window.push(rest);
    if (window.length >= this.awaitedLength) window.drop(this.read(window.bytes, false));
  }

  /** Reads the last bytes of the table. The skim is kept from them, since notes there may look like clean records. */
  writeWithoutSkim(bytes: Uint8Array): void {
    this.window.drop(this.read(this.window.bytes, false));
    this.isPastSkim = true;
    this.window.push(bytes);
  }

  /** `skipped` is the rest of the file, none of which is records. */
  end(skipped: Uint8Array = NO_BYTES): void {
    this.window.drop(this.read(this.window.bytes, true));
    this.reader.skipRest();
    this.read(skipped, true);
  }

  /** Skims bytes from further on in the file, as if a record started there. It does not change the parser's place. */
  skimAhead(bytes: Uint8Array, start: number): CleanRange {
    // So that no record is taken for one of the first.
    const recordsBefore = 2 ** 20;
    const cursor = { ...this.cursor, origin: start, at: 0, line: 0, recordCount: recordsBefore };
    if (this.reader.isInPlainTable) this.skim?.advanceNow(bytes, cursor);
    return { start, end: start + cursor.at, recordCount: cursor.recordCount - recordsBefore, lineCount: cursor.line };
  }

  /** Whether the skim would now take these records, and they reach past all that has been written. */
  canJump({ start, end }: CleanRange): boolean {
    const isNext = start === this.offset && end >= start + this.window.length && end <= this.sink.nextWantedOffset();
    return isNext && !this.isStopped && this.skim !== undefined && this.maySkim && this.reader.isInPlainTable;
  }

  /** Passes over the records. The next bytes to be written are those after them. */
  jump({ end, recordCount, lineCount }: CleanRange): void {
    this.window.drop(this.window.length);
    this.awaitedLength = 0;
    this.cursor.origin = end;
    this.skim?.count(this.cursor, recordCount, lineCount);
    this.reader.jump();
  }

  private get maySkim(): boolean {
    return this.cursor.recordCount > 0 && !this.isPastSkim && !this.reader.needsLineAt(this.offset);
  }

  get footerLineCount(): number {
    return this.reader.footerLineCount;
  }

  /** Reads the records that are complete, and returns how many bytes they took. */
  private read(bytes: Uint8Array, isLast: boolean): number {
    const { cursor, reader, skim } = this;
    while (cursor.at < bytes.length && !this.isStopped) {
      if (this.maySkim && skim?.advance(bytes, cursor)) reader.jump();
      if (cursor.at === bytes.length || !reader.read(bytes, cursor.at, cursor.origin, isLast)) break;
      this.deliver(reader.record);
    }
    const taken = cursor.at;
    const left = bytes.length - taken;
    cursor.origin += taken;
    cursor.at = 0;
    this.awaitedLength = left > this.options.maxRecordSize ? 0 : Math.min(2 * left, this.options.maxRecordSize);
    return taken;
  }

  private deliver(record: RawRecord): void {
    const { cursor } = this;
    record.line = cursor.line = this.sink.lineAt(record.offset) ?? cursor.line;
    record.column = this.column;
    record.loneReturns = cursor.loneReturns;
    record.followsLoneReturn = cursor.followsLoneReturn;
    if (record.scanner.separator.length > 0) this.column = columnAfter(record);
    record.recordsBefore = cursor.recordCount;
    record.number = record.kind === 'fields' ? ++cursor.recordCount : 0;
    if (record.kind === 'too-large') this.isStopped = true;
    else inspectCharacters(record, cursor);
    cursor.at = record.next;
    this.sink.onRecord(record);
  }
}
