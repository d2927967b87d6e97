import { mixed } from '../../columns/value-shape';
import type { RawRecord } from '../record';
import { CellScores, type Score } from './cell-scores';
import type { Columns } from './columns';
import { WEIGHTS, WIDTH_FAULT, type WidthFault } from './weights';

/** One fault that a reading assumes. */
export interface Step {
  fault: WidthFault;
  /** The first of the record's fields that it is about. For a lost field, the one that follows the gap. */
  field: number;
  /** How many of the record's fields it takes. */
  fieldCount: number;
  /** The first of the table's columns that it is about. */
  column: number;
  /** How many columns it fills. */
  columnCount: number;
  /** Where a field that holds two values is cut. */
  cutAt?: number;
}

/** The best way to put a record's fields into the table's columns. */
export interface Alignment {
  steps: Step[];
  /** Its score; or that of the line being no record at all, if that is higher. */
  score: number;
  /** It leads every reading with another result clearly, and its values fit their columns. */
  isClear: boolean;
}

/** A reading of a record's first fields. */
interface Path {
  score: number;
  identity: number;
  misfits: number;
  step?: Step;
  /** The nearest earlier path that has a step. */
  earlier?: Path;
}

/** Bounds that keep the work a fixed multiple of the record's length. */
const LONGEST_RECORD = 64 * 1024;
const MOST_COLUMNS = 4000;
const MOST_SURPLUS = 64;
/** A record that is wrong by more fields than this is only read as having one fault. */
const MOST_FAULTS = 8;
/** Real records have the odd unusual value, so this share of the cells may misfit. */
const MISFIT_SHARE = 0.2;
/** Of the fields that a record omits at its end, only this many are scored. */
const SCORED_OMISSIONS = 8;

const NOTHING: Score = { fit: 0, isMisfit: false, identity: 0 };

/** Finds the two best readings with different results, by dynamic programming over fields and columns. */
class Search {
  private readonly scores: CellScores;
  private readonly surplus: number;
  private readonly hasOneFault: boolean;
  /** The two best paths to each pair of a field and a column. */
  private readonly paths = new Map<number, Path[]>();

  constructor(
    private readonly record: RawRecord,
    private readonly columns: Columns,
  ) {
    this.scores = new CellScores(record, columns);
    this.surplus = record.fieldCount - columns.width;
    this.hasOneFault = Math.abs(this.surplus) > MOST_FAULTS;
  }

  run(notRecordCost: number): Alignment {
    const { record, columns, surplus } = this;
    this.paths.set(0, [{ score: 0, identity: 0, misfits: 0 }]);
    // Every fault moves the fields the same way, so a field is never further from its column than the surplus.
    const shifts = this.hasOneFault
      ? [0, Math.abs(surplus)]
      : Array.from({ length: Math.abs(surplus) + 1 }, (_, shift) => shift);
    for (let index = 0; index <= Math.min(record.fieldCount, columns.width); index++) {
      for (const shift of shifts) {
        const [field, column] = surplus > 0 ? [index + shift, index] : [index, index + shift];
        if (this.paths.has(this.keyOf(field, column))) this.extend(field, column, Math.abs(surplus) - shift);
      }
    }
    const [best, second] = this.paths.get(this.keyOf(record.fieldCount, columns.width)) ?? [];
    const asText = this.scores.asText() - notRecordCost;
    const steps: Step[] = [];
    for (let path: Path | undefined = best; path; path = path.earlier) if (path.step) steps.unshift(path.step);
    const rival = Math.max(asText, (second?.score ?? -Infinity) + this.unearnedLead(steps.at(-1)));
    const lead = (best?.score ?? -Infinity) - rival;
    const isClear = lead >= WEIGHTS.clearLead && best.misfits <= Math.round(MISFIT_SHARE * record.fieldCount);
    return { steps, score: Math.max(asText, best?.score ?? -Infinity), isClear };
  }

  /** Writers omit last fields that are empty. A value is no more likely to be lost there than in any other column. */
  private unearnedLead(last: Step | undefined): number {
    const losesValue = last?.fault === 'omitted' && this.columns.isNeverEmpty(last.column);
    return losesValue ? WIDTH_FAULT.missing - WIDTH_FAULT.omitted : 0;
  }

  private keyOf(field: number, column: number): number {
    return field * (this.columns.width + 1) + column;
  }

  /** `left` is how many fields the rest of the record is still wrong by. */
  private extend(field: number, column: number, left: number): void {
    if (field < this.record.fieldCount && column < this.columns.width)
      this.advance(field, column, field + 1, column + 1, this.scores.inColumn(field, column));
    if (left > 0 && this.surplus > 0) this.extendLong(field, column, left);
    if (left > 0 && this.surplus < 0) this.extendShort(field, column, left);
  }

