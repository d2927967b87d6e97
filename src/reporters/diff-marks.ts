import { sharedEnds } from '../common/search';
import type { Prefix } from './line-comparison';

/** A range of a line that is not in its counterpart. */
export interface LineChange {
  start: number;
  end: number;
}

/** How many lines are tried for the counterpart of one, where lines were also added or removed. */
const LOOK_AHEAD = 4;

const isLowSurrogate = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** How many UTF-16 units two lines share at their start and at their end, in whole characters. */
function sharedCharacters(old: string, fixed: string): [head: number, tail: number] {
  const [head, tail] = sharedEnds(old, fixed);
  return [
    head > 0 && /[\ud800-\udbff]/.test(old[head - 1]) ? head - 1 : head,
    tail > 0 && isLowSurrogate(old, old.length - tail) ? tail - 1 : tail,
  ];
}

/** What was inserted into `shorter` to give `longer`, if nothing else was done. The ranges are moved by `offset`. */
function insertions(shorter: string, longer: string, offset: number): LineChange[] | undefined {
  const ranges: LineChange[] = [];
  let [matched, at] = [0, offset];
  for (const character of longer) {
    const last = ranges.at(-1);
    if (shorter.startsWith(character, matched)) matched += character.length;
    else if (last?.end === at) last.end += character.length;
    else ranges.push({ start: at, end: at + character.length });
    at += character.length;
  }
  return matched === shorter.length ? ranges : undefined;
}

/** Most fixes only insert or only remove. For any other, all from the first difference to the last is marked. */
function changesBetween(old: string, fixed: string): [LineChange[], LineChange[]] {
  const [head, tail] = sharedCharacters(old, fixed);
  const [removed, added] = [old, fixed].map((line) => line.slice(head, line.length - tail));
  const inserted = insertions(removed, added, head);
  if (inserted) return [[], inserted];
  const deleted = insertions(added, removed, head);
  return deleted
    ? [deleted, []]
    : [[{ start: head, end: old.length - tail }], [{ start: head, end: fixed.length - tail }]];
}

/** Whether two lines are mostly the same, or differ only in punctuation and spaces. */
function areAlike(old: string, fixed: string): boolean {
  const [head, tail] = sharedCharacters(old, fixed);
  const lettersOf = (line: string): string => line.replace(/[^\p{L}\p{N}]/gu, '');
  return 2 * (head + tail) > Math.max(old.length, fixed.length) || lettersOf(old) === lettersOf(fixed);
}

/** For each line of a hunk, what differs from its counterpart. A line that has none gets nothing. */
export function markChanges(lines: readonly [Prefix, string][]): (LineChange[] | undefined)[] {
  const changes = new Array<LineChange[] | undefined>(lines.length);
  const endOfRun = (start: number, prefix: Prefix): number => {
    let end = start;
    while (lines[end]?.[0] === prefix) end++;
    return end;
  };
  for (let start = 0; start < lines.length;) {
    const firstAdded = endOfRun(start, '-');
    const end = endOfRun(firstAdded, '+');
    const isOneForOne = end - firstAdded === firstAdded - start;
    for (let old = start, next = firstAdded; old < firstAdded && next < end; old++) {
      const [, text] = lines[old];
      const candidates = lines.slice(next, Math.min(end, next + LOOK_AHEAD));
      const found = isOneForOne ? 0 : candidates.findIndex(([, other]) => areAlike(text, other));
      if (found < 0) continue;
      next += found;
      [changes[old], changes[next]] = changesBetween(text, lines[next][1]);
      next++;
    }
    start = Math.max(end, start + 1);
  }
  return changes;
}
