import { ColumnProfile } from '../../columns/column-profile';
import { shapeOf, type ValueShape } from '../../columns/value-shape';
import { readStrictly } from '../fields';
import { RawRecord } from '../record';
import { Scanner } from '../scanner';
import type { Syntax } from '../syntax';
import { fieldWithLineBreak, findEnclosedLines } from './enclosed-lines';

/** How often a column's values are enclosed, among those that do not need it. */
class Enclosure {
  private enclosed = 0;
  private total = 0;

  add(isEnclosed: boolean): void {
    this.total++;
    if (isEnclosed) this.enclosed++;
  }

  fit(isEnclosed: boolean): number {
    return Math.log(((isEnclosed ? this.enclosed : this.total - this.enclosed) + 0.25) / (this.total + 0.5));
  }
}

/** One field, as a profile sees it. */
export interface Cell {
  shape: ValueShape;
  isEnclosed: boolean;
  /** It holds a delimiter, a quote or a line break, so that its quotes say nothing about its column. */
  needsQuotes: boolean;
}

export function cellOf(record: RawRecord, field: number): Cell {
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  const isEnclosed = record.isEnclosed(field);
  const needsQuotes = isEnclosed && record.scanner.hasToken(record.bytes, start, end);
  return { shape: shapeOf(record.bytes, start, end), isEnclosed, needsQuotes };
}

export class ProfiledColumn {
  readonly values = new ColumnProfile();
  /** For values with text, and for empty ones. */
  private readonly enclosure = [new Enclosure(), new Enclosure()];
  hasEnclosedValue = false;
  /** How many records have their first line break in this column. */
  multilineCount = 0;
  /** Its first value that is not empty. */
  example: string | undefined;

  add({ shape, isEnclosed, needsQuotes }: Cell): void {
    this.values.add(shape);
    if (!needsQuotes) this.enclosure[Number(shape.runs.length === 0)].add(isEnclosed);
    this.hasEnclosedValue ||= isEnclosed;
  }

  fit({ shape, isEnclosed, needsQuotes }: Cell): number {
    return this.values.fit(shape) + (needsQuotes ? 0 : this.enclosure[Number(shape.runs.length === 0)].fit(isEnclosed));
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
const LONGEST_EXAMPLE = 200;

/** What each column holds, learnt from the sound records of a stretch. */
export class TableProfile {
  readonly columns: ProfiledColumn[];
  /** Some of the stretch's records that have the wrong width. */
  readonly faulty: RawRecord[] = [];
  recordCount = 0;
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
    // A record beside a line of one field, or after a misplaced quote, may be part of a value. It must not be the
    // evidence for itself. Nor must one that may be several records between two stray quotes.
    let waiting: RawRecord | undefined;
    let followsFragment = followsFault;
    let at = start;
    while (at < bytes.length && this.recordCount < most) {
      scanner.look(bytes, bytes.length);
      const isStrict = readStrictly(record, at);
      if (isStrict && scanner.sawEnd && !isLast) break;
      const isSound = isStrict && record.fieldCount === width;
      const isFragment = isStrict && !isSound && record.fieldCount === 1 && record.end > at;
      if (waiting && !isFragment) this.add(waiting);
      const multilineField = isSound ? fieldWithLineBreak(record) : -1;
      if (multilineField >= 0) this.columns[multilineField].multilineCount++;
      const mayBeSeveral = multilineField >= 0 && findEnclosedLines(record) !== undefined;
      waiting = isSound && !followsFragment && !mayBeSeveral ? record.copy() : undefined;
      followsFragment = isFragment || !isStrict;
      const next = isSound ? record.next : scanner.nextLine(at);
      const isFaulty = isStrict && !isSound && record.next === next && record.end > at;
      if (isFaulty && this.faulty.length < MOST_FAULTY_RECORDS) this.faulty.push(record.copy());
      at = next;
    }
    if (waiting) this.add(waiting);
    this.end = at;
  }

  private add(record: RawRecord): void {
    this.recordCount++;
    this.columns.forEach((column, field) => {
      column.add(cellOf(record, field));
      const length = record.contentEnd(field) - record.contentStart(field);
      if (column.example === undefined && length > 0 && length <= LONGEST_EXAMPLE) column.example = record.value(field);
    });
  }
}
