import { CR, LF, SPACE } from '../../common/bytes';
import { readStrictly } from '../fields';
import { RawRecord } from '../record';
import type { Layout } from '../syntax';
import { align, canScore, scoreAlone } from './align';
import { CellScores } from './cell-scores';
import type { Columns } from './columns';
import { SearchLimit } from './search-limit';
import { cellOf } from './table-profile';
import { WEIGHTS } from './weights';

const MOST_JOINED_LINES = 40;
/** How many delimiters the values with line breaks may hold as well. */
const MOST_SURPLUS = 8;

/** A line that may carry on the value that the line before it ends in. */
interface Piece {
  record: RawRecord;
  /** The quote that closes that value, if it lost only its opening quote: `last line",3`. Otherwise -1. */
  closingQuote: number;
}

interface Join {
  record: RawRecord;
  /** How much better it scores than its lines do as they stand. */
  gain: number;
  /** The lead that it needs to be chosen. */
  neededLead: number;
}

/** Joins lines that a line break inside a value has cut apart, if the record then fits better than they do alone. */
export class LineJoiner {
  /** Lines before this offset could belong to the record above or to the one below, so they are joined to neither. */
  private undecidedTo = 0;
  /** Lines before this offset were nearly joined, so no fix may treat them as records of their own. */
  private nearlyJoinedTo = 0;
  private readonly limit = new SearchLimit();

  constructor(
    private readonly layout: Layout,
    private readonly columns: Columns,
    /** Whether the line at an offset has a meaning of its own, as a comment or a conflict marker has. */
    private readonly standsAlone: (start: number) => boolean,
  ) {}

  /** A quick test of whether a line that is not blank, and has too few delimiters for a record, comes next. */
  static shortLineFollows({ scanner }: RawRecord, from: number, width: number): boolean {
    const { bytes, end } = scanner;
    const delimiter = scanner.delimiter[0];
    let at = from;
    while (
      at < end &&
      at < from + MOST_JOINED_LINES &&
      (bytes[at] === LF || bytes[at] === CR || bytes[at] === SPACE) &&
      bytes[at] !== delimiter
    )
      at++;
    if (scanner.atEnd(at) || at === from + MOST_JOINED_LINES) return false;
    let wanted = width - 1;
    for (; at < end && wanted > 0 && bytes[at] !== LF && bytes[at] !== CR; at++) if (bytes[at] === delimiter) wanted--;
    // Asking notes that the line may not have come in full.
    if (wanted > 0) scanner.atEnd(at);
    return wanted > 0;
  }

  /** The record that starts with this one and takes in the next lines, if there clearly is one. */
  join(first: RawRecord, isComplete: boolean): RawRecord | undefined {
    first.hasRivalReading ||= first.origin + first.start < this.nearlyJoinedTo;
    if (first.origin + first.start < this.undecidedTo || !canScore(first, this.columns)) return undefined;
    // Past the limit, the file is taken to have many short records, and only the plainest joins are tried.
    const isThorough = this.limit.allows(first.origin + first.start);
    const pieces = this.piecesAfter(first, isThorough ? MOST_SURPLUS : 0);
    if (pieces.length === 0 || (first.scanner.sawEnd && !isComplete)) return undefined;
    if (!isThorough && this.startsLikeRecord(pieces[0].record)) return undefined;
    const best = this.bestJoin(first, pieces);
    if (!best) return undefined;
    // A line of one field may as well be the start of the next record's first value.
    const lone =
      first.fieldCount === this.layout.width ? pieces.findIndex(({ record }) => record.end > record.start) : -1;
    const rival =
      lone >= 0 && pieces[lone].record.fieldCount === 1
        ? this.bestJoin(pieces[lone].record, this.piecesAfter(pieces[lone].record, isThorough ? MOST_SURPLUS : 0))
        : undefined;
    if (first.scanner.sawEnd && !isComplete) return undefined;
    if (best.gain - Math.max(0, rival?.gain ?? 0) >= best.neededLead) {
      this.limit.succeed();
      return best.record;
    }
    if (best.gain > -WEIGHTS.clearLead - (first.fieldCount < this.layout.width ? WEIGHTS.paddingDoubt : 0)) {
      first.hasRivalReading = first.fieldCount < this.layout.width;
      this.nearlyJoinedTo = first.origin + best.record.next;
    }
    if (rival && rival.gain - best.gain < WEIGHTS.clearLead) this.undecidedTo = first.origin + best.record.next;
    return undefined;
  }

  private startsLikeRecord(line: RawRecord): boolean {
    const scores = new CellScores(line, this.columns);
    return line.fieldCount > 1 && scores.inColumn(0, 0).fit > scores.outsideColumns(0) - WEIGHTS.clearLead;
  }

  private piecesAfter(first: RawRecord, mostSurplus: number): Piece[] {
    const { scanner } = first;
    const { width } = this.layout;
    const pieces: Piece[] = [];
    let { fieldCount } = first;
    let last = first;
    while (pieces.length < MOST_JOINED_LINES && last.openingQuote(last.fieldCount - 1) < 0) {
      const piece = scanner.atEnd(last.next) || this.standsAlone(last.next) ? undefined : readPiece(last);
      if (!piece || !canScore(piece.record, this.columns)) break;
      last = piece.record;
      const isFull = last.fieldCount >= width;
      if (isFull && this.columns.source.repeatsHeader(last)) break;
      fieldCount += last.fieldCount - 1;
      if (fieldCount > width + (isFull ? 0 : mostSurplus)) break;
      pieces.push(piece);
      if (piece.closingQuote >= 0 && last.fieldCount === 1) break;
    }
    return pieces;
  }

