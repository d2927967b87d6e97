import { readOneLine, readStrictly } from '../fields';
import { RawRecord } from '../record';
import { type Layout, MAX_FIELDS } from '../syntax';
import { needsRecovery, type ViolationKind } from '../violation';
import { adopt } from './adopt';
import type { Columns } from './columns';
import { findEnclosedLines } from './enclosed-lines';
import { MOST_SLIPS } from './field-ends';
import { FieldReader } from './field-readings';
import { FieldScores } from './field-scores';
import { startsLikeNote } from './footer';
import { shortLineFollows } from './lines';
import { hasSlip, type Reading } from './reading';
import { recover, recoverOneLine } from './recovery';
import { THOROUGH_WORK } from './sample-habits';
import { LONGEST_RECORD, Search } from './search';
import type { Sections } from './sections';
import { leadOfRecords } from './swallowed-records';
import { textQuotesOf } from './text-quotes';
import { WEIGHTS } from './weights';

const UNDOUBLED = ['undoubledQuote', 'backslashQuote'] as const;
/** A reading by habit is taken if at most this share of its values does not fit. */
const MISFIT_SHARE = 0.02;
const JUDGED_LAST_VALUES = 20;
/** After this many enclosed values in a row have proved not to be records, no more are tested. */
const MOST_TESTED_VALUES = 200;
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
  private readonly reader: FieldReader;
  private outcome: Outcome | undefined;
  private isNextLineShort = false;
  private faultyCount = 0;
  private work = 0;
  /** The searches on request have a budget of their own, so that they never change how the file is read. */
  private readonly requested = { work: 0 };
  /** Lines before this offset of the decoded file may belong to an earlier record, so no reading of them is clear. */
  private doubtfulTo = 0;
  /** How many enclosed values in a row proved not to be records, and the offset of the latest, which may be read again. */
  private tested = { count: 0, offset: -1 };

  constructor(
    private readonly record: RawRecord,
    private readonly layout: Layout,
    private readonly columns: Columns,
    private readonly sections: Sections | undefined,
    private readonly standsAlone: (start: number) => boolean,
  ) {
    this.scratch = new RawRecord(record.scanner);
    this.reader = new FieldReader(record.scanner);
  }

  /** Keeps what the record's search found. If `isRead` is false, it drops that, since the record will be read again. */
  settle(isRead: boolean): void {
    const { outcome } = this;
    this.outcome = undefined;
    if (!outcome || !isRead) return;
    this.faultyCount++;
    this.work += outcome.work;
    this.doubtfulTo = Math.max(this.doubtfulTo, outcome.doubtfulTo);
    const { reading } = outcome;
    if (reading && this.record.offset >= this.columns.habits.learntTo) this.columns.habits.add(reading);
  }

  /**
   * A record that reads well may still have a line break in its last value. Returns false if more bytes must come first.
   * It changes nothing if a sound record comes next, since the skim would have passed over both.
   */
  checkSoundRecord(isComplete: boolean, seesFileEnd: boolean): boolean {
    const { record, layout, columns } = this;
    if (!this.checkEnclosedLines(isComplete)) return false;
    if (record.has('swallowed-records')) return true;
    this.isNextLineShort = shortLineFollows(record.scanner, record.next, layout.width);
    if (layout.width > 1 && !this.mayGoOn()) return true;
    if (record.ending !== layout.lineEnding && record.ending !== '') record.mayReach = record.origin + record.next;
    const isNextLineCut = record.scanner.sawEnd && !seesFileEnd;
    if (layout.width === 1 || isNextLineCut) return true;
    // The header waits too. A baseline of version 1 looks for the lines above a fault in the parser's window.
    if (!columns.lookAhead(record, record.next, isComplete)) return false;
    if (record.offset < columns.dataStart) return true;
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
    this.isNextLineShort = shortLineFollows(scanner, record.next, width);
    if (this.isNextLineShort && scanner.sawEnd && !isComplete) return false;
    this.outcome = { work: 0, doubtfulTo: 0 };
    if (record.fieldCount > MAX_FIELDS) return true;
    const isOneLine = record.end === lineEnd;
    if (isOneLine && !this.needsSearch(isStrict))
      this.onRequest(() => (this.onlyOmits ? this.findByHabit() : this.findAlone()));
    else if (isOneLine && !isStrict && this.readsByHabit()) this.onRequest(() => this.findByHabit());
    else {
      const reading = this.search();
      // Lines with no misplaced quote are joined only if that is clear, or if only the last line is in doubt.
      const isJoined =
        reading &&
        (reading.isClear || (reading.rival && reading.rival.end > lineEnd && reading.rival.end !== reading.end));
      const spoilsWidth =
        reading &&
        record.fieldCount === width &&
        (!reading.isClear || record.offset < columns.dataStart) &&
        (reading.fields.length < width || hasSlip(reading, 'missing'));
      if (!reading?.fields.length || spoilsWidth) {
        if (!isStrict) (reading ? recoverOneLine : recover)(record, start);
      } else if (!isStrict || record.end > lineEnd || (isJoined && reading.end > lineEnd)) this.take(reading);
      if (reading?.end === record.end) record.reading = () => reading;
      this.markOneCause(reading);
    }
    if (record.fieldCount !== width && !record.hasQuoteFault) this.addWidthViolation(isComplete);
    if (record.fieldCount < width || record.isGuess) record.mayReach = origin + this.farthestReach();
    return true;
  }

  get seeksSwallowedRecords(): boolean {
    return this.tested.count < MOST_TESTED_VALUES;
  }

  /** Adds a violation if two stray quotes have made one record of several. Returns false if more bytes must come first. */
  private checkEnclosedLines(isComplete: boolean): boolean {
    const { record, columns, tested } = this;
    const lines = this.seeksSwallowedRecords ? findEnclosedLines(record) : undefined;
    if (!lines || record.offset < columns.dataStart) return true;
    if (!columns.lookAhead(record, record.next, isComplete)) return false;
    const isValue = leadOfRecords(record, lines, columns) < WEIGHTS.clearLead;
    if (record.offset > tested.offset) this.tested = { count: isValue ? tested.count + 1 : 0, offset: record.offset };
    if (isValue) return true;
    const open = record.fieldStart(lines.field);
    record.addViolation('swallowed-records', open, open + record.scanner.quote.length, lines.field);
    record.mayReach = record.offsetOf(record.end);
    return true;
  }

  private trustsHabits(work: number = this.work): boolean {
    return (this.faultyCount >= THOROUGH_RECORDS || work >= THOROUGH_WORK) && this.columns.habits.settled.size > 0;
  }

  /** Whether the record is short, and the writer's one habit is to omit last fields. */
  private get onlyOmits(): boolean {
    if (this.record.fieldCount >= this.layout.width || !this.trustsHabits(this.requested.work)) return false;
    const { settled } = this.columns.habits;
    return settled.size === 1 && settled.has('omitted');
  }

  /** Reads the line in the plainest way, if the writer never doubles quotes. Returns whether that gives a whole record. */
  private readsByHabit(): boolean {
    const { record, columns } = this;
    const { start, end } = record;
    if (!this.trustsHabits() || !UNDOUBLED.some((kind) => columns.habits.isSettled(kind, 0))) return false;
    recover(record, start);
    if (record.end === end && record.fieldCount === this.layout.width && !record.has('unclosed-quote')) return true;
    readOneLine(record, start);
    return false;
  }

  /** Whether a line follows that is too short for a record, and short enough to carry on this one. */
  private mayGoOn(): boolean {
    const { record, scratch, columns } = this;
    const { width } = this.layout;
    if (!this.isNextLineShort) return false;
    const omits = this.trustsHabits() && columns.habits.isSettled('omitted', 0);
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
      const contentStart = record.fieldStart(field);
      const contentEnd = record.fieldEnd(field);
      const quotes = textQuotesOf(scanner, { contentStart, contentEnd });
      const mayClose = quotes.inchMarks > 0 && scanner.isQuote(contentEnd - scanner.quote.length);
      return start > scanner.skipSpaces(contentStart) && quotes.strays === 0 && !mayClose;
    });
  }

  /** Puts the search off until a finding is worded or fixed. */
  private onRequest(find: () => Reading | undefined): void {
    let known: { reading?: Reading } | undefined;
    this.record.reading = () => (known ??= { reading: find() }).reading;
  }

  private findAlone(): Reading | undefined {
    return this.find(this.record.next, this.requested);
  }

  /** No search is needed if the writer's habits leave one way to read each field, and no quote is a stray. */
  private findByHabit(): Reading | undefined {
    const { record, columns } = this;
    const { scanner, end } = record;
    const reading: Reading = { fields: [], slips: [], end, misfitCount: 0, isClear: record.offset >= this.doubtfulTo };
    for (let column = 0; column < record.fieldCount; column++) {
      let fields = this.reader.readings(record.fieldStart(column), record.fieldEnd(column), column);
      if (fields.length !== 1 || fields[0].slips.length > 0)
        fields = fields.filter(({ slips }) => slips.every(({ kind }) => columns.habits.isSettled(kind, column)));
      if (fields.length !== 1 || (fields[0].slips.length > 0 && textQuotesOf(scanner, fields[0]).strays > 0))
        return this.findAlone();
      reading.fields.push(fields[0]);
      for (const slip of fields[0].slips) reading.slips.push(slip);
    }
    if (record.fieldCount === this.layout.width) return reading;
    // A field that was lost earlier in the record would have moved the last values into the wrong columns.
    const scores = new FieldScores(scanner, columns);
    const last = reading.fields.filter((field) => field.end > field.start).slice(-JUDGED_LAST_VALUES);
    const lacking = Math.min(MOST_SLIPS, this.layout.width - record.fieldCount);
    for (const field of last) {
      const gain = scores.of(field)?.gain() ?? 0;
      for (let shift = 1; gain < -WEIGHTS.misfit && shift <= lacking; shift++)
        if ((scores.of({ ...field, column: field.column + shift })?.gain() ?? 0) > gain + WEIGHTS.misfit)
          return this.findAlone();
    }
    reading.slips.push({ kind: 'omitted', start: end, end, field: record.fieldCount });
    return reading;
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
    const { scanner, start, end, offset } = record;
    if (end - start > LONGEST_RECORD || columns.width > MOST_COLUMNS) return undefined;
    const isHeader = offset < columns.dataStart;
    const run = (triesOnlyHabits: boolean): Reading | undefined => {
      const search = new Search(scanner, columns, { limit, isHeader, triesOnlyHabits, standsAlone });
      const found = search.run(start);
      if (!triesOnlyHabits) spent.work += search.scores.work;
      return found;
    };
    const work = spent === this.requested ? spent.work : this.work;
    const isInBudget = work < FREE_WORK + WORK_PER_BYTE * offset;
    let reading = this.trustsHabits(work) ? run(true) : undefined;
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
      reading.isClear && reading.slips.every(({ kind }) => kind === 'bareQuote') && columns.profile.recordCount > 0;
    record.isGuess = !isText;
  }

  /** If misplaced quotes leave the record's fields in doubt, only the first of them becomes a finding. */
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
    // One field too many has many causes, so then the two best readings may agree by chance.
    const other = reading?.rival && surplus === 1 ? undefined : (reading?.rival ?? reading);
    if (reading && other && hasSlip(reading, 'joined') && hasSlip(other, 'joined')) return 'joined-records';
    if (reading?.isClear)
      return reading.slips.every(({ kind }) => kind === 'trailing' || kind === 'omitted')
        ? 'trailing-delimiter'
        : 'field-count';
    return record.trailingEmptyFields(surplus) === surplus ? 'trailing-delimiter' : 'field-count';
  }
}
