import { readOneLine, readStrictly } from '../fields';
import { RawRecord } from '../record';
import { canScore, scoreAlone } from './align';
import type { Columns } from './columns';
import { WEIGHTS } from './weights';

/** Bounds the lines that are scored for one faulty record. */
const MOST_LINES = 60;

/**
 * Scores readings of one record that may end in different places. So that all cover the same text, each also gets the
 * score of the lines that it leaves. Undefined if that is too much text.
 */
export function scoreReadings(readings: readonly RawRecord[], columns: Columns): number[] | undefined {
  if (!readings.every((reading) => canScore(reading, columns))) return undefined;
  const line = new RawRecord(readings[0].scanner);
  const totals = readings.map((reading) => ({ score: scoreAlone(reading, columns), next: reading.next }));
  for (let count = 0; count < MOST_LINES; count++) {
    const behind = Math.min(...totals.map(({ next }) => next));
    if (totals.every(({ next }) => next === behind)) return totals.map(({ score }) => score);
    if (!readStrictly(line, behind) || line.fieldCount !== columns.width) readOneLine(line, behind);
    if (!canScore(line, columns)) return undefined;
    const score = scoreAlone(line, columns) - (line.hasQuoteFault ? WEIGHTS.strayQuote : 0);
    for (const total of totals)
      if (total.next === behind) Object.assign(total, { score: total.score + score, next: line.next });
  }
  return undefined;
}
