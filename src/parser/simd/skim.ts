import { CR, LF, SPACE } from '../../common/bytes';
import { encodeUtf8, isUtf8, UTF8_BOM, validUntil, wholeCharactersEnd } from '../../common/utf8';
import { CONFLICT_FIRST_BYTE } from '../merge-conflict';
import type { RawRecord } from '../record';
import type { RecordReader } from '../record-reader';
import type { Scanner } from '../scanner';
import type { Layout, LineOptions } from '../syntax';
import { CleanRun, type Cursor } from './clean-run';
import { type Kernel, loadKernel } from './load-kernel';

/** What the table reader tells the parser. */
export interface SkimClient {
  onRecord(record: RawRecord): void;
  onRun(run: CleanRun): void;
  /** Whether clean records are delivered too. */
  wantsEveryRecord(): boolean;
  /** An offset in the decoded file whose record the parser must read, clean or not; or Infinity. */
  nextWantedOffset(): number;
  /** The number that the line at this offset is to have, if it is not the one that follows from counting. */
  lineAt(offset: number): number | undefined;
  /** How much of the decoded file is known to be valid UTF-8. */
  validLength(): number;
}

const ENDING_BYTES: Record<string, number | undefined> = { '\r\n': CR | (LF << 8), '\n': LF, '\r': CR };
const LONGEST_PAUSE = 64;
const SHORTEST_STRETCH = 4096;
/** As in `kernel/tokens.ts`. */
const DELIMITER_MARK = 0xff;
const LONGEST_DELIMITER = 8;

function knowsTokens({ delimiter, quote, escape, separator, syntax }: Scanner): boolean {
  // Marking a delimiter would hide a quote, an escape or a control character in it.
  const hidesNothing =
    !/[\0-\x08\n-\x1f\x7f-\x9f]/.test(syntax.delimiter) &&
    !delimiter.includes(quote[0]) &&
    !delimiter.includes(escape[0]);
  const knowsDelimiter = delimiter.length === 1 || (delimiter.length <= LONGEST_DELIMITER && hidesNothing);
  return knowsDelimiter && quote.length <= 1 && escape.length <= 1 && separator.length === 0;
}

/** Runs the SIMD kernel over the parser's window. */
export class Skim {
  skimmedCount = 0;

  private readonly identity = Symbol();
  private readonly scanner: Scanner;
  private readonly run: CleanRun;
  /** The byte that the kernel takes for the delimiter. */
  private readonly delimiterByte: number;
  /** How many fields the kernel is set to expect. */
  private fieldCount = 0;
  private readonly header = new DataView(new ArrayBuffer(8));
  private headerPrefixLength = 0;
  private headerLength = 0;
  private readonly endsInReturn: boolean;
  /** Added to an offset of the decoded file, it gives an address in the kernel's memory. */
  private toAddress = 0;
  /** How far the decoded file is in that memory, and how far it is known to be valid UTF-8. */
  private loadedTo = 0;
  private validTo = 0;
  /** The next escape in that memory, or the end of what is there. */
  private escapeAt = -1;
  /** How many records to leave to the parser. It grows while the kernel accepts none, since such calls waste time. */
  private pause = 0;
  private nextPause = 0;
  /** How far one call may go where records end in a delimiter. It doubles while they all do. */
  private trailingStretch = SHORTEST_STRETCH;

  private constructor(
    private readonly kernel: Kernel,
    private readonly reader: RecordReader,
    private readonly options: LineOptions,
    private readonly layout: Layout,
    private readonly client: SkimClient,
  ) {
    const { scanner } = reader.record;
    this.scanner = scanner;
    this.delimiterByte = scanner.delimiter.length > 1 ? DELIMITER_MARK : scanner.delimiter[0];
    this.run = new CleanRun(kernel, scanner, this.delimiterByte, layout.width, layout.lineEnding);
    this.endsInReturn = layout.lineEnding === '\r';
  }

  /** A skim, if the kernel runs here and knows this kind of dialect. */
  static create(reader: RecordReader, options: LineOptions, layout: Layout, client: SkimClient): Skim | undefined {
    if (!knowsTokens(reader.record.scanner) || options.matchesSkipPattern || !ENDING_BYTES[layout.lineEnding])
      return undefined;
    const kernel = loadKernel();
    return kernel ? new Skim(kernel, reader, options, layout, client) : undefined;
  }

