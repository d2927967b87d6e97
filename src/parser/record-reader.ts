import { SPACE } from '../common/bytes';
import { decodeUtf8, encodeUtf8 } from '../common/utf8';
import { isUtf16Line } from './appended-utf16';
import { readOneLine, readStrictly } from './fields';
import { Columns, type ColumnSource } from './guess/columns';
import { shortLineFollows } from './guess/lines';
import { hasSeveralValues } from './guess/lines-ahead';
import { RecordGuesser } from './guess/record-guesser';
import { habitsOfSample } from './guess/sample-habits';
import { Sections } from './guess/sections';
import { CONFLICT_FIRST_BYTE, conflictEnd } from './merge-conflict';
import { RawRecord, type RecordKind } from './record';
import { recover } from './guess/recovery';
import { Scanner } from './scanner';
import { DOUBLED_ENDING, type Layout, type LineOptions, MAX_FIELDS, type Syntax } from './syntax';

const CTRL_Z = 0x1a;
/** Room past the size limit for the ending of a record that just fits, and for telling that ending from others. */
const ENDING_ROOM = 4;

/** Whether all the fields past the width are empty. A line with only one value may be a padded note, and does not count. */
function endsInDelimiters(record: RawRecord, width: number): boolean {
  const surplus = record.fieldCount - width;
  return surplus > 0 && record.trailingEmptyFields(surplus) === surplus && hasSeveralValues(record);
}

/** Reads one line or record at a time from a window of bytes, and decides which kind it is. */
export class RecordReader {
  readonly record: RawRecord;
  /** The width, or more if the latest line was a record that ends in a delimiter as the file's records do. */
  usualFieldCount: number;
  private readonly scanner: Scanner;
  private readonly comments: Uint8Array[];
  /** These are absent while the width is being found out. */
  private readonly columns: Columns | undefined;
  private readonly guesser: RecordGuesser | undefined;
  private readonly sections: Sections | undefined;
  private skippedLines = 0;
  private rowCount = 0;
  private followsBlank = false;
  private followsUtf16 = false;
  private skipsRest = false;
  /** The scanner's window ends with the file. */
  private seesFileEnd = false;

  constructor(
    syntax: Syntax,
    private readonly options: LineOptions,
    private readonly layout: Layout,
    columnSource?: ColumnSource,
  ) {
    // In one column a blank line is a value, so there CR CR LF is a fault only as the file's habit.
    this.scanner = new Scanner(syntax, layout.width !== 1 || layout.lineEnding === DOUBLED_ENDING);
    this.record = new RawRecord(this.scanner);
    this.usualFieldCount = layout.width;
    this.comments = options.comments.map((prefix) => encodeUtf8(prefix));
    this.columns = columnSource && new Columns(columnSource, syntax, layout, habitsOfSample);
    // In one column, every line is a record.
    this.sections =
      this.columns && layout.width > 1
        ? new Sections(this.columns, options, (start) => this.isSkipped(start))
        : undefined;
    this.guesser =
      this.columns &&
      new RecordGuesser(this.record, layout, this.columns, this.sections, (start) => this.standsAlone(start));
  }

  /** Fills `record` from `bytes[start]`. Returns false if that cannot be done before more bytes have come. */
  read(bytes: Uint8Array, start: number, origin: number, isLast: boolean): boolean {
    const { scanner, record, options } = this;
    const preambleEnd = this.layout.preambleEnd - origin;
    const limit =
      start < preambleEnd ? preambleEnd : start + options.maxRecordSize + ENDING_ROOM + scanner.separator.length;
    scanner.look(bytes, Math.min(bytes.length, limit));
    record.origin = origin;
    const isComplete = isLast || limit <= bytes.length;
    this.seesFileEnd = isLast && limit > bytes.length;
    const isRead = this.readLineOrRecord(start, isComplete) && (isComplete || !scanner.sawEnd);
    this.guesser?.settle(isRead);
    if (!isRead) return false;

    const isTooLarge = record.kind !== 'conflict' && record.end - start > options.maxRecordSize;
    if (isTooLarge || record.fieldCount > MAX_FIELDS) {
      const { fieldCount } = record;
      this.takeLine('too-large', start, record.end);
      record.addViolation('record-too-large', start, start, fieldCount > MAX_FIELDS ? MAX_FIELDS : -1);
    }
    if (this.skippedLines < options.skipLines) this.skippedLines++;
    this.rowCount++;
    this.followsBlank = record.kind === 'blank';
    this.followsUtf16 = record.has('appended-utf16');
    return true;
  }

