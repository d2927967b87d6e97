import { visible } from '../common/visible-text';
import type { Excerpt } from '../lint/report';
import { type Glyph, glyphsOf, totalWidth } from './glyphs';

function firstThatFit(glyphs: Glyph[], room: number): Glyph[] {
  let used = 0;
  return glyphs.filter(({ width }) => (used += width) <= room);
}

/** A line cut to `room` columns around what is marked, and where the carets go under it. */
export function layOutExcerpt(excerpt: Excerpt, room: number): { line: string; indent: number; carets: number } {
  const [before, marked, after] = [excerpt.before, excerpt.marked, excerpt.after].map(glyphsOf);
  const rest = [...marked, ...after];
  const roomBefore = Math.max(room - totalWidth(rest), Math.floor(room * 0.6));
  const shownBefore = firstThatFit([...before].reverse(), roomBefore).reverse();
  const shownRest = firstThatFit(rest, room - totalWidth(shownBefore));
  const lead = excerpt.isCutBefore || shownBefore.length < before.length ? '…' : '';
  const trail = excerpt.isCutAfter || shownRest.length < rest.length ? '…' : '';
  // The parts are made safe again after joining, because a CI command could start in one and end in the next.
  const line = visible(lead + [...shownBefore, ...shownRest].map(({ text }) => text).join('') + trail);
  return {
    line,
    indent: lead.length + totalWidth(shownBefore),
    carets: Math.max(1, totalWidth(shownRest.slice(0, marked.length))),
  };
}
