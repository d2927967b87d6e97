import { ByteQueue, NO_BYTES } from '../../common/bytes';
import { shapeOf } from '../../columns/value-shape';
import type { RawRecord } from '../record';
import type { Layout, Syntax } from '../syntax';
import { Habits } from './habits';
import { type Cell, type ProfiledColumn, type Stretch, TableProfile } from './table-profile';
import { WEIGHTS } from './weights';

/** Whether a column's field in the schema accepts a value. */
export type ValueTest = (value: string) => boolean;

/** Tells the notes around a table from its records. */
export interface NoteJudge {
  isClearlyNote(record: RawRecord, followsGap: boolean): boolean;
  looksLikeRecord(record: RawRecord): boolean;
  looksLikeValue(record: RawRecord): boolean;
}

/** What the parser is given to learn the columns from. It is used only once a record turns out to be faulty. */
export interface ColumnSource {
  /** The start of the file, from its first record of data. */
  sample(): Stretch;
  /** How many delimiters the sample's records end in as a habit, which needs no other explanation; or 0. */
  usualSurplus: number;
  isHeaderText(line: string): boolean;
  /** Whether a record is all names, and is not the table's own header again. */
  couldBeHeader(record: RawRecord): boolean;
  /** Whether some column has a name in `first`, and only numbers, dates or times below it. */
  namesTypedColumn(first: RawRecord, below: readonly RawRecord[]): boolean;
  /** A judge that knows only the sample's records above this offset, so that no line is compared with itself. */
  notesBelow(offset: number): NoteJudge;
  /** By column, if there is a schema. */
  tests(): readonly (ValueTest | undefined)[];
}

const SAMPLED_RECORDS = 400;
/** A sorted file changes as it goes, so past the sample, the records that follow a fault are learnt too. */
const NEARBY_RECORDS = 24;
const NEARBY_BYTES = 8 * 1024;
/** The faults in each block of this size share those records, which keeps the work linear. Wide tables have larger blocks. */
const BLOCK_SIZE = 32 * 1024;
export const USUAL_WIDTH = 20;

/** Most records of most files are sound, which counts as much as this many records of the file at hand. */
const ASSUMED_SOUND_RECORDS = 20;

const EMPTY_CELL: Cell = { shape: shapeOf(NO_BYTES, 0, 0), isEnclosed: false, needsQuotes: false };

/** All that is known of a table's columns at the record being read. */
export class Columns {
  readonly width: number;
  /** How many fields a sound record has. That is more than the width if the records end in delimiters as a habit. */
  readonly fieldCount: number;
  readonly lineEnding: string;
  private learnt: { profile: TableProfile; tests: readonly (ValueTest | undefined)[] } | undefined;
  private readonly nearbyBytes = new ByteQueue();
  private knownHabits = new Habits();
  private nearby: { block: number; offset: number; stretch: Stretch; profile?: TableProfile } | undefined;

  constructor(
    readonly source: ColumnSource,
    readonly syntax: Syntax,
    layout: Layout,
    private readonly learnHabits: (columns: Columns, faultyStarts: readonly number[]) => Habits,
  ) {
    this.width = layout.width;
    this.fieldCount = layout.width + source.usualSurplus;
    this.lineEnding = layout.lineEnding;
  }

  /** Keeps the bytes after a faulty line, to learn from them later. Returns false if they have not all come yet. */
  lookAhead({ scanner, origin }: RawRecord, from: number, isComplete: boolean): boolean {
    const block = Math.floor((origin + from) / (BLOCK_SIZE * Math.ceil(this.width / USUAL_WIDTH)));
    if (this.nearby?.block === block) return true;
    const isLast = scanner.atEnd(from + NEARBY_BYTES);
    if (scanner.sawEnd && !isComplete) return false;
    this.nearbyBytes.push(scanner.bytes.subarray(from, Math.min(scanner.end, from + NEARBY_BYTES)));
    const bytes = this.nearbyBytes.takeAll();
    this.nearby = { block, offset: origin + from, stretch: { bytes, start: 0, isLast, followsFault: true } };
    return true;
  }

  /** Where the first record of data starts in the decoded file. */
  get dataStart(): number {
    return this.source.sample().start;
  }

  /** The column as the sample shows it. */
  sampled(column: number): ProfiledColumn {
    return this.profile.columns[column];
  }

  /** `textOf` gives the cell's value, for a schema to test. */
  fit(column: number, cell: Cell, textOf: () => string): number {
    const { profile, tests } = this.learn();
    const sampled = profile.columns[column].fit(cell);
    const near = this.nearbyProfile(profile)?.columns[column].fit(cell);
    // The log of the mean of the two chances.
    const fit =
      near === undefined ? sampled : Math.max(sampled, near) + Math.log((1 + Math.exp(-Math.abs(sampled - near))) / 2);
    return tests[column]?.(textOf()) === false ? fit - WEIGHTS.againstSchema : fit;
  }

  /** What it costs for a field that was left out to be in this column, whether it was empty or had a value. */
  costOfLostField(column: number, most: number = WEIGHTS.lostValue): number {
    return Math.min(most, -this.fit(column, EMPTY_CELL, () => ''));
  }

  get habits(): Habits {
    this.learn();
    return this.knownHabits;
  }

  /** What the sound records of the sample show. */
  get profile(): TableProfile {
    return this.learn().profile;
  }

  /** How unlikely it is that one more record has the wrong width, going by the sample. */
  get costOfFaultyRecord(): number {
    const { recordCount, faultyStarts } = this.profile;
    return Math.min(
      WEIGHTS.faultyRecord,
      Math.log(1 + (recordCount + ASSUMED_SOUND_RECORDS) / (faultyStarts.length + 1)),
    );
  }

  private learn(): NonNullable<Columns['learnt']> {
    if (this.learnt) return this.learnt;
    const profile = new TableProfile(this.source.sample(), this.syntax, this.fieldCount, SAMPLED_RECORDS);
    this.learnt = { profile, tests: this.source.tests() };
    // The habits must not depend on which fault came first, so they are learnt from the sample alone.
    const { nearby } = this;
    this.nearby = undefined;
    this.knownHabits = this.learnHabits(this, profile.faultyStarts);
    this.nearby = nearby;
    return this.learnt;
  }

  private nearbyProfile(sampled: TableProfile): TableProfile | undefined {
    const { nearby } = this;
    if (!nearby || nearby.offset <= sampled.end) return undefined;
    nearby.profile ??= new TableProfile(nearby.stretch, this.syntax, this.fieldCount, NEARBY_RECORDS);
    return nearby.profile.recordCount > 0 ? nearby.profile : undefined;
  }
}
