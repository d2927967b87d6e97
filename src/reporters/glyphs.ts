import { visible } from '../common/visible-text';

export interface Glyph {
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
export function glyphsOf(raw: string): Glyph[] {
  const text = visible(raw.replaceAll('\t', '→'));
  if (!/[\u0300-\u2191\u2193-\uffff]/.test(text)) return [...text].map((character) => ({ text: character, width: 1 }));
  segmenter ??= new Intl.Segmenter();
  return [...segmenter.segment(text)].map(({ segment }) => ({ text: segment, width: widthOf(segment) }));
}

export const totalWidth = (glyphs: Glyph[]): number => glyphs.reduce((sum, { width }) => sum + width, 0);

export function displayWidth(text: string): number {
  return /[^ -~]/.test(text) ? totalWidth(glyphsOf(text)) : text.length;
}
