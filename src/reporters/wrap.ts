import { visibleLine } from '../common/visible-text';
import { displayWidth } from './glyphs';

const STYLE_CODES = /\x1b\[\d+m/g;

/** The words of a text, each with the spaces before it. */
export function wordsOf(text: string): string[] {
  return text.split(/(?<! )(?= )/);
}

/**
 * Joins pieces of safe text, which may be painted, and breaks lines only between them. A piece that is wider than a line
 * stays whole. Each line after the first starts with `indent`.
 */
export function wrap(pieces: readonly string[], width: number, indent: string = ''): string {
  if (width === Infinity) return pieces.join('');
  let [text, used] = ['', 0];
  for (const given of pieces) {
    const widthOf = (piece: string): number => displayWidth(piece.replace(STYLE_CODES, ''));
    const startsLine = used > indent.length && used + widthOf(given) > width;
    // At the start of a line, `::` would be a CI command.
    const piece = startsLine ? indent + given.trimStart().replace(/^::/, visibleLine) : given;
    text += startsLine ? `\n${piece}` : piece;
    used = (startsLine ? 0 : used) + widthOf(piece);
  }
  return text;
}

export function wrapText(text: string, width: number, indent?: string): string {
  return width === Infinity ? text : wrap(wordsOf(text), width, indent);
}