  /** Whether the line at this offset of the decoded file must be read here, even if it is a clean record. */
  needsLineAt(offset: number): boolean {
    const isCountingRows = this.rowCount < (this.options.skippedRows?.last ?? 0);
    return isCountingRows || this.skipsRest || (this.sections?.needsLineAt(offset) ?? false);
  }

  /** The next records are expected to have exactly the table's width. */
  get isInPlainTable(): boolean {
    return this.usualFieldCount === this.layout.width;
  }

  /** False once the file has shown that its values of several lines only happen to have the width of records. */
  get seeksSwallowedRecords(): boolean {
    return this.guesser?.seeksSwallowedRecords ?? true;
  }

  /** How many lines the footer has, if one was found. */
  get footerLineCount(): number {
    return this.sections?.footer?.lineCount ?? 0;
  }

  /** No further line is a record. */
  skipRest(): void {
    this.skipsRest = true;
  }

  /** Clean records were passed over. */
  jump(): void {
    this.followsBlank = this.followsUtf16 = false;
    this.sections?.endSection();
  }

  private readLineOrRecord(start: number, isComplete: boolean): boolean {
    const { scanner, record, layout, options } = this;
    this.usualFieldCount = layout.width;
    if (options.skippedRows?.has(this.rowCount + 1)) return this.takeSkippedRow(start);
    if (this.isSkipped(start)) return this.takeLine('skipped', start, scanner.lineEnd(start));
    if (record.origin + start < layout.sepLineEnd) return this.takeLine('sep-line', start, scanner.lineEnd(start));
    if (record.origin + start < layout.preambleEnd) {
      if (!readStrictly(record, start)) recover(record, start);
      // The quote may close anywhere in what was taken for the table.
      if (record.has('unclosed-quote')) record.mayReach = Infinity;
      record.kind = 'preamble';
      record.clearViolations();
      return true;
    }

    if (isUtf16Line(scanner, start, this.followsUtf16)) {
      readOneLine(record, start);
      record.clearViolations();
      record.addViolation('appended-utf16', start, record.end, -1, this.followsUtf16);
      return true;
    }
    const afterSpaces = scanner.skipSpaces(start);
    if (scanner.endsLine(afterSpaces) && (layout.width !== 1 || options.skipBlankLines)) {
      this.takeLine(options.skipBlankLines ? 'skipped' : 'blank', start, afterSpaces);
      if (!options.skipBlankLines) record.addViolation('blank-line', start, afterSpaces, -1, this.followsBlank);
      this.isInSection(true, isComplete);
      return true;
    }
    if (scanner.byteAt(start) === CTRL_Z && scanner.endsLine(start + 1) && scanner.atEnd(scanner.nextLine(start))) {
      return this.takeLine('end-mark', start, start + 1);
    }
    const conflict = conflictEnd(scanner, start);
    if (conflict >= 0) {
      this.takeLine('conflict', start, conflict);
      record.addViolation('merge-conflict', start, scanner.lineEnd(start), -1);
      return true;
    }
    return this.readFields(start, isComplete);
  }

  private isSkipped(start: number): boolean {
    const { scanner, options } = this;
    if (this.skippedLines < options.skipLines || this.skipsRest) return true;
    for (const prefix of this.comments) if (scanner.matches(start, prefix)) return true;
    return options.matchesSkipPattern?.(decodeUtf8(scanner.bytes, start, scanner.lineEnd(start))) ?? false;
  }

