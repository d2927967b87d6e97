import { readOneLine, readStrictly } from '../fields';
import { RawRecord } from '../record';
import { type Layout, MAX_FIELDS } from '../syntax';
import { needsRecovery, type ViolationKind } from '../violation';
import { adopt } from './adopt';
import type { Columns } from './columns';
import { MOST_SLIPS } from './field-ends';
import { FieldScores } from './field-scores';
import { startsLikeNote } from './footer';
import { shortLineFollows } from './lines';
import { hasSlip, type Reading } from './reading';
import { recover } from './recovery';
import { LONGEST_RECORD, Search } from './search';
import type { Sections } from './sections';
import { checkForSwallowedRecords } from './swallowed-records';
import { textQuotesOf } from './text-quotes';

const UNDOUBLED = ['undoubledQuote', 'backslashQuote'] as const;
/** A reading by habit is taken if at most this share of its values does not fit. */
const MISFIT_SHARE = 0.02;
const MOST_COLUMNS = 4000;
/** After this many faulty records, the slips that the writer is known to make are tried first. */
const THOROUGH_RECORDS = 100;
/** Full searches may do this much work, as `FieldScores` counts it, and this much more for each byte that was read. */
const FREE_WORK = 12_000_000;
const WORK_PER_BYTE = 6;

/** What the search of one record changes for later records. It is kept only once the record has been read in full. */
interface Outcome {
  work: number;
  reading?: Reading;
  doubtfulTo: number;
}

/** Takes the reader's record after its strict reading, searches for its slips where that is needed, and adds its violations. */
export class RecordGuesser {
  private readonly scratch: RawRecord;
  private outcome: Outcome | undefined;
  private faultyCount = 0;
  private work = 0;
  /** The searches on request have a budget of their own, so that they never change how the file is read. */
  private readonly requested = { work: 0 };
  /** Lines before this offset of the decoded file may belong to an earlier record, so no reading of them is clear. */
  private doubtfulTo = 0;

  constructor(
    private readonly record: RawRecord,
    private readonly layout: Layout,
    private readonly columns: Columns,
    private readonly sections: Sections | undefined,
    private readonly standsAlone: (start: number) => boolean,
  ) {
    this.scratch = new RawRecord(record.scanner);
  }

  /** The reader has the record in full, or will read it again when more bytes have come. */
  settle(isRead: boolean): void {
    const { outcome } = this;
    this.outcome = undefined;
    if (!outcome || !isRead) return;
    this.faultyCount++;
    this.work += outcome.work;
    this.doubtfulTo = Math.max(this.doubtfulTo, outcome.doubtfulTo);
    const isLearnt = !outcome.reading || this.record.origin + this.record.start < this.columns.sampleEnd;
    if (outcome.reading && !isLearnt) this.columns.habits.add(outcome.reading);
  }

  /** A record that reads well may still have a line break in its last value. Returns false if more bytes must come first. */
  checkSoundRecord(isComplete: boolean): boolean {
    const { record, layout, columns } = this;
    if (!checkForSwallowedRecords(record, columns, isComplete)) return false;
    if (record.has('swallowed-records')) return true;
    if (layout.width > 1 && !shortLineFollows(record.scanner, record.next, layout.width)) return true;
    if (!columns.lookAhead(record, record.next, isComplete) || (record.scanner.sawEnd && !isComplete)) return false;
    if (layout.width > 1 && !this.mayGoOn()) return true;
    if (record.ending !== layout.lineEnding && record.ending !== '') record.mayReach = record.origin + record.next;
    if (layout.width === 1 || columns.isAboveData(record.origin + record.start)) return true;
    const reading = this.search();
    if (reading?.isClear && reading.end > record.end) this.take(reading);
    return true;
  }

