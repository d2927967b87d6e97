import type { Detection } from '../dialect/detect';
import { usualSurplusOf } from '../dialect/width';
import type { FileType } from '../input/file-type';
import type { Piece } from '../input/source';
import { type Boundary, type CleanRange, Parser } from '../parser/parser';
import { LONGEST_FOOTER } from '../parser/guess/footer';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import { DOUBLED_ENDING } from '../parser/syntax';
import { type Certainty, certaintyOf } from './certainty';
import { columnSourceOf } from './column-source';
import { type RequestedLine, Requests } from './requests';
import { type FileStats, type ReadOptions, type Table } from './table';
import { TableDetector } from './table-detector';
import { TableViolations } from './table-violations';
import { lastBytes, skippedFooter, Tail } from './tail';

/**
 * Which lines a consumer gets. `faulty-records` is the first record, each record with a violation, and each line that
 * is not a record. It is several times faster, because the skim passes over the rest.
 */
export type Delivery = 'faulty-records' | 'all-records';

/** Receives a file's records. Only `start` returns anything, so a consumer cannot change how the file is read. */
export interface TableConsumer<Request = RequestedLine> {
  start(table: Table): Delivery;
  /** The record is valid only during the call. `requested` has the requests whose offsets lie in it. */
  record(record: RawRecord, requested: readonly Request[]): void;
  /** Takes many records at once, in place of a call of `record` for each. It is only for speed, and may not be called. */
  run?(run: CleanRun): void;
  /** Takes a run that has requested lines. Without this method, the parser reads each such line, which is slower. */
  runWithRequests?(run: CleanRun, requested: readonly Request[]): void;
}

export interface ReaderSetup {
  /** Starts at a record of a table that was read before. The input is then its decoded text from that record on. */
  from?: { table: Table; boundary: Boundary };
  /** Leaves every record to the parser. Tests use it to show that the result is the same. */
  withoutSkim?: boolean;
}

/** Reads one file, which is pushed to it in pieces, and gives its records to a consumer. It knows nothing of rules. */
export class TableReader<Request extends RequestedLine = RequestedLine> {
  /** The lines that are delivered even if they are clean. */
  readonly requests = new Requests<Request>();
  private readonly detector: TableDetector | undefined;
  /** Holds back the lines of `skipFooter`, if there is no detector to do so. */
  private readonly footer: Tail | undefined;
  /** Holds back the bytes that padded notes could be in. */
  private readonly notes: Tail | undefined;
  /** The table and its parser are made when the dialect is known. */
  private state: { table: Table; parser: Parser } | undefined;
  private readonly stats: FileStats = {
    recordCount: 0,
    footerLineCount: 0,
    trailingColumns: 0,
    hasInvalidBytes: false,
    hasUnreadPart: false,
    wasStopped: false,
  };
  /** Where the last line that the parser read ends in the decoded file. */
  private parsedTo = 0;

  constructor(
    private readonly options: ReadOptions,
    private readonly consumer: TableConsumer<Request>,
    private readonly setup: ReaderSetup = {},
  ) {
    this.notes = options.findsPaddedNotes
      ? new Tail(lastBytes(LONGEST_FOOTER), (text) => this.state?.parser.write(text))
      : undefined;
    if (setup.from) {
      this.footer = options.skipFooter > 0 ? new Tail(skippedFooter(options), (text) => this.pass(text)) : undefined;
      this.start(setup.from.table, setup.from.boundary);
    } else {
      this.detector = new TableDetector(options, {
        onDetected: (detection, fileType) => this.start(this.tableOf(detection, fileType)),
        onText: (text) => this.pass(text),
      });
    }
  }

  /** No more input will be read. */
  get isDone(): boolean {
    return this.stats.wasStopped;
  }

  /** How much of the decoded file has been read. */
  get offset(): number {
    return this.state?.parser.offset ?? 0;
  }

  get skimmedCount(): number {
    return this.state?.parser.skimmedCount ?? 0;
  }

  /** During a call of the consumer's `record`: the number of the line after that record. */
  get line(): number {
    return this.state?.parser.line ?? 1;
  }

  write(piece: Piece): void {
    if (this.isDone) return;
    if (this.detector) this.detector.write(piece);
    else if (this.footer) this.footer.write(piece.bytes);
    else this.pass(piece.bytes);
    this.requests.dropTaken();
  }

  /** Known once the dialect is. */
  get table(): Table | undefined {
    return this.state?.table;
  }

  /** Whether `jump` can work in this file, as far as is known. */
  get mayJump(): boolean {
    const isPlain = !this.notes && this.options.skipFooter === 0 && this.stats.trailingColumns === 0;
    return isPlain && this.table?.encoding.name === 'utf-8';
  }

  /** Skims records further on in the file, as `Parser.skimAhead` does. The consumer gets their runs. */
  skimAhead(bytes: Uint8Array, start: number): CleanRange | undefined {
    return this.state?.parser.skimAhead(bytes, start);
  }

  /**
   * Passes over records that another reader has skimmed and the consumer does not need, if they come next. Returns
   * whether it did. The next piece must then start at their end.
   */
  jump(range: CleanRange, isAscii: boolean): boolean {
    const parser = this.state?.parser;
    if (!this.mayJump || !parser?.canJump(range)) return false;
    if (!this.detector?.jumpTo(range.end, isAscii)) return false;
    parser.jump(range);
    return true;
  }

