import { readStrictly } from '../fields';
import { RawRecord } from '../record';
import { type Layout, MAX_FIELDS } from '../syntax';
import { align, type Alignment } from './align';
import type { Columns } from './columns';
import { startsLikeNote } from './footer';
import { readJoinedAtQuote } from './joined-records';
import { LineJoiner } from './line-breaks';
import { LongRecords } from './long-records';
import { OtherDelimiters } from './other-delimiter';
import { recover } from './recovery';
import type { Sections } from './sections';
import { checkForSwallowedRecords } from './swallowed-records';

/** Takes the reader's record after its strict reading, runs the guesses that it needs, and adds its violations. */
export class RecordGuesser {
  private readonly scratch: RawRecord;
  private readonly joiner: LineJoiner;
  private readonly longRecords: LongRecords;
  private otherDelimiters: OtherDelimiters | undefined;

  constructor(
    private readonly record: RawRecord,
    private readonly layout: Layout,
    private readonly columns: Columns,
    private readonly sections: Sections | undefined,
    private readonly standsAlone: (start: number) => boolean,
  ) {
    this.scratch = new RawRecord(record.scanner);
    this.joiner = new LineJoiner(layout, columns, standsAlone);
    this.longRecords = new LongRecords(layout.width, columns);
  }

  /** A record that reads well may still have a line break in its last value. Returns false if more bytes must come first. */
  checkSoundRecord(isComplete: boolean): boolean {
    const { record, layout, columns } = this;
    if (!checkForSwallowedRecords(record, columns, isComplete)) return false;
    if (record.has('swallowed-records')) return true;
    const hasOddBreak = record.ending !== layout.lineEnding && record.ending !== '';
    if (layout.width > 1 && !LineJoiner.shortLineFollows(record, record.next, layout.width)) return true;
    if (layout.width > 1 && readStrictly(this.scratch, record.next) && this.scratch.fieldCount === layout.width)
      return true;
    if (hasOddBreak) record.mayReach = record.origin + record.next;
    if (layout.width === 1) return true;
    if (!columns.lookAhead(record, record.next, isComplete)) return false;
    this.joinLines(isComplete);
    return true;
  }

  /** Returns false if more bytes must come first. */
  readFaultyRecord(isStrict: boolean, lineEnd: number, isComplete: boolean): boolean {
    const { record, columns } = this;
    const { scanner, start } = record;
    const { width } = this.layout;
    if (!columns.lookAhead(record, lineEnd + scanner.breakLength(lineEnd), isComplete)) return false;
    if (width > 1 && scanner.nextQuote(start, lineEnd) >= 0 && readJoinedAtQuote(this.scratch, start, columns)) {
      Object.assign(record, this.scratch.copy(), { origin: record.origin });
      record.addViolation('joined-records', record.fieldEnd(width - 1), record.end, width);
      return true;
    }
    // Two stray quotes can swallow the lines between them and still read strictly, though not at the right width.
    if (!isStrict || record.end > lineEnd) recover(record, start, width, columns);
    if (width === 0 || record.fieldCount > MAX_FIELDS) return true;
    if (record.fieldCount !== width || record.isGuess) this.explainWidth(start, lineEnd, isComplete);
    if (record.fieldCount < width || record.isGuess) record.mayReach = record.origin + this.farthestReach();
    return true;
  }

  private isComment(start: number): boolean {
    return this.standsAlone(start) || (this.record.fieldCount === 1 && startsLikeNote(this.record));
  }

  private joinLines(isComplete: boolean): boolean {
    const joined = this.joiner.join(this.record, isComplete);
    if (joined) Object.assign(this.record, joined);
    return joined !== undefined;
  }

  /** A faulty record may go on into the next line, and an unclosed field as far as a quote that could close it. */
  private farthestReach(): number {
    const { record } = this;
    const { scanner } = record;
    const unclosed = record.violations.find(({ kind }) => kind === 'unclosed-quote');
    const close = unclosed ? scanner.nextLoneQuote(unclosed.end) : -1;
    return Math.max(record.next, close >= 0 && scanner.endAfterQuote(close) >= 0 ? close : 0);
  }

  private explainWidth(start: number, lineEnd: number, isComplete: boolean): void {
    const { record, columns } = this;
    const { width } = this.layout;
    const surplus = record.fieldCount - width;
    const { hasQuoteFault } = record;
    if (surplus !== 0 && record.end === lineEnd && (hasQuoteFault || record.fieldCount <= width / 2)) {
      this.otherDelimiters ??= new OtherDelimiters(record.scanner, width);
      const other = this.otherDelimiters.find(start);
      // Words in a line that the real delimiter splits soundly are only words.
      const isWords = other === ' ' && !hasQuoteFault && record.fieldCount > 1;
      if (!isWords && record.end - start >= width) record.otherDelimiter = other;
    }
    if (record.otherDelimiter) record.clearViolations();
    else if (surplus === 0) return;
    else if (surplus < 0 && !hasQuoteFault && !this.isComment(start) && this.joinLines(isComplete)) return;

    if (!record.otherDelimiter) {
      let known: { alignment?: Alignment } | undefined;
      record.alignment = () => (known ??= { alignment: align(record, columns) }).alignment;
    }
    if (hasQuoteFault && !record.otherDelimiter) return;
    const own = surplus < 0 ? 'field-count' : this.longRecords.kindOf(record);
    const run = own === 'joined-records' ? undefined : this.sections?.runAt(record, isComplete);
    const isCutOff = surplus < 0 && record.ending === '' && !record.otherDelimiter;
    const kind = isCutOff ? 'truncated-record' : run ? 'width-change' : own;
    const field = Math.min(record.fieldCount, width);
    record.addViolation(kind, record.fieldEnd(field - 1), record.end, field, run === 'continues' && !isCutOff);
  }
}
