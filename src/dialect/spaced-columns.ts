import { delimiterByExtension } from './candidates';
import { share, type Trial } from './trial';

const LEAST_AGREEING = 0.8;
/**
 * Editors turn a tab into one space or into several. Values that hold spaces can be told apart only in the second case.
 * Two lines often have the same number of words by chance, but seldom the same number of wide gaps.
 */
const GAPS = [
  { gap: / +/, leastLines: 3 },
  { gap: / {2,}/, leastLines: 2 },
];

/** How many columns the spaces make in a file that should have tabs, by its name or the options, and has none. Otherwise 0. */
export function countSpacedColumns(
  trial: Trial,
  width: number,
  given: { delimiter?: string; fileName?: string },
): number {
  const { delimiter } = trial.syntax;
  if ((given.delimiter ?? delimiterByExtension(given.fileName)) !== '\t') return 0;
  if (delimiter === ' ') return width;
  if (width > 1) return 0;
  const lines = trial.voters.map((record) =>
    record
      .text()
      .replace(/"[^"]*"/g, '""')
      .trim(),
  );
  for (const { gap, leastLines } of GAPS) {
    if (lines.length < leastLines) continue;
    const counts = lines.map((line) => line.split(gap).length);
    if (counts[0] > 1 && share(counts, (count) => count === counts[0]) >= LEAST_AGREEING) return counts[0];
  }
  return 0;
}