  /** With `isEarly`, the input was not all written, so its last bytes are not read as a record. */
  end(isEarly: boolean = false): FileStats {
    const { stats } = this;
    stats.wasStopped ||= isEarly;
    const skipped = this.isDone ? undefined : (this.detector ?? this.footer)?.end();
    if (!this.state) throw new Error('The dialect was not detected.');
    const { parser, table } = this.state;
    if (!this.isDone && this.notes) parser.writeWithoutSkim(this.notes.end());
    if (!this.isDone) parser.end(skipped);
    // What was true of every record so far may not be true of those that were not read.
    if (this.isDone) stats.trailingColumns = 0;
    table.columnCount = table.layout.width - stats.trailingColumns;
    stats.recordCount = parser.recordCount;
    stats.footerLineCount = parser.footerLineCount;
    return stats;
  }

  private pass(text: Uint8Array): void {
    (this.notes ?? this.state?.parser)?.write(text);
  }

  private tableOf(detection: Detection, fileType: FileType | undefined): Table {
    const { options } = this;
    let known: Certainty | undefined;
    const certainty = (): Certainty => (known ??= certaintyOf(detection, options));
    const { lineEnding } = detection.layout;
    const usualSurplus = usualSurplusOf(detection.trial, detection.layout);
    // A spread that comes first gives each file's object a class of its own in V8, which slows all code that uses it.
    return {
      first: undefined,
      header: undefined,
      columnCount: undefined,
      usualSurplus,
      ...detection,
      betterDelimiter: options.checksDelimiter ? detection.betterDelimiter : undefined,
      encoding: (this.detector as TableDetector).encoding,
      fileType,
      certainty,
      columnSource: columnSourceOf(detection, options, usualSurplus),
      wantedEnding: options.wantedEnding ?? (lineEnding === DOUBLED_ENDING ? '\r\n' : lineEnding),
    };
  }

  private start(table: Table, boundary?: Boundary): void {
    const { stats, options } = this;
    const delivery = this.consumer.start(table);
    const violations = new TableViolations(table);
    const skimsRequests = delivery === 'all-records' && !!this.consumer.runWithRequests;
    const ahead = (offset: number): number => (offset >= this.parsedTo ? offset : Infinity);
    const client = {
      onRecord: (record: RawRecord): void => this.take(record, table, violations, delivery),
      onRun: (run: CleanRun): void => this.takeRun(run, table, violations, delivery),
      wantsEveryRecord: (): boolean => delivery === 'all-records' || stats.trailingColumns > 0,
      lineAt: (offset: number): number | undefined => this.requests.lineAt(offset),
      validLength: (): number => table.encoding.validLength,
      nextWantedOffset: (): number =>
        violations.mustFindCommonestEnding
          ? 0
          : Math.min(
              ahead(table.encoding.foundAt),
              ahead(table.encoding.changeAt),
              ahead(table.encoding.misreadAt ?? Infinity),
              ahead(table.singleQuoteAt),
              skimsRequests ? this.requests.nextRenumbered : this.requests.nextOffset,
            ),
    };
    const parser = new Parser(
      table.syntax,
      table.skipLines === options.skipLines ? options : { ...options, skipLines: table.skipLines },
      table.layout,
      table.columnSource,
      client,
      !this.setup.withoutSkim,
      boundary,
    );
    if (table.header) parser.watchForRepeats(table.header);
    this.state = { table, parser };
    stats.hasUnreadPart = stats.wasStopped = table.fileType !== undefined;
  }

  private takeRun(run: CleanRun, table: Table, violations: TableViolations, delivery: Delivery): void {
    const { consumer } = this;
    const isWanted = delivery === 'all-records';
    run.uncertainTo = table.betterDelimiter ? Infinity : violations.uncertainTo;
    if (run.allEndInEmptyFields(this.stats.trailingColumns) && (consumer.run || !isWanted)) {
      const requested = this.requests.takeBefore(run.endOffset);
      if (requested.length > 0) consumer.runWithRequests?.(run, requested);
      else if (isWanted) consumer.run?.(run);
      return;
    }
    for (let index = 0; index < run.count; index++) this.take(run.record(index), table, violations, delivery);
  }

  private take(record: RawRecord, table: Table, violations: TableViolations, delivery: Delivery): void {
    const { stats } = this;
    let isWanted = delivery === 'all-records';
    if (!record.isSkimmed) {
      violations.settleWidth(record);
      violations.judgeCertainty(record);
      this.parsedTo = record.nextOffset;
      violations.addTo(record);
      this.updateStats(record, table);
      isWanted ||= record.number < 2 || record.violations.length > 0;
    }
    if (stats.trailingColumns > 0 && record.kind === 'fields')
      stats.trailingColumns = record.trailingEmptyFields(stats.trailingColumns);
    if (stats.trailingColumns === 0 && record.number > 0) table.columnCount ??= table.layout.width;
    const requested = this.requests.takeBefore(record.nextOffset);
    if (isWanted || requested.length > 0) this.consumer.record(record, requested);
  }

  private updateStats(record: RawRecord, table: Table): void {
    const { stats } = this;
    if (record.number === 1) {
      table.first = record.copy(record.bytes.slice(0, record.next));
      if (table.hasHeader) this.state?.parser.watchForRepeats((table.header = table.first));
      if (record.fieldCount === table.layout.width)
        stats.trailingColumns = Math.max(0, record.fieldCount - (this.options.declaredWidth || 1));
    }
    stats.hasInvalidBytes ||= record.has('invalid-encoding');
    stats.hasUnreadPart ||= record.kind === 'conflict' || record.kind === 'too-large' || record.has('appended-utf16');
    stats.wasStopped ||= record.kind === 'too-large';
  }
}
