import type { RawRecord } from '../parser/record';
import { cellsOf, isTyped } from './cells';
import type { Trial } from './trial';

const JUDGED_RECORDS = 40;

/** What is left of a cell's score for each kind of character in it that another reading would split at. */
const LEFTOVERS: [RegExp, number][] = [
  [/\S\t|\t\S/, 0.2],
  [/;(?! )/, 0.4],
  [/; /, 0.7],
  [/\|/, 0.6],
  [/,(?! )/, 0.7],
  [/, /, 0.9],
  [/["']\s*[,;\t|]|[,;\t|]\s*"/, 0.5],
];

function scoreCells(record: RawRecord): number {
  if (record.hasQuoteFault) return 0.3;
  const scores = cellsOf(record).map((cell, field) => {
    if (record.openingQuote(field) >= 0 || isTyped(cell)) return 1;
    // Half of a bracketed list, as in `POINT(1 2, 3 4)`.
    const cutsBracket = /[([{]/.test(cell) !== /[)\]}]/.test(cell) && cell.length < 100;
    return LEFTOVERS.reduce(
      (score, [pattern, left]) => (pattern.test(cell) ? score * left : score),
      cutsBracket ? 0.7 : 1,
    );
  });
  return scores.reduce((sum, score) => sum + score) / scores.length;
}

/** From 0 to 1: records of the usual width count whole, others that are split at all count a third. */
export function agreement(trial: Trial): number {
  const { voters, usualWidth } = trial;
  const votes = voters.reduce(
    (sum, { fieldCount }) => sum + (fieldCount === 1 ? 0 : fieldCount === usualWidth ? 1 : 1 / 3),
    0,
  );
  return votes / Math.max(voters.length, 1);
}

/** How much a trial looks like a table: its records agree in width, and its cells look like single values. */
export function tableScore(trial: Trial): number {
  const { voters, usualWidth } = trial;
  if (usualWidth === 1) return 0;
  const judged = voters.filter((record) => record.fieldCount > 1).slice(0, JUDGED_RECORDS);
  const cells = judged.reduce((sum, record) => sum + scoreCells(record), 0) / judged.length;
  // Many fields are less likely to agree by chance than two.
  return agreement(trial) * cells * (1 - 0.2 / usualWidth);
}