  /** Leaves to the parser each record that may be a copy of this one. */
  watchForRepeats({ bytes, start, end }: RawRecord): void {
    const prefix = bytes.subarray(start, Math.min(end, start + 8));
    // The kernel's copy has marks in place of a long delimiter.
    const marked = this.delimiterByte === DELIMITER_MARK ? prefix.indexOf(this.scanner.delimiter[0]) : -1;
    new Uint8Array(this.header.buffer).set(prefix);
    this.headerPrefixLength = marked < 0 ? prefix.length : marked;
    this.headerLength = end - start;
  }

  /** Moves the cursor past the clean records that come next. Returns whether there were any. */
  advance(bytes: Uint8Array, cursor: Cursor): boolean {
    if (this.kernel.isBusy || this.pause-- > 0) return false;
    const before = cursor.at;
    this.advanceNow(bytes, cursor);
    const hasMoved = cursor.at > before;
    this.pause = hasMoved ? 0 : this.nextPause;
    this.nextPause = hasMoved ? 0 : Math.min(2 * this.nextPause + 1, LONGEST_PAUSE);
    return hasMoved;
  }

  /** Skims even if the last few attempts passed no record. */
  advanceNow(bytes: Uint8Array, cursor: Cursor): void {
    while (cursor.at < bytes.length && this.skimLoaded(bytes, cursor));
  }

  /** Adds clean records to the cursor's counts. */
  count(cursor: Cursor, recordCount: number, lineCount: number): void {
    cursor.line += lineCount;
    if (this.endsInReturn) cursor.loneReturns += lineCount;
    if (recordCount > 0) cursor.followsLoneReturn = this.endsInReturn;
    cursor.recordCount += recordCount;
    this.skimmedCount += recordCount;
  }

  /** One call of the kernel. Returns whether another may get further. */
  private skimLoaded(bytes: Uint8Array, cursor: Cursor): boolean {
    const { exports } = this.kernel;
    const from = cursor.origin + cursor.at;
    if (this.kernel.owner !== this.identity || this.fieldCount !== this.reader.usualFieldCount) this.configure();
    exports.watchEnclosedLines(Number(this.reader.seeksSwallowedRecords));
    // What is left of an earlier window is loaded again with the bytes that have come since.
    if (from >= this.loadedTo || cursor.at === 0) this.load(bytes, cursor);
    const longest = this.longestStretch;
    const to = Math.min(this.limitFrom(bytes, cursor), from + longest);
    if (to <= from) return false;

    const { toAddress } = this;
    const listsFields = this.fieldCount > this.layout.width || this.client.wantsEveryRecord();
    const [start, end] = [from + toAddress, to + toAddress];
    const bias = cursor.at - start;
    let length = (listsFields ? exports.skimFields(start, end, bias) : exports.skim(start, end)) - start;
    let count = exports.recordCount.value;
    let lineCount = count + exports.innerLineCount.value;
    let isCutShort = count > 0 && this.reader.mayGoOn(bytes, cursor.at + length);
    if (isCutShort) {
      const last = this.lastRecordIn(bytes, cursor.at, cursor.at + length);
      [length, count, lineCount] = [last.start - cursor.at, count - 1, lineCount - last.lineCount];
    }
    if (listsFields && count > 0) {
      this.beginRun(bytes, cursor, count, bias);
      if (this.run.count < count) {
        count = lineCount = this.run.count;
        [length, isCutShort] = [this.run.startOf(count) - cursor.at, true];
      }
      if (count > 0) this.deliverRun();
    }
    cursor.at += length;
    this.count(cursor, count, lineCount);

    if (length === 0 || isCutShort || exports.stoppedEarly.value !== 0) return false;
    const isInputFull = to === this.loadedTo && cursor.origin + bytes.length > to + 3;
    if (isInputFull) this.loadedTo = 0;
    return isInputFull || to === from + longest;
  }

  /** Records that end in a delimiter are tested after the skim, which must not run far past one that fails. */
  private get longestStretch(): number {
    return Math.min(this.options.maxRecordSize, this.fieldCount > this.layout.width ? this.trailingStretch : Infinity);
  }

