import { visible } from '../common/visible-text';
import type { Excerpt } from '../lint/report';

interface Glyph {
  text: string;
  width: number;
}

let segmenter: Intl.Segmenter | undefined;

function widthOf(cluster: string): number {
  if (/^[\p{M}\p{Default_Ignorable_Code_Point}]+$/u.test(cluster)) return 0;
  if (/\p{Emoji_Presentation}|\ufe0f/u.test(cluster)) return 2;
  const { eastAsianWidth } = require('get-east-asian-width') as { eastAsianWidth(codePoint: number): number };
  return eastAsianWidth(cluster.codePointAt(0) ?? 0);
}

/** Text as a terminal shows it. A tab becomes an arrow, so that the caret does not depend on tab stops. */
function glyphsOf(raw: string): Glyph[] {
  const text = visible(raw.replaceAll('\t', '→'));
  if (!/[\u0300-\u2191\u2193-\uffff]/.test(text)) return [...text].map((character) => ({ text: character, width: 1 }));
  segmenter ??= new Intl.Segmenter();
  return [...segmenter.segment(text)].map(({ segment }) => ({ text: segment, width: widthOf(segment) }));
}

const totalWidth = (glyphs: Glyph[]): number => glyphs.reduce((sum, { width }) => sum + width, 0);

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
