/** The comparison's time grows with the square of this. */
const MOST_EDITS = 300;

export type Prefix = ' ' | '-' | '+';
export type Step = [prefix: Prefix, lines: string[]];

/** The indexes of the lines that the other side has too. */
function sharedIndexes(lines: string[], others: string[]): number[] {
  const known = new Set(others);
  return [...lines.keys()].filter((index) => known.has(lines[index]));
}

/**
 * The indexes on both sides of each line that is kept, or undefined if there are too many edits. A fixed line is
 * seldom on both sides, so leaving out those that are not leaves little to compare.
 */
function keptLines(before: string[], after: string[]): [number, number][] | undefined {
  const { diffArrays } = require('diff') as typeof import('diff');
  const [old, fixed] = [sharedIndexes(before, after), sharedIndexes(after, before)];
  const changes = diffArrays(
    old.map((index) => before[index]),
    fixed.map((index) => after[index]),
    { maxEditLength: MOST_EDITS },
  );
  let [oldAt, fixedAt] = [0, 0];
  return changes?.flatMap(({ added, removed, count }) => {
    if (added) fixedAt += count;
    if (removed) oldAt += count;
    return Array.from({ length: added || removed ? 0 : count }, (): [number, number] => [
      old[oldAt++],
      fixed[fixedAt++],
    ]);
  });
}

/** The steps from the start of one window of lines to the start of another. They cover at least one line. */
export function compareLines(before: string[], after: string[], isLast: boolean): Step[] {
  const kept = keptLines(before, after);
  if (!kept) return compareLines(before.slice(0, MOST_EDITS / 2), after.slice(0, MOST_EDITS / 2), false);
  const steps: Step[] = [];
  let [oldAt, fixedAt] = [0, 0];
  function replaceUpTo(oldEnd: number, fixedEnd: number): void {
    if (oldEnd > oldAt) steps.push(['-', before.slice(oldAt, oldEnd)]);
    if (fixedEnd > fixedAt) steps.push(['+', after.slice(fixedAt, fixedEnd)]);
  }
  for (const [oldIndex, fixedIndex] of kept) {
    replaceUpTo(oldIndex, fixedIndex);
    steps.push([' ', [before[oldIndex]]]);
    [oldAt, fixedAt] = [oldIndex + 1, fixedIndex + 1];
  }
  // A difference at the end of a window may only come from the cut, so it is compared again in the next window.
  if (isLast || kept.length === 0) replaceUpTo(before.length, after.length);
  return steps;
}