  /** How far the kernel may read, in the decoded file. */
  private limitFrom(bytes: Uint8Array, { origin, at }: Cursor): number {
    const { exports } = this.kernel;
    const { escape, quote } = this.scanner;
    const from = origin + at;
    if (from > this.validTo) this.validTo = origin + validUntil(bytes, at, this.loadedTo - origin);
    if (from > this.escapeAt) {
      const { toAddress } = this;
      const [start, end] = [from + toAddress, this.loadedTo + toAddress];
      const found =
        escape.length > 0 ? exports.findEscape(start, end, escape[0], quote[0] ?? -1, this.delimiterByte) : end;
      this.escapeAt = found - toAddress;
    }
    return Math.min(this.validTo, this.escapeAt, this.client.nextWantedOffset());
  }

  /** Where the last record starts in a stretch that the kernel accepted, and how many lines it has. */
  private lastRecordIn(bytes: Uint8Array, from: number, to: number): { start: number; lineCount: number } {
    const [quote] = this.scanner.quote;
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
    const { kernel, options, layout, header, delimiterByte } = this;
    const { delimiter, quote } = this.scanner;
    this.fieldCount = this.reader.usualFieldCount;
    const seenFields = (this.fieldCount - 1) * delimiter.length + 1;
    kernel.exports.configure(delimiterByte, quote[0] ?? -1, seenFields, ENDING_BYTES[layout.lineEnding] ?? LF);
    kernel.bytes.set(delimiter, kernel.exports.DELIMITER.value);
    const [low, high] = [header.getUint32(0, true), header.getUint32(4, true)];
    kernel.exports.watchHeader(low, high, this.headerPrefixLength, this.headerLength);
    const stopBytes = [CONFLICT_FIRST_BYTE, UTF8_BOM[0]];
    for (const prefix of options.comments) stopBytes.push(encodeUtf8(prefix)[0]);
    if (options.skipBlankLines) stopBytes.push(SPACE, CR, LF);
    if (stopBytes.includes(delimiter[0])) stopBytes.push(delimiterByte);
    for (const byte of stopBytes) kernel.exports.stopAtFirstByte(byte);
    if (kernel.owner !== this.identity) this.loadedTo = 0;
    kernel.owner = this.identity;
  }

  private load(bytes: Uint8Array, { origin, at }: Cursor): void {
    const { input, exports } = this.kernel;
    const { length } = this.scanner.delimiter;
    const piece = bytes.subarray(at, wholeCharactersEnd(bytes, at, Math.min(bytes.length, at + input.length)));
    // Marks must not be written over the window itself.
    const loaded = piece.buffer === input.buffer && length === 1 ? piece : input;
    if (loaded === input) input.set(piece);
    if (length > 1) exports.markDelimiters(input.byteOffset, input.byteOffset + piece.length, length);
    this.toAddress = loaded.byteOffset - (origin + at);
    this.escapeAt = -1;
    this.loadedTo = origin + at + piece.length;
    const isValid = this.loadedTo <= this.client.validLength() || isUtf8(piece);
    this.validTo = origin + at + (isValid ? piece.length : validUntil(piece, 0, piece.length));
  }

  /** Of records with surplus fields, it keeps only those that the reader would take for ending in a delimiter, like the rest. */
  private beginRun(bytes: Uint8Array, cursor: Cursor, listedCount: number, bias: number): void {
    const { exports } = this.kernel;
    const { fieldCount, layout } = this;
    const { quote, delimiter } = this.scanner;
    const setRun = (count: number): void =>
      exports.setRun(cursor.at, bias, count, fieldCount, quote[0] ?? -1, delimiter.length, layout.lineEnding.length);
    if (delimiter.length > 1) exports.keepFieldEnds(listedCount, fieldCount, delimiter.length);
    setRun(listedCount);
    const count = fieldCount > layout.width ? exports.countEndingInDelimiters(layout.width) : listedCount;
    if (count < listedCount) setRun(count);
    this.trailingStretch = count < listedCount ? SHORTEST_STRETCH : 2 * this.trailingStretch;
    this.run.begin(bytes, cursor, count, fieldCount);
  }

  private deliverRun(): void {
    this.kernel.isBusy = true;
    try {
      this.client.onRun(this.run);
    } finally {
      this.kernel.isBusy = false;
    }
  }
}
