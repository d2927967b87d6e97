import { mixed } from '../../columns/value-shape';
import { isDigit } from '../../common/bytes';
import { decodeUtf8 } from '../../common/utf8';
import type { Scanner } from '../scanner';
import { type Columns, USUAL_WIDTH } from './columns';
import { type EndListener, listEnds, MOST_SLIPS } from './field-ends';
import { FieldReader } from './field-readings';
import { FieldScores, type Score } from './field-scores';
import { Lines } from './lines';
import { Frontier, type Path, type Place, readingOf } from './paths';
import { hasOnlyQuoteSlips, hasSlip, type ReadField, type Reading, type Slip } from './reading';
import { type SlipKind, SLIPS, WEIGHTS } from './weights';

export interface SearchScope {
  /** The record ends before this offset, whatever the later lines are. */
  limit: number;
  isHeader: boolean;
  /** Only the slips that the writer is known to make are tried. */
  triesOnlyHabits: boolean;
  /** Whether the line at an offset has a meaning of its own, as a comment or a conflict marker has. */
  standsAlone(start: number): boolean;
}

export const WHOLE_SCOPE: SearchScope = {
  limit: Infinity,
  isHeader: false,
  triesOnlyHabits: false,
  standsAlone: () => false,
};

/** The most work of one search, as `FieldScores` counts it. After half of it, later lines are read without slips. */
export const MOST_WORK = 4_000_000;
export const LONGEST_RECORD = 64 * 1024;
const MOST_COUNTED_MISFITS = 4;
/** Of the fields that a record omits at its end, only this many are scored. */
const SCORED_OMISSIONS = 8;
const MOST_LAST_LINES = 40;

/**
 * Finds the two likeliest readings of a record. It goes through the text from field to field, and keeps the two best
 * paths to each place. Readings may end on different lines, so each goes on through later records until all meet.
 */