  /** Returns false if more bytes must come first. */
  readFaultyRecord(isStrict: boolean, lineEnd: number, isComplete: boolean): boolean {
    const { record, columns } = this;
    const { scanner, start, origin } = record;
    const { width } = this.layout;
    if (!columns.lookAhead(record, lineEnd + scanner.breakLength(lineEnd), isComplete)) return false;
    if (shortLineFollows(scanner, record.next, width) && scanner.sawEnd && !isComplete) return false;
    this.outcome = { work: 0, doubtfulTo: 0 };
    if (record.fieldCount > MAX_FIELDS) return true;
    if (record.end === lineEnd && (!this.needsSearch(isStrict) || (!isStrict && this.readsByHabit())))
      this.searchOnRequest();
    else {
      const reading = this.search();
      // Lines with no misplaced quote are joined only if that is clear, or if only the last line is in doubt.
      const isJoined =
        reading &&
        (reading.isClear || (reading.rival && reading.rival.end > lineEnd && reading.rival.end !== reading.end));
      const spoilsWidth =
        reading &&
        record.fieldCount === width &&
        (!reading.isClear || columns.isAboveData(origin + start)) &&
        (reading.fields.length < width || hasSlip(reading, 'missing'));
      if (!reading?.fields.length || spoilsWidth) {
        if (!isStrict) (reading ? readOneLine : recover)(record, start);
      } else if (!isStrict || record.end > lineEnd || (isJoined && reading.end > lineEnd)) this.take(reading);
      if (reading?.end === record.end) record.reading = () => reading;
      this.markOneCause(reading);
    }
    if (record.fieldCount !== width && !record.hasQuoteFault) this.addWidthViolation(isComplete);
    if (record.fieldCount < width || record.isGuess) record.mayReach = origin + this.farthestReach();
    return true;
  }

  private get trustsHabits(): boolean {
    return this.faultyCount >= THOROUGH_RECORDS && this.columns.habits.hasSettled;
  }

  /** Reads the line in the plainest way, if the writer never doubles quotes. Returns whether that gives a whole record. */
  private readsByHabit(): boolean {
    const { record, columns } = this;
    const { start, end } = record;
    if (!this.trustsHabits || !UNDOUBLED.some((kind) => columns.habits.isSettled(kind, 0))) return false;
    recover(record, start);
    if (record.end === end && record.fieldCount === this.layout.width && !record.has('unclosed-quote')) return true;
    readOneLine(record, start);
    return false;
  }

  /** Whether a line follows that is too short for a record, and short enough to carry on this one. */
  private mayGoOn(): boolean {
    const { record, scratch } = this;
    const { width } = this.layout;
    if (!shortLineFollows(record.scanner, record.next, width)) return false;
    const { columns } = this;
    const omits = this.trustsHabits && columns.habits.isSettled('omitted', 0);
    if (omits && new FieldScores(record.scanner, columns).startsLikeRecord(record.next)) return false;
    if (!readStrictly(scratch, record.next)) return true;
    return (
      scratch.fieldCount !== width && Math.min(record.fieldCount, width) + scratch.fieldCount <= width + MOST_SLIPS
    );
  }

  /** Whether the search can change where this line's record ends, what its fields are, or which violation it has. */
  private needsSearch(isStrict: boolean): boolean {
    const { record } = this;
    const { fieldCount } = record;
    const { width } = this.layout;
    const surplus = fieldCount - width;
    if (!isStrict) return surplus !== 0 || !this.hasOnlyQuotesOfText() || this.mayGoOn();
    if (surplus < 0) return fieldCount === 1 || record.ending === '' || this.mayGoOn();
    const mayBeJoined = width > 1 && (fieldCount % width === 0 || (fieldCount - 1) % (width - 1) === 0);
    return mayBeJoined || record.trailingEmptyFields(surplus) === surplus || this.mayGoOn();
  }

  /** Whether the misplaced quotes are all quotations or inch marks inside values. */
  private hasOnlyQuotesOfText(): boolean {
    const { record } = this;
    const { scanner } = record;
    return record.violations.every(({ start, field }) => {
      const [contentStart, contentEnd] = [record.fieldStart(field), record.fieldEnd(field)];
      const quotes = textQuotesOf(scanner, { contentStart, contentEnd, innerQuotes: 'plain', addedQuoteAt: -1 });
      const mayClose = quotes.inchMarks > 0 && scanner.isQuote(contentEnd - scanner.quote.length);
      return start > scanner.skipSpaces(contentStart) && quotes.strays === 0 && !mayClose;
    });
  }

  /** Puts the search off until a finding is worded or fixed. */
  private searchOnRequest(): void {
    const { record } = this;
    let known: { reading?: Reading } | undefined;
    record.reading = () => (known ??= { reading: this.find(record.next, this.requested) }).reading;
  }

