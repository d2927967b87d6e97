import { readEnclosedField, readFields } from '../fields';
import type { RawRecord } from '../record';
import { type Alignment, canScore, type Step } from './align';
import { CellScores } from './cell-scores';
import type { Columns } from './columns';
import { WEIGHTS, WIDTH_FAULT } from './weights';

/** Whether a record has as many fields as several records whose line breaks were lost, or became delimiters. */
export function mayBeJoined({ fieldCount }: RawRecord, width: number): boolean {
  return width > 1 && fieldCount > width && (fieldCount % width === 0 || (fieldCount - 1) % (width - 1) === 0);
}

/** Each line break was replaced by a delimiter. */
function atDelimiters(record: RawRecord, scores: CellScores, width: number): Alignment {
  const steps: Step[] = [];
  let [score, misfits] = [0, 0];
  for (let field = 0; field < record.fieldCount; field++) {
    const { fit, isMisfit } = scores.inColumn(field, field % width);
    [score, misfits] = [score + fit, misfits + Number(isMisfit)];
    if (field > 0 && field % width === 0)
      steps.push({ fault: 'joined', field, fieldCount: 0, column: 0, columnCount: 0 });
  }
  return { steps, score: score - WIDTH_FAULT.joined * steps.length, isClear: misfits === 0 };
}

/** Each line break was lost, so that one field holds a last value and a first one. */
function insideFields(record: RawRecord, scores: CellScores, width: number): Alignment {
  const steps: Step[] = [];
  let [score, isClear] = [0, true];
  for (let field = 0; field < record.fieldCount; field++) {
    const column = field === record.fieldCount - 1 ? width - 1 : field % (width - 1);
    if (column > 0 || field === 0) {
      score += scores.inColumn(field, column).fit;
      continue;
    }
    const [best, second] = scores.cuts(field, width - 1, 0, true);
    score += (best?.fit ?? -Infinity) - WIDTH_FAULT.joined;
    isClear &&= best !== undefined && !best.isMisfit && best.fit - (second?.fit ?? -Infinity) >= WEIGHTS.clearLead;
    steps.push({ fault: 'joined', field, fieldCount: 1, column: width - 1, columnCount: 2, cutAt: best?.at });
  }
  return { steps, score, isClear };
}

/**
 * The reading of a line as several records, if it clearly beats the line's best reading as one. It `isClear` only if
 * the place of each break is too.
 */
export function findJoinedRecords(
  record: RawRecord,
  columns: Columns,
  asOne: Alignment | undefined,
): Alignment | undefined {
  const { width } = columns;
  if (!canScore(record, columns) || record.trailingEmptyFields(width) === width) return undefined;
  const scores = new CellScores(record, columns);
  const [best, second] = [
    ...(record.fieldCount % width === 0 ? [atDelimiters(record, scores, width)] : []),
    ...((record.fieldCount - 1) % (width - 1) === 0 ? [insideFields(record, scores, width)] : []),
  ].sort((a, b) => b.score - a.score);
  const asOneRecord = asOne?.score ?? scores.asText() - WEIGHTS.notRecord;
  if (best.score - asOneRecord < WEIGHTS.clearLead) return undefined;
  return { ...best, isClear: best.isClear && best.score - (second?.score ?? -Infinity) >= WEIGHTS.clearLead };
}

/** Where a last value ends and the next record starts, in a field at `start` in which one of the two is enclosed. */
function cutAtQuote({ scanner }: RawRecord, start: number, quote: number): { cutAt: number; end: number } | undefined {
  const { length } = scanner.quote;
  const lone = scanner.nextLoneQuote(quote + length, scanner.lineEnd(quote));
  if (lone < 0) return undefined;
  if (quote > start) return { cutAt: quote, end: scanner.endAfterQuote(lone) };
  if (scanner.endAfterQuote(lone) < 0) return { cutAt: lone + length, end: scanner.plainFieldEnd(lone) };
  // With both enclosed, the two quotes that meet look like a doubled one.
  const pair = scanner.nextQuote(quote + length, lone);
  const isOnlyPair = pair >= 0 && scanner.nextQuote(pair + 2 * length, lone) < 0;
  return isOnlyPair ? { cutAt: pair + length, end: lone + length } : undefined;
}

/** Reads a line as two records that meet at a quote, as in `1,ash"2",elm`. Returns whether it clearly is that. */
export function readJoinedAtQuote(record: RawRecord, start: number, columns: Columns): boolean {
  const { width } = columns;
  let cutAt = -1;
  const isRead = readFields(record, start, (_, fieldStart, quote) => {
    if (record.fieldCount !== width - 1) return readEnclosedField(record, fieldStart, quote);
    const cut = cutAtQuote(record, fieldStart, quote);
    if (!cut || cut.end < 0) return -1;
    ({ cutAt } = cut);
    record.addField(cut.end, { open: -1, close: -1 });
    return cut.end;
  });
  if (!isRead || cutAt < 0 || record.fieldCount !== 2 * width - 1 || !canScore(record, columns)) return false;
  const scores = new CellScores(record, columns);
  let gain = 0;
  for (let field = width; field < record.fieldCount; field++)
    gain += scores.inColumn(field, field - width + 1).fit - scores.outsideColumns(field);
  const steps: Step[] = [
    { fault: 'joined', field: width - 1, fieldCount: 1, column: width - 1, columnCount: 2, cutAt },
  ];
  record.alignment = () => ({ steps, score: gain, isClear: true });
  return gain > 0;
}
