import { ColumnProfile } from '../../columns/column-profile';
import { SPACE } from '../../common/bytes';
import { LOWER, shapeOf, type ValueShape } from '../../columns/value-shape';
import { readStrictly } from '../fields';
import { RawRecord } from '../record';
import { Scanner } from '../scanner';
import type { Syntax } from '../syntax';
import { fieldWithLineBreak, findEnclosedLines } from './enclosed-lines';

/** The chance that a value is enclosed when nothing is known: for one with text, and for an empty one. */
const ENCLOSURE_PRIORS = [0.5, 0.05];

/** One field, as a profile sees it. */
export interface Cell {
  shape: ValueShape;
  isEnclosed: boolean;
  /** It holds a delimiter, a quote or a line break, so that its quotes say nothing about its column. */
  needsQuotes: boolean;
}

function cellOf(record: RawRecord, field: number): Cell {
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  const isEnclosed = record.isEnclosed(field);
  const needsQuotes = isEnclosed && record.scanner.hasToken(record.bytes, start, end);
  return { shape: shapeOf(record.bytes, start, end, record.scanner.quote[0]), isEnclosed, needsQuotes };
}

export class ProfiledColumn {
  readonly values = new ColumnProfile();
  /** How often values that need no quotes are enclosed: those with text, and empty ones. */
  private readonly enclosure = ENCLOSURE_PRIORS.map((prior) => ({ enclosed: 0, total: 0, prior }));
  hasEnclosedValue = false;
  /** It has values, and none of them has a small letter or a space. It is undefined while all are empty. */
  holdsNoWords: boolean | undefined = undefined;
  /** How many of its values hold a quote. */
  quotingCount = 0;
  /** How many records have their first line break in this column. */
  multilineCount = 0;

  add({ shape, isEnclosed, needsQuotes }: Cell): void {
    this.values.add(shape);
    if (shape.runs.length > 0 && this.holdsNoWords !== false)
      this.holdsNoWords = !shape.runs.some((run) => run === LOWER || run === SPACE);
    this.hasEnclosedValue ||= isEnclosed;
    if (needsQuotes) return;
    const counts = this.enclosure[Number(shape.runs.length === 0)];
    counts.total++;
    counts.enclosed += Number(isEnclosed);
  }

  /** How unlikely it is that a value holds a quote. */
  get costOfQuote(): number {
    return Math.log((this.values.size + 1) / (this.quotingCount + 0.5));
  }

  fit({ shape, isEnclosed, needsQuotes }: Cell): number {
    const { enclosed, total, prior } = this.enclosure[Number(shape.runs.length === 0)];
    const chance = (enclosed + prior / 2) / (total + 0.5);
    return this.values.fit(shape) + (needsQuotes ? 0 : Math.log(isEnclosed ? chance : 1 - chance));
  }
}

/** A stretch of a file that starts at a record of data. */
export interface Stretch {
  bytes: Uint8Array;
  start: number;
  /** The file ends where these bytes do. */
  isLast: boolean;
  followsFault?: boolean;
}

const MOST_CELLS = 20_000;
const MOST_FAULTY_RECORDS = 50;

/** What each column holds, learnt from the sound records of a stretch. */
export class TableProfile {
  readonly columns: ProfiledColumn[];
  /** Where the first faulty lines start. A sound record before a line of one field is among them, since it may go on there. */
  readonly faultyStarts: number[] = [];
  recordCount = 0;
  enclosesValues = false;
  /** Where learning stopped. */
  readonly end: number;

  constructor(
    { bytes, start, isLast, followsFault = false }: Stretch,
    syntax: Syntax,
    width: number,
    mostRecords: number,
  ) {
    this.columns = Array.from({ length: width }, () => new ProfiledColumn());
    const scanner = new Scanner(syntax, true);
    const record = new RawRecord(scanner);
    const most = Math.min(mostRecords, Math.ceil(MOST_CELLS / width));
    // A record beside a fragment of a line, or after a misplaced quote, may be part of a value. One between two stray
    // quotes may be several records. These are not learnt, since they will be judged against what is learnt.
    let waiting: RawRecord | undefined;
    let followsFragment = followsFault;
    let at = start;
    while (at < bytes.length && this.recordCount < most) {
      scanner.look(bytes, bytes.length);
      const isStrict = readStrictly(record, at);
      if (isStrict && scanner.sawEnd && !isLast) break;
      const isSound = isStrict && record.fieldCount === width;
      const endsLikeText = waiting !== undefined && bytes[waiting.fieldStart(width - 1)] === SPACE;
      const isFragment = isStrict && !isSound && record.end > at && record.fieldCount < (endsLikeText ? width : 2);
      if (waiting && !isFragment) this.add(waiting);
      if (!isSound && this.faultyStarts.length < MOST_FAULTY_RECORDS && !scanner.endsLine(at))
        this.faultyStarts.push(...(waiting && isFragment ? [waiting.start, at] : [at]));
      const multilineField = isSound ? fieldWithLineBreak(record) : -1;
      if (multilineField >= 0) this.columns[multilineField].multilineCount++;
      const mayBeSeveral = multilineField >= 0 && findEnclosedLines(record) !== undefined;
      waiting = isSound && !followsFragment && !mayBeSeveral ? record.copy() : undefined;
      followsFragment = isFragment || !isStrict;
      // A record of several lines is passed over as a whole, unless its quotes may be two strays.
      at = isStrict && Math.abs(record.fieldCount - width) <= 1 ? record.next : scanner.nextLine(at);
    }
    // If learning stopped before the end of the file, the next line may still be a fragment.
    if (waiting && isLast && at >= bytes.length) this.add(waiting);
    this.end = at;
  }

  private add(record: RawRecord): void {
    this.recordCount++;
    this.columns.forEach((column, field) => {
      column.add(cellOf(record, field));
      this.enclosesValues ||= column.hasEnclosedValue;
      if (record.scanner.nextQuote(record.contentStart(field), record.contentEnd(field)) >= 0) column.quotingCount++;
    });
  }
}