  private isInSection(isStrict: boolean, isComplete: boolean): boolean {
    const { record, sections } = this;
    if (!sections?.claim(record, isStrict, this.seesFileEnd, isComplete)) return false;
    if (this.options.findTable && (record.has('footer') || record.has('padded-footer')))
      this.takeLine('skipped', record.start, record.end);
    return true;
  }

  /** It keeps its fields, since it may be part of a header of several rows. */
  private takeSkippedRow(start: number): true {
    if (!readStrictly(this.record, start)) readOneLine(this.record, start);
    this.record.kind = 'skipped';
    this.record.clearViolations();
    return true;
  }

  private takeLine(kind: RecordKind, start: number, end: number): true {
    const { record } = this;
    record.begin(start);
    record.kind = kind;
    record.addField(end, { open: -1, close: -1 });
    record.finish(end);
    return true;
  }

  /** Whether the record that ends at `next` could be carried on by the line there. If so, the skim must leave it. */
  mayGoOn(bytes: Uint8Array, next: number): boolean {
    const { scanner } = this;
    scanner.look(bytes, bytes.length);
    return shortLineFollows(scanner, next, this.layout.width) || scanner.sawEnd;
  }

  private readFields(start: number, isComplete: boolean): boolean {
    const { scanner, record, guesser } = this;
    const { width } = this.layout;
    const isStrict = readStrictly(record, start);
    if (scanner.sawEnd && !isComplete) return false;
    if (isStrict && this.takeWithTrailingDelimiters()) return true;
    if (!isStrict) readOneLine(record, start);
    if (this.isInSection(isStrict, isComplete)) return true;
    if (scanner.sawEnd && !isComplete) return false;
    const fits = isStrict && record.end - start <= this.options.maxRecordSize;
    if (fits && (width === 0 || record.fieldCount > MAX_FIELDS)) return true;
    if (fits && record.fieldCount === width) return guesser?.checkSoundRecord(isComplete, this.seesFileEnd) ?? true;

    const isOneLine = !isStrict && scanner.escape.length === 0 && record.fieldCount <= MAX_FIELDS;
    const lineEnd = isOneLine ? record.end : scanner.lineEnd(start);
    if (lineEnd - start > this.options.maxRecordSize) return this.takeLine('too-large', start, lineEnd);
    if (guesser && width > 0) return guesser.readFaultyRecord(isStrict, lineEnd, isComplete);
    if (!isStrict) recover(record, start);
    return true;
  }

  /** Where every record of the sample ends in a delimiter, one that ends in as many needs no guess. The skim takes such records too. */
  private takeWithTrailingDelimiters(): boolean {
    const { record, sections, scanner } = this;
    const { width } = this.layout;
    const isUsual =
      sections !== undefined &&
      record.violations.length === 0 &&
      endsInDelimiters(record, width) &&
      record.end === scanner.lineEnd(record.start) &&
      !sections.needsLineAt(record.origin + record.start) &&
      !sections.takesWidth(record.fieldCount) &&
      record.fieldCount - width === this.columns?.source.usualSurplus;
    if (!isUsual) return false;
    sections.endSection();
    record.addViolation('trailing-delimiter', record.fieldEnd(width - 1), record.end, width);
    this.usualFieldCount = record.fieldCount;
    return true;
  }

  /** Whether the line at `start` has a meaning of its own, and so cannot be part of a value. */
  private standsAlone(start: number): boolean {
    const { scanner } = this;
    const byte = scanner.byteAt(start);
    const isComment = byte === 0x23 && scanner.byteAt(start + 1) === SPACE;
    return (
      isComment ||
      byte === CONFLICT_FIRST_BYTE ||
      byte === CTRL_Z ||
      (this.isSkipped(start) && !scanner.endsLine(start)) ||
      (this.options.skippedRows?.has(this.rowCount + 2) ?? false)
    );
  }
}