  private search(): Reading | undefined {
    const { record } = this;
    const { origin, start, scanner } = record;
    const outcome = (this.outcome = { work: 0, doubtfulTo: 0 } as Outcome);
    const isNote = this.standsAlone(start) || (record.fieldCount === 1 && startsLikeNote(record));
    const reading = this.find(isNote && !record.hasQuoteFault ? record.next : Infinity, outcome);
    outcome.reading = reading;
    // A short line after one that is in doubt may be its other half, even if that is not among the two best readings.
    const mayBeHalf = !reading || (reading.rival && record.fieldCount < this.layout.width && this.mayGoOn());
    const reach = Math.max(reading?.end ?? 0, reading?.rival?.end ?? 0, mayBeHalf ? scanner.lineEnd(record.next) : 0);
    if (!reading?.isClear) outcome.doubtfulTo = origin + reach;
    return reading;
  }

  private find(limit: number, spent: { work: number }): Reading | undefined {
    const { record, columns, standsAlone } = this;
    const { scanner, start, end } = record;
    const offset = record.origin + start;
    if (end - start > LONGEST_RECORD || columns.width > MOST_COLUMNS) return undefined;
    const isHeader = columns.isAboveData(offset);
    const run = (triesOnlyHabits: boolean): Reading | undefined => {
      const search = new Search(scanner, columns, { limit, isHeader, triesOnlyHabits, standsAlone });
      const found = search.run(start);
      if (!triesOnlyHabits) spent.work += search.scores.work;
      return found;
    };
    const isInBudget = (spent === this.requested ? spent.work : this.work) < FREE_WORK + WORK_PER_BYTE * offset;
    const triesHabits = (this.faultyCount >= THOROUGH_RECORDS || !isInBudget) && columns.habits.hasSettled;
    let reading = triesHabits ? run(true) : undefined;
    const fits = reading !== undefined && reading.misfitCount <= MISFIT_SHARE * reading.fields.length;
    if (!fits && isInBudget) reading = run(false);
    else if (!fits && reading) reading.isClear &&= reading.slips.every(({ kind }) => kind === 'lineBreak');
    if (reading && offset < this.doubtfulTo) reading.isClear = false;
    return reading;
  }

  private take(reading: Reading): void {
    const { record, columns } = this;
    adopt(record, reading);
    record.reading = () => reading;
    // A quote that is only text leaves the fields as any reader finds them. Sound records must show that it is text.
    const isText =
      reading.isClear && reading.slips.every(({ kind }) => kind === 'bareQuote') && columns.recordCount > 0;
    record.isGuess = !isText;
  }

  /** A misplaced quote that spoils the reading of the record is its one finding. */
  private markOneCause(reading: Reading | undefined): void {
    const { record } = this;
    const isWhole = reading?.slips.every(({ kind }) => kind === 'bareQuote');
    if (record.fieldCount === this.layout.width && (reading?.isClear || isWhole)) return;
    const faults = record.violations.filter(({ kind }) => needsRecovery(kind));
    for (const fault of faults.slice(1)) fault.continues = true;
    record.isGuess ||= faults.length > 0;
  }

  /** A faulty record may go on into the next line, and an unclosed field as far as a quote that could close it. */
  private farthestReach(): number {
    const { record } = this;
    const { scanner } = record;
    const unclosed = record.violations.find(({ kind }) => kind === 'unclosed-quote');
    const close = unclosed ? scanner.nextLoneQuote(unclosed.end) : -1;
    return Math.max(record.next, close >= 0 && scanner.endAfterQuote(close) >= 0 ? close : 0);
  }

  private addWidthViolation(isComplete: boolean): void {
    const { record } = this;
    const { width } = this.layout;
    const run = this.sections?.runAt(record, isComplete);
    const own = this.kindOfWidth();
    const kind = run && own !== 'truncated-record' ? 'width-change' : own;
    const field = Math.min(record.fieldCount, width);
    record.addViolation(kind, record.fieldEnd(field - 1), record.end, field, run === 'continues' && kind !== own);
  }

  private kindOfWidth(): ViolationKind {
    const { record, outcome } = this;
    const surplus = record.fieldCount - this.layout.width;
    const reading = outcome?.reading;
    if (surplus < 0) return record.ending === '' && !reading?.isClear ? 'truncated-record' : 'field-count';
    if (reading && hasSlip(reading, 'joined') && hasSlip(reading.rival ?? reading, 'joined')) return 'joined-records';
    if (reading?.isClear)
      return reading.slips.every(({ kind }) => kind === 'trailing' || kind === 'omitted')
        ? 'trailing-delimiter'
        : 'field-count';
    return record.trailingEmptyFields(surplus) === surplus ? 'trailing-delimiter' : 'field-count';
  }
}
