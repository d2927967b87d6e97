import type { FileEdit } from '../fix/record-plan';

/** A range of the original text, and the length of what replaces it. */
export interface ChangedRange {
  start: number;
  end: number;
  newLength: number;
}

/** `edits` are in the text that `earlier` left. Ranges that overlap or touch become one. */
function addRound(earlier: ChangedRange[], edits: FileEdit[]): ChangedRange[] {
  // Both kinds are first placed in that text, each with how much it makes the text grow.
  let shift = 0;
  const parts = earlier.map(({ start, end, newLength }) => {
    const growth = newLength - (end - start);
    const part = { start: start + shift, end: start + shift + newLength, growthBefore: growth, growthAfter: 0 };
    shift += growth;
    return part;
  });
  for (const { start, end, text } of edits)
    parts.push({ start, end, growthBefore: 0, growthAfter: Buffer.byteLength(text) - (end - start) });
  parts.sort((a, b) => a.start - b.start);

  const joined: typeof parts = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (!last || part.start > last.end) {
      joined.push(part);
      continue;
    }
    last.end = Math.max(last.end, part.end);
    last.growthBefore += part.growthBefore;
    last.growthAfter += part.growthAfter;
  }

  shift = 0;
  return joined.map(({ start, end, growthBefore, growthAfter }) => {
    const originalStart = start - shift;
    shift += growthBefore;
    return { start: originalStart, end: end - shift, newLength: end - start + growthAfter };
  });
}

/** What several rounds of edits change in the original text, in order. An editor must get them all as one edit. */
export function changedRanges(rounds: FileEdit[][]): ChangedRange[] {
  return rounds.reduce(addRound, []);
}