export class Search implements EndListener {
  readonly scores: FieldScores;
  private readonly lines: Lines;
  private readonly reader: FieldReader;
  private readonly frontier = new Frontier();
  private place!: Place;
  /** How far the readings of the first record reach. */
  private reach = 0;
  private isTooLong = false;
  private startsWithDigit = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly columns: Columns,
    private readonly scope: SearchScope,
  ) {
    this.scores = new FieldScores(scanner, columns, scope.isHeader);
    this.lines = new Lines(scanner, columns.fieldCount);
    this.lines.limit = scope.limit;
    this.reader = new FieldReader(scanner);
  }

  /** Undefined if the record is too large to search, or has no reading within the scope. */
  run(start: number): Reading | undefined {
    const { frontier, lines, scanner } = this;
    const empty: Path = { score: 0, identity: 0, lastSlip: undefined, isFaulty: false, step: undefined, end: -1 };
    this.startsWithDigit = isDigit(scanner.bytes[start]);
    frontier.add(start, 0, true, empty);
    for (let place = frontier.take(); place && !this.isTooLong; place = frontier.take()) {
      if (place.startsLine && place.at > start && place.at >= this.reach) {
        const furthest = frontier.furthest ?? place;
        if (furthest === place || place.at >= lines.limit) return this.choose(place);
        const meeting = furthest.startsLine ? furthest.at : scanner.nextLine(furthest.at);
        if (lines.limit === Infinity) lines.limit = meeting;
      }
      if (this.scores.work > MOST_WORK && place.best.end < 0) return undefined;
      // Two lines share a slip only if they start alike.
      if (place.startsLine && !this.startsAlike(place.at))
        for (const path of place.second ? [place.best, place.second] : [place.best]) {
          path.lastSlip = undefined;
          if (this.columns.profile.recordCount === 0) path.score -= WEIGHTS.unlikeStart;
        }
      this.place = place;
      this.leave(place);
    }
    return undefined;
  }

  allows(kind: SlipKind, column: number): boolean {
    if (this.scores.work > MOST_WORK / 2 && this.place.best.end >= 0) return kind === 'notRecord';
    return !this.scope.triesOnlyHabits || this.columns.habits.isSettled(kind, column);
  }

  mayTakeLine(start: number): boolean {
    const { scope, lines, scanner } = this;
    const { column } = this.place;
    if (scope.isHeader || scope.standsAlone(start)) return false;
    const mayBeRecord = this.columns.profile.recordCount > 0 || this.startsAlike(start);
    if (scope.triesOnlyHabits)
      return this.allows('lineBreak', column) && !(mayBeRecord && this.scores.startsLikeRecord(start));
    const { count, isFaulty } = lines.restFrom(start);
    if (count !== lines.width || isFaulty) return true;
    return column === 0 && !this.columns.source.isHeaderText(decodeUtf8(scanner.bytes, start, scanner.lineEnd(start)));
  }

  onEnd(end: number): void {
    const { scanner, lines } = this;
    const { at, column } = this.place;
    const { width } = lines;
    this.isTooLong ||= end - at > LONGEST_RECORD;
    if (this.isTooLong || end > lines.limit) return;
    const next = end + scanner.delimiter.length;
    const isAtDelimiter = scanner.isDelimiter(end);
    for (const field of this.reader.readings(at, end, column < width ? column : -1)) {
      const score = this.scoreOf(field);
      if (!score) continue;
      if (column === width) this.skipExtra(field, score);
      else if (!isAtDelimiter) this.leaveLine(field, score);
      else {
        this.advance(next, column + 1, field, score);
        if (column === width - 1 && width > 1 && lines.restFrom(next).count % width === 0)
          this.advance(next, 0, field, score, { kind: 'joined', start: end, end: next, field: column });
      }
    }
  }

  onCut(end: number, next: number, kind: SlipKind): void {
    const { scanner } = this;
    const { at, column } = this.place;
    if (end < at || !this.allows(kind, column)) return;
    const isBesideQuote = end === next && (scanner.isQuote(end) || scanner.isQuote(end - scanner.quote.length));
    const opensSwapped = scanner.isQuote(next) && scanner.isDelimiter(next + scanner.quote.length);
    for (const field of this.reader.readings(at, end, column)) {
      const score = this.scoreOf(field);
      // A delimiter that was swapped with a quote is paid for by that field.
      const isSwapped = kind === 'lostDelimiter' && (opensSwapped || field.slips.at(-1)?.kind === 'swapped');
      const slip = isSwapped ? undefined : { kind, start: end, end: next, field: column };
      const nextColumn = kind === 'joined' ? 0 : column + 1;
      if (score) this.advance(next, nextColumn, field, score, slip, isBesideQuote ? -WEIGHTS.besideQuote : 0);
    }
  }

  private startsAlike(lineStart: number): boolean {
    return isDigit(this.scanner.bytes[lineStart]) === this.startsWithDigit;
  }

  /** Takes every step that starts at this place. */
  private leave({ at, column, startsLine }: Place): void {
    const { scanner, lines, columns } = this;
    const { width } = lines;
    const { end, count, recordEnd } = lines.restFrom(at);
    const surplus = count - (width - column);
    const slip = (kind: SlipKind, start: number, to: number): Slip => ({ kind, start, end: to, field: column });
    const isBlank = scanner.skipSpaces(at) === end;
    // In a wide table, some of the many places for a slip fit by chance.
    const costOfPlace = width > USUAL_WIDTH ? Math.log(width / USUAL_WIDTH) : 0;
    const next = end + scanner.delimiter.length;
    if (startsLine && isBlank && count === 1 && width > 1)
      return this.finish(end, undefined, { fit: -WEIGHTS.blankLine, identity: 0, gain: () => 0 });
    if (startsLine && !this.scope.triesOnlyHabits) this.skipLine(at);
    if (column === width && this.isBlankTo(at, recordEnd))
      return this.finish(recordEnd, undefined, undefined, slip('trailing', at - scanner.delimiter.length, recordEnd));
    if (surplus > 0 && surplus <= MOST_SLIPS && column < width) {
      if (isBlank) this.advance(next, column, undefined, undefined, slip('doubled', end, next), costOfPlace);
      else if (this.allows('extra', column)) {
        for (const field of this.reader.readings(at, end, -1).slice(0, 1)) this.skipExtra(field, this.scores.of(field));
      }
    }
    if (surplus < 0 && surplus >= -MOST_SLIPS && this.allows('missing', column)) {
      const [field] = this.reader.readings(at, at, column);
      const cost = columns.costOfLostField(column) + costOfPlace;
      this.advance(at, column + 1, field, undefined, slip('missing', at, at), cost);
    }
    const nextLine = isBlank && count === 1 && column > 0 && column < width ? lines.lineAfter(end) : -1;
    if (nextLine >= 0 && this.mayTakeLine(nextLine) && !scanner.endsLine(nextLine))
      this.advance(nextLine, column, undefined, undefined, slip('addedBreak', end, nextLine), this.costOfBreak(end));
    listEnds(lines, at, column, this);
  }

  /** Takes the steps from a field that ends where its line does. */
  private leaveLine(field: ReadField, score: Score): void {
    const { scanner, lines, columns } = this;
    const { column, end } = field;
    const lacking = lines.width - column - 1;
    if (lacking === 0) return this.finish(end, field, score);
    const slip = (kind: SlipKind, to: number, at: number): Slip => ({ kind, start: end, end: to, field: at });
    let lost = 0;
    for (let index = 1; index <= Math.min(lacking, SCORED_OMISSIONS); index++) {
      const cost = columns.costOfLostField(column + index, WEIGHTS.lostLastValues);
      // Writers omit last fields that are empty. A value is no more likely to be lost there than in another column.
      lost += cost + 2 * Math.max(0, cost - WEIGHTS.seldomEmpty);
    }
    this.finish(end, field, score, slip('omitted', end, column + 1), Math.min(lost, WEIGHTS.lostLastValues));
    if (scanner.breakLength(end) === 0)
      this.finish(end, field, score, slip('cutOff', end, column + 1), field.contentEnd < end ? WEIGHTS.cutAtQuote : 0);
    const next = lines.lineAfter(end);
    if (next < 0 || !this.mayTakeLine(next)) return;
    const { count } = lines.restFrom(next);
    if (count === lacking && field.slips.length === 0 && !scanner.endsLine(next))
      this.advance(next, column + 1, field, score, slip('mistypedDelimiter', next, column));
    else if (count === lacking + 1 && scanner.isDelimiter(next)) {
      const added = slip('addedBreak', next, column);
      this.advance(next + scanner.delimiter.length, column + 1, field, score, added, this.costOfBreak(end));
    }
  }

  private skipExtra(field: ReadField, score: Score | undefined): void {
    const { scanner, place } = this;
    const start = place.startsLine ? field.start : field.start - scanner.delimiter.length;
    const slip: Slip = { kind: 'extra', start, end: field.end, field: place.column };
    const next = field.end + scanner.delimiter.length;
    const cost = place.column < this.lines.width ? WEIGHTS.extraInside : 0;
    if (scanner.isDelimiter(field.end)) this.advance(next, place.column, field, score, slip, cost);
    else this.finish(field.end, field, score, slip);
  }

  /** Reads the line as no record. It is one text, or several values, or a heading like the values of the first column. */
  private skipLine(start: number): void {
    const { scanner, lines, scores } = this;
    const end = scanner.lineEnd(start);
    const { count, hasFault, recordEnd } = lines.restFrom(start);
    if (lines.isSound(start) && recordEnd === end) return;
    let fit = 0;
    for (let at = start; at <= end; at = scanner.plainFieldEnd(at) + scanner.delimiter.length)
      fit += scores.outsideColumns(at, scanner.plainFieldEnd(at));
    fit = Math.max(fit, count > 1 ? scores.outsideColumns(start, end) : scores.ofText(start, end, 0, true).fit);
    const hasQuotes =
      hasFault || recordEnd > end || scanner.nextQuote(start + Number(count === 1), end - Number(count === 1)) >= 0;
    const gain = this.place.best.end >= 0 && this.isAmongLastLines(start) ? WEIGHTS.lastLines : 0;
    const score = { fit: fit - (hasQuotes ? WEIGHTS.strayQuote : 0), identity: 0, gain: () => 0 };
    this.finish(end, undefined, score, { kind: 'notRecord', start, end, field: 0 }, -gain);
  }

  private isAmongLastLines(start: number): boolean {
    const { scanner, lines } = this;
    for (let at = start, count = 0; count < MOST_LAST_LINES; at = scanner.nextLine(at), count++) {
      if (scanner.atEnd(at)) return true;
      if (lines.restFrom(at).count >= lines.width) break;
    }
    return false;
  }

  private isBlankTo(start: number, end: number): boolean {
    const { scanner } = this;
    let at = scanner.skipSpaces(start);
    while (at < end && scanner.isDelimiter(at)) at = scanner.skipSpaces(at + scanner.delimiter.length);
    return at >= end;
  }

  private scoreOf(field: ReadField): Score | undefined {
    for (const { kind } of field.slips) if (!this.allows(kind, field.column)) return undefined;
    const score = this.scores.of(field);
    const first = field.slips[0];
    if (!score || first?.kind !== 'lineBreak') return score;
    const { scanner, columns } = this;
    score.fit -= this.costOfBreak(first.start);
    if (field.column >= 0 && columns.sampled(field.column).holdsNoWords) score.fit -= WEIGHTS.breakOutsideText;
    for (let end = scanner.lineEnd(first.end); end < field.end; end = scanner.lineEnd(end + scanner.breakLength(end)))
      score.fit -= WEIGHTS.furtherLineBreak + this.costOfBreak(end);
    return score;
  }

  private costOfBreak(at: number): number {
    return this.scanner.endingAt(at) === this.columns.lineEnding ? 0 : -WEIGHTS.oddLineBreak;
  }

  private finish(end: number, field?: ReadField, score?: Score, slip?: Slip, cost?: number): void {
    // At the end of a file that has no final line break, the place after the record must differ from its last field's.
    this.advance(end + Math.max(1, this.scanner.breakLength(end)), 0, field, score, slip, cost, end);
  }

  /** Carries the paths of the current place on to a later one. `cost` adds to the slip's own. `end` ends the record. */
  private advance(
    at: number,
    column: number,
    field?: ReadField,
    score?: Score,
    slip?: Slip,
    cost: number = 0,
    end: number = -1,
  ): void {
    if (slip && !this.allows(slip.kind, slip.field)) return;
    const { best, second } = this.place;
    for (let from: Path | undefined = best; from; from = from === best ? second : undefined) {
      const { identity, lastSlip, isFaulty, step } = from;
      const path = { score: from.score + (score?.fit ?? 0), identity, lastSlip, isFaulty, step, end: from.end };
      if (field) for (const own of field.slips) this.charge(path, own, 0);
      if (slip) this.charge(path, slip, cost);
      if (from.end < 0) {
        // Empty values add nothing to the identity, so paths that differ only in those count as one.
        if (score?.identity) path.identity = mixed(mixed(identity, field?.column ?? 0), score.identity);
        if (end >= 0) path.identity = mixed(path.identity, slip?.kind === 'cutOff' ? -1 : end);
        path.step = { field, score, slip, earlier: from.step };
        path.end = end;
        this.reach = Math.max(this.reach, end < 0 ? at + 1 : at);
      }
      if (end >= 0 && !path.isFaulty) path.lastSlip = undefined;
      path.isFaulty &&= end < 0;
      this.frontier.add(at, column, end >= 0, path);
    }
  }

  private charge(path: Path, { kind, field }: Slip, extraCost: number): void {
    const { columns } = this;
    const isAccident = kind === 'addedInnerQuote';
    const isRepeated = kind === path.lastSlip && !isAccident;
    const count = columns.habits.countOf(kind, field);
    // If a writer drops empty fields, no sound record shows one. So the records with that habit share one further cost.
    const shared = extraCost <= 0 ? extraCost : isRepeated && !path.isFaulty ? 0 : extraCost / count;
    const gain = count > 1 ? (isAccident ? -WEIGHTS.recurringAccident : WEIGHTS.habit) * Math.log(count) : 0;
    const cost = SLIPS[kind] * (isRepeated ? WEIGHTS.repeatedSlip : 1) + shared - gain;
    path.score -= Math.max(0, cost) + (isRepeated || path.isFaulty ? 0 : columns.costOfFaultyRecord);
    path.lastSlip = kind;
    path.isFaulty = true;
  }

  private choose({ best, second }: Place): Reading | undefined {
    const { scope, lines, scanner } = this;
    const reading = readingOf(best);
    let misfits = 0;
    for (let step = best.step; step; step = step.earlier)
      if (step.score && step.score.gain() < -WEIGHTS.misfit) misfits++;
    const doubt = hasOnlyQuoteSlips(reading) ? 0 : WEIGHTS.fewRecords / (1 + this.columns.profile.recordCount) ** 2;
    const neededLead = WEIGHTS.clearLead + doubt + WEIGHTS.misfitLead * Math.min(misfits, MOST_COUNTED_MISFITS);
    if (scope.triesOnlyHabits) {
      const next = scope.limit === Infinity ? best.end + scanner.breakLength(best.end) : Infinity;
      const endsWell =
        next === Infinity || scanner.endsLine(next) || this.scores.startsLikeRecord(next) || lines.isSound(next);
      if (!endsWell) return undefined;
    }
    const lead = second ? best.score - second.score : Infinity;
    const isAhead = lead >= neededLead;
    if (second && !isAhead) reading.rival = { ...readingOf(second), behind: lead };
    reading.misfitCount = misfits;
    reading.isClear = isAhead && reading.fields.length > 0 && !hasSlip(reading, 'cutOff');
    return reading;
  }
}

/** The likeliest reading of one line of data, as a record by itself. */
export function searchLine(scanner: Scanner, start: number, columns: Columns): Reading | undefined {
  return new Search(scanner, columns, { ...WHOLE_SCOPE, limit: scanner.nextLine(start) }).run(start);
}
