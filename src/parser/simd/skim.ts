import { CR, LF, SPACE } from '../../common/bytes';
import { encodeUtf8, isUtf8, UTF8_BOM, validUntil, wholeCharactersEnd } from '../../common/utf8';
import { CONFLICT_FIRST_BYTE } from '../merge-conflict';
import { RawRecord } from '../record';
import type { RecordReader } from '../record-reader';
import type { Layout, LineOptions } from '../syntax';
import { type Kernel, loadKernel } from './load-kernel';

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

/** What the table reader tells the parser. */
export interface SkimClient {
  onRecord(record: RawRecord): void;
  /** Whether clean records are delivered too. */
  wantsEveryRecord(): boolean;
  /** An offset in the decoded file whose record the parser must read, clean or not; or Infinity. */
  nextWantedOffset(): number;
  /** How much of the decoded file is known to be ASCII, and so needs no validating. */
  asciiLength(): number;
}

const ENDING_BYTES: Record<string, number | undefined> = { '\r\n': CR | (LF << 8), '\n': LF, '\r': CR };
const LONGEST_PAUSE = 64;

/** Runs the SIMD kernel over the parser's window. */
export class Skim {
  skimmedCount = 0;

  private readonly identity = Symbol();
  private readonly record: RawRecord;
  private readonly header = new DataView(new ArrayBuffer(8));
  private headerLength = 0;
  private readonly endsInReturn: boolean;
  /** The stretch of the decoded file that is in the kernel's memory, and how far it is known to be valid UTF-8. */
  private loadedFrom = 0;
  private loadedTo = 0;
  private validTo = 0;
  /** How many records to leave to the parser. It grows while the kernel accepts none, since such calls waste time. */
  private pause = 0;
  private nextPause = 0;

  private constructor(
    private readonly kernel: Kernel,
    private readonly reader: RecordReader,
    private readonly options: LineOptions,
    private readonly layout: Layout,
    private readonly client: SkimClient,
  ) {
    this.record = new RawRecord(reader.record.scanner);
    this.record.ends = kernel.fieldEnds;
    this.record.fieldCount = layout.width;
    this.record.isSkimmed = true;
    this.endsInReturn = layout.lineEnding === '\r';
  }

  /** A skim, if the kernel runs here and knows this kind of dialect. */
  static create(reader: RecordReader, options: LineOptions, layout: Layout, client: SkimClient): Skim | undefined {
    const { delimiter, quote, escape, separator } = reader.record.scanner;
    const isSimple = delimiter.length === 1 && quote.length <= 1 && escape.length + separator.length === 0;
    if (!isSimple || options.matchesSkipPattern || !ENDING_BYTES[layout.lineEnding]) return undefined;
    const kernel = loadKernel();
    return kernel ? new Skim(kernel, reader, options, layout, client) : undefined;
  }

  /** Leaves to the parser each record that may be a copy of this one. */
  watchForRepeats({ bytes, start, end }: RawRecord): void {
    new Uint8Array(this.header.buffer).set(bytes.subarray(start, Math.min(end, start + 8)));
    this.headerLength = end - start;
  }

  /** Moves the cursor past the clean records that come next. Returns whether there were any. */
  advance(bytes: Uint8Array, cursor: Cursor): boolean {
    if (this.kernel.isBusy || this.pause-- > 0) return false;
    const before = cursor.at;
    while (cursor.at < bytes.length && this.skimLoaded(bytes, cursor));
    const hasMoved = cursor.at > before;
    this.pause = hasMoved ? 0 : this.nextPause;
    this.nextPause = hasMoved ? 0 : Math.min(2 * this.nextPause + 1, LONGEST_PAUSE);
    return hasMoved;
  }

