import { isDigit } from '../../common/bytes';
import type { RawRecord } from '../record';
import { align, canScore } from './align';
import { CellScores } from './cell-scores';
import type { Columns } from './columns';
import { WEIGHTS } from './weights';

/** The score of the record as it was read, with the quote at the end of `field` as plain text. */
function scoreAsText(record: RawRecord, field: number, close: number, columns: Columns): number {
  const cost = isDigit(record.bytes[close - 1]) ? WEIGHTS.inchMark : WEIGHTS.strayQuote;
  if (record.fieldCount > columns.width) return (align(record, columns)?.score ?? -Infinity) - cost;
  const scores = new CellScores(record, columns);
  // The quote's cost is counted above, so the value is also judged without it.
  const withoutQuote = scores.ofRange(record.fieldStart(field), close, field, false).fit;
  return scores.ofWholeRecord() + Math.max(0, withoutQuote - scores.inColumn(field, field).fit) - cost;
}

/**
 * `peg, short"`: if a field ends in a quote that clearly closes a value, makes one field of that value. It starts as
 * many fields back as the record has too many.
 */
export function findLostOpeningQuote(record: RawRecord, columns: Columns): void {
  const { scanner } = record;
  const surplus = record.fieldCount - columns.width;
  const closeOf = (field: number): number => record.fieldEnd(field) - scanner.quote.length;
  const stray = record.violations.find(
    ({ kind, field }) => kind === 'bare-quote' && field >= surplus && scanner.isQuote(closeOf(field)),
  );
  if (surplus < 0 || !stray || !canScore(record, columns)) return;
  const [first, close] = [stray.field - surplus, closeOf(stray.field)];
  // An earlier quote opens what this one closes.
  if (stray.continues && record.violations[0].field < first) return;
  if (scanner.nextLoneQuote(record.fieldStart(first), close + 1) !== close) return;
  for (let field = first; field < stray.field; field++) if (record.openingQuote(field) >= 0) return;

  const mayBeInchMark = isDigit(record.bytes[close - 1]);
  if (!columns.lostQuoteSearches.allows(record.origin + record.start)) {
    record.hasRivalReading ||= !mayBeInchMark;
    return;
  }
  const closed = record.copy();
  closed.mergeFields(first, surplus + 1);
  closed.closeField(first, close);
  const lead =
    new CellScores(closed, columns).ofWholeRecord() -
    WEIGHTS.lostOpeningQuote -
    scoreAsText(record, stray.field, close, columns);
  if (lead < WEIGHTS.clearLead) {
    const isClose = lead > -WEIGHTS.clearLead;
    // A value that needs no quotes, in a column that has none, is likelier in inches. That is still a guess.
    if (mayBeInchMark && surplus === 0 && !columns.sampled(first).hasEnclosedValue) record.isGuess ||= isClose;
    else record.hasRivalReading ||= isClose || !mayBeInchMark;
    return;
  }
  columns.lostQuoteSearches.succeed();
  Object.assign(record, closed);
}