  private bestJoin(first: RawRecord, pieces: Piece[]): Join | undefined {
    const { columns } = this;
    const { width } = this.layout;
    const last = pieces.at(-1)?.record ?? first;
    let { fieldCount } = first;
    let best: Join | undefined;
    let apart: number | undefined;
    let scored = 0;
    // With no full record after them, the lines may be a footer.
    const notRecordCost =
      first.scanner.atEnd(last.next) && last.fieldCount < width ? WEIGHTS.footer : WEIGHTS.notRecord;
    pieces.forEach(({ record }, index) => {
      fieldCount += record.fieldCount - 1;
      if (fieldCount < width || record.end === record.start) return;
      apart ??= scoreAlone(first, columns);
      for (; scored <= index; scored++) apart += this.scoreOfPiece(pieces[scored], notRecordCost);
      const joined = this.joined(first, pieces.slice(0, index + 1));
      if (!joined) return;
      const areBothShort = first.fieldCount < width && record.fieldCount < width;
      const gain = joined.score - apart + (areBothShort ? columns.costOfFaultyRecord : 0);
      const areAlike =
        areBothShort && first.fieldCount === record.fieldCount && firstPattern(first) === firstPattern(record);
      const neededLead = WEIGHTS.clearLead + (areAlike ? WEIGHTS.sameOmission : 0);
      if (!best || gain > best.gain) best = { record: joined.record, gain, neededLead };
    });
    return best;
  }

  private scoreOfPiece({ record, closingQuote }: Piece, notRecordCost: number): number {
    return scoreAlone(record, this.columns, notRecordCost) - (closingQuote < 0 ? 0 : WEIGHTS.strayQuote);
  }

  private joined(first: RawRecord, pieces: Piece[]): { record: RawRecord; score: number } | undefined {
    const { columns, layout } = this;
    const record = first.copy();
    const breaks: { start: number; end: number; closingQuote: number }[] = [];
    let cost = 0;
    for (const { record: piece, closingQuote } of pieces) {
      const isFurther = (breaks.at(-1)?.start ?? -1) >= record.fieldStart(record.fieldCount - 1);
      cost +=
        record.ending !== layout.lineEnding
          ? WEIGHTS.oddLineBreak
          : isFurther
            ? WEIGHTS.furtherLineBreak
            : WEIGHTS.lineBreak;
      if (isFurther) breaks[breaks.length - 1].closingQuote = closingQuote;
      else breaks.push({ start: record.end, end: record.next, closingQuote });
      record.append(piece);
    }
    if (!canScore(record, columns)) return undefined;
    let score: number;
    if (record.fieldCount === layout.width) {
      addViolations(record, breaks);
      score = new CellScores(record, columns).ofWholeRecord();
    } else {
      // The delimiters too many must lie in the values with the line breaks, or this would be a second guess.
      const alignment = align(record, columns);
      const holdsBreak = (from: number, count: number): boolean =>
        breaks.some(({ start }) => start >= record.fieldStart(from) && start < record.fieldEnd(from + count - 1));
      if (
        !alignment?.isClear ||
        !alignment.steps.every((step) => step.fault === 'split' && holdsBreak(step.field, step.fieldCount))
      )
        return undefined;
      for (const { field, fieldCount } of alignment.steps.reverse()) record.mergeFields(field, fieldCount);
      addViolations(record, breaks);
      ({ score } = alignment);
    }
    return { record, score: score - cost };
  }
}

function firstPattern(record: RawRecord): number {
  return cellOf(record, 0).shape.pattern;
}

function addViolations(record: RawRecord, breaks: { start: number; end: number; closingQuote: number }[]): void {
  for (const [index, { start, end }] of breaks.entries()) {
    const field = record.fieldAt(start);
    if (index > 0 && record.fieldAt(breaks[index - 1].start) === field) continue;
    const quote = breaks.findLast((other) => record.fieldAt(other.start) === field)?.closingQuote ?? -1;
    if (quote < 0) record.addViolation('split-record', start, end, field);
    else record.closeField(field, quote);
  }
  record.isGuess = true;
}

function readPiece({ scanner, origin, next: start }: RawRecord): Piece | undefined {
  const record = new RawRecord(scanner);
  record.origin = origin;
  if (readStrictly(record, start)) return record.openingQuote(0) < 0 ? { record, closingQuote: -1 } : undefined;
  const closingQuote = scanner.nextLoneQuote(start, scanner.lineEnd(start));
  const afterQuote = closingQuote + scanner.quote.length;
  if (
    closingQuote < 0 ||
    scanner.couldOpenField(closingQuote) ||
    !scanner.endsField(afterQuote) ||
    !readStrictly(record, afterQuote)
  )
    return undefined;
  // All up to the quote is one field, whatever delimiters it holds.
  record.start = start;
  record.setLiteral(0);
  return { record, closingQuote };
}