  /** One call of the kernel. Returns whether another may get further. */
  private skimLoaded(bytes: Uint8Array, cursor: Cursor): boolean {
    const { exports, inputAddress } = this.kernel;
    const from = cursor.origin + cursor.at;
    if (this.kernel.owner !== this.identity) this.configure();
    exports.watchEnclosedLines(Number(this.reader.seeksSwallowedRecords));
    // What is left of an earlier window is loaded again with the bytes that have come since.
    if (from >= this.loadedTo || cursor.at === 0) this.load(bytes, cursor);
    if (from > this.validTo) {
      this.validTo =
        this.loadedFrom + validUntil(this.kernel.input, from - this.loadedFrom, this.loadedTo - this.loadedFrom);
    }
    const to = Math.min(this.validTo, from + this.options.maxRecordSize, this.client.nextWantedOffset());
    if (to <= from) return false;

    const toAddress = inputAddress - this.loadedFrom;
    const listsFields = this.client.wantsEveryRecord();
    const [start, end] = [from + toAddress, to + toAddress];
    const reached =
      (listsFields ? exports.skimFields(start, end, cursor.at - start) : exports.skim(start, end)) - start;
    let [length, count] = [reached, exports.recordCount.value];
    let lineCount = count + exports.innerLineCount.value;
    const mayGoOn = count > 0 && this.reader.mayGoOn(bytes, cursor.at + length);
    if (mayGoOn) {
      const last = this.lastRecordIn(bytes, cursor.at, cursor.at + length);
      [length, count, lineCount] = [last.start - cursor.at, count - 1, lineCount - last.lineCount];
    }
    if (listsFields) this.deliver(bytes, cursor, count);
    cursor.at += length;
    cursor.line += lineCount;
    if (this.endsInReturn) cursor.loneReturns += lineCount;
    if (count > 0) cursor.followsLoneReturn = this.endsInReturn;
    cursor.recordCount += count;
    this.skimmedCount += count;

    if (length === 0 || mayGoOn || exports.stoppedEarly.value !== 0) return false;
    const isInputFull = to === this.loadedTo && cursor.origin + bytes.length > to + 3;
    if (isInputFull) this.loadedTo = 0;
    return isInputFull || to === from + this.options.maxRecordSize;
  }

  /** Where the last record starts in a stretch that the kernel accepted, and how many lines it has. */
  private lastRecordIn(bytes: Uint8Array, from: number, to: number): { start: number; lineCount: number } {
    const [quote] = this.record.scanner.quote;
    const lineBreak = this.endsInReturn ? CR : LF;
    let isEnclosed = false;
    let lineCount = 1;
    let start = to - this.layout.lineEnding.length;
    for (; start > from && (isEnclosed || bytes[start - 1] !== lineBreak); start--) {
      if (bytes[start - 1] === quote) isEnclosed = !isEnclosed;
      else if (bytes[start - 1] === lineBreak) lineCount++;
    }
    return { start, lineCount };
  }

  private configure(): void {
    const { kernel, options, layout, header } = this;
    const { scanner } = this.record;
    const [delimiter] = scanner.delimiter;
    kernel.exports.configure(delimiter, scanner.quote[0] ?? -1, layout.width, ENDING_BYTES[layout.lineEnding] ?? LF);
    kernel.exports.watchHeader(header.getUint32(0, true), header.getUint32(4, true), this.headerLength);
    const stopBytes = [CONFLICT_FIRST_BYTE, UTF8_BOM[0]];
    for (const prefix of options.comments) stopBytes.push(encodeUtf8(prefix)[0]);
    if (options.skipBlankLines) stopBytes.push(SPACE, CR, LF);
    for (const byte of stopBytes) kernel.exports.stopAtFirstByte(byte);
    kernel.owner = this.identity;
    this.loadedTo = 0;
  }

  private load(bytes: Uint8Array, { origin, at }: Cursor): void {
    const { input } = this.kernel;
    const piece = bytes.subarray(at, wholeCharactersEnd(bytes, at, Math.min(bytes.length, at + input.length)));
    input.set(piece);
    this.loadedFrom = origin + at;
    this.loadedTo = this.loadedFrom + piece.length;
    const isValid = this.loadedTo <= this.client.asciiLength() || isUtf8(piece);
    this.validTo = this.loadedFrom + (isValid ? piece.length : validUntil(piece, 0, piece.length));
  }

  private deliver(bytes: Uint8Array, cursor: Cursor, count: number): void {
    const { record, client, kernel } = this;
    const { fieldEnds, innerLines } = kernel;
    const { width } = this.layout;
    const endingLength = this.layout.lineEnding.length;
    record.bytes = bytes;
    record.origin = cursor.origin;
    record.next = cursor.at;
    kernel.isBusy = true;
    try {
      for (let index = 0; index < count; index++) {
        record.start = record.next;
        record.endsAt = index * width;
        record.end = fieldEnds[record.endsAt + width - 1];
        record.next = record.end + endingLength;
        record.line = cursor.line + index + (index === 0 ? 0 : innerLines[index - 1]);
        record.loneReturns = cursor.loneReturns + (this.endsInReturn ? record.line - cursor.line : 0);
        record.followsLoneReturn = index === 0 ? cursor.followsLoneReturn : this.endsInReturn;
        record.recordsBefore = cursor.recordCount + index;
        record.number = record.recordsBefore + 1;
        client.onRecord(record);
      }
    } finally {
      kernel.isBusy = false;
    }
  }
}