  private extendLong(field: number, column: number, left: number): void {
    const { record, scores } = this;
    const take = (fault: WidthFault, fieldCount: number, columnCount: number, score: Score | undefined): void =>
      score && this.take({ fault, field, fieldCount, column, columnCount }, score);
    if (column === this.columns.width) {
      let fit = 0;
      for (let rest = field; rest < record.fieldCount; rest++) fit += scores.outsideColumns(rest);
      if (record.trailingEmptyFields(left) === left) return take('trailing', left, 0, NOTHING);
      return take('extra', left, 0, { fit, isMisfit: false, identity: -1 });
    }
    if (!this.hasOneFault && scores.isEmpty(field)) take('doubled', 1, 0, NOTHING);
    else if (!this.hasOneFault)
      take('extra', 1, 0, { fit: scores.outsideColumns(field), isMisfit: false, identity: -1 });
    // A field that is enclosed kept its quotes, so it is a whole value.
    for (let last = field; last <= field + left && record.openingQuote(last) < 0; last++) {
      if (last === field || (this.hasOneFault && last < field + left)) continue;
      const count = last - field + 1;
      take('split', count, 1, scores.merged(field, last, column));
      if (record.scanner.syntax.delimiter !== ',') continue;
      if (count === 2) take('decimal', count, 1, scores.asNumber(field, last, column, 'decimal'));
      take('thousands', count, 1, scores.asNumber(field, last, column, 'thousands'));
    }
  }

  private extendShort(field: number, column: number, left: number): void {
    const { columns } = this;
    if (field === this.record.fieldCount) {
      let fit = 0;
      for (let lost = 0; lost < Math.min(left, SCORED_OMISSIONS); lost++) fit += columns.fitOfLostField(column + lost);
      fit = Math.max(fit, -WEIGHTS.lostLastValues);
      return this.take({ fault: 'omitted', field, fieldCount: 0, column, columnCount: left }, { ...NOTHING, fit });
    }
    if (this.hasOneFault) return;
    this.take(
      { fault: 'missing', field, fieldCount: 0, column, columnCount: 1 },
      { ...NOTHING, fit: columns.fitOfLostField(column) },
    );
    // Trying every cut of every field is slow, so it is done only where one lost delimiter explains the record.
    for (const cut of this.surplus === -1 ? this.scores.cuts(field, column, column + 1).slice(0, 2) : [])
      this.take({ fault: 'glued', field, fieldCount: 1, column, columnCount: 2, cutAt: cut.at }, cut);
  }

  private take(step: Step, score: Score): void {
    const { fault, field, fieldCount, column, columnCount } = step;
    const fit = score.fit - this.columns.costOf(fault, column);
    this.advance(field, column, field + fieldCount, column + columnCount, { ...score, fit }, step);
  }

  private advance(field: number, column: number, toField: number, toColumn: number, score: Score, step?: Step): void {
    const key = this.keyOf(toField, toColumn);
    const best = this.paths.get(key) ?? [];
    // Empty values and fields that are dropped add nothing to the identity, and every other value adds its column.
    const addsValue = score.identity !== 0;
    for (const from of this.paths.get(this.keyOf(field, column)) ?? []) {
      const path: Path = {
        score: from.score + score.fit,
        identity: addsValue ? mixed(mixed(from.identity, column), score.identity) : from.identity,
        misfits: from.misfits + Number(score.isMisfit),
        step,
        earlier: from.step ? from : from.earlier,
      };
      const twin = best.findIndex(({ identity }) => identity === path.identity);
      if (twin < 0) best.push(path);
      else if (path.score > best[twin].score) best[twin] = path;
    }
    this.paths.set(key, best.sort((a, b) => b.score - a.score).slice(0, 2));
  }
}

/** Whether a record is small enough to be scored against the columns. */
export function canScore({ start, end }: RawRecord, { width }: Columns): boolean {
  return end - start <= LONGEST_RECORD && width <= MOST_COLUMNS;
}

/** Explains a record of the wrong width. Undefined if it is too large to search. */
export function align(
  record: RawRecord,
  columns: Columns,
  notRecordCost: number = WEIGHTS.notRecord,
): Alignment | undefined {
  if (!canScore(record, columns) || record.fieldCount - columns.width > MOST_SURPLUS) return undefined;
  return new Search(record, columns).run(notRecordCost);
}

/** The score of a line as a record by itself, whatever its width. */
export function scoreAlone(record: RawRecord, columns: Columns, notRecordCost?: number): number {
  if (record.start === record.end) return -WEIGHTS.blankLine;
  if (record.fieldCount === columns.width) return new CellScores(record, columns).ofWholeRecord();
  return align(record, columns, notRecordCost)?.score ?? -Infinity;
}
