import { SPACE, TAB } from '../../common/bytes';
import { COMMON_DELIMITERS } from '../syntax';
import type { Lines, Rest } from './lines';
import type { SlipKind } from './weights';

/** What the search tells the listing of a field's ends, and hears from it. */
export interface EndListener {
  allows(kind: SlipKind, column: number): boolean;
  /** Whether a value that has no opening quote may go on into the line that starts here. */
  mayTakeLine(lineStart: number): boolean;
  /** The field may end at this delimiter or line end. */
  onEnd(end: number): void;
  /** The field may end at `end` and the next one start at `next`, if this slip was made there. */
  onCut(end: number, next: number, kind: SlipKind): void;
}

// These bounds keep the number of ends small.
/** A record that is wrong by more fields than this is read as having one slip, or one slip many times. */
export const MOST_SLIPS = 8;
const MOST_LINES = 40;
const MOST_ENCLOSED_LINES = 200;
/** An enclosed value may hold only this many lines that are sound records by themselves. */
const MOST_SOUND_LINES = 20;
/** A value with a misplaced quote may hold this many lines of the table's width, unless it could have ended before. */
const MOST_FULL_LINES = 3;
const MOST_QUOTES_OF_LATER_LINES = 32;
/** In a long field, a lost delimiter is sought only this near to each end. */
const LONGEST_GLUED_VALUE = 24;

const OTHER_DELIMITERS = COMMON_DELIMITERS.map((text) => text.charCodeAt(0));
const FOR_DELIMITER: readonly SlipKind[] = ['otherDelimiter', 'mistypedDelimiter', 'spaceForDelimiter'];
const KEYS_BESIDE_COMMA = [...'./<:'].map((text) => text.charCodeAt(0));

/** Lists the places where the field that starts at `start` may end, if it is the value of `column`. */
export function listEnds(lines: Lines, start: number, column: number, listener: EndListener): void {
  const { scanner, width } = lines;
  const rest = lines.restFrom(start);
  const surplus = rest.count - (width - column);
  const isMultiline = rest.isEnclosed && scanner.lineEnd(start) < rest.end;
  if (!isMultiline || !holdsRecords(lines, start, rest.end)) listener.onEnd(rest.end);
  if (column === width) return;
  if (!rest.isEnclosed && (column < width - 1 ? surplus < 0 : surplus >= width - 1))
    listCuts(lines, start, rest.end, column, surplus, listener);
  else if (rest.isEnclosed && surplus < 0) listCutsAround(lines, start, rest.end, column, listener, false);
  const mayBeLonger = rest.isEnclosed
    ? rest.hasFault || isMultiline
    : rest.hasFault || surplus > 0 || takesNextLine(lines, rest.recordEnd, listener);
  if (mayBeLonger) listLaterEnds(lines, start, column, rest, surplus, listener);
}

function takesNextLine(lines: Lines, lineEnd: number, listener: EndListener): boolean {
  const next = lines.lineAfter(lineEnd);
  return next >= 0 && listener.mayTakeLine(next);
}

function holdsRecords(lines: Lines, start: number, end: number): boolean {
  let count = 0;
  for (let at = lines.scanner.nextLine(start); at < end && count <= MOST_SOUND_LINES; at = lines.scanner.nextLine(at))
    count += lines.isSound(at) ? 1 : -1;
  return count > MOST_SOUND_LINES;
}

/** Lists the places inside a field where a delimiter, or in the last column a line break, was left out or mistyped. */
function listCuts(lines: Lines, start: number, end: number, column: number, surplus: number, to: EndListener): void {
  const { bytes, delimiter } = lines.scanner;
  const isLast = column === lines.width - 1;
  const lost = isLast ? 'joined' : 'lostDelimiter';
  if ((isLast ? surplus % (lines.width - 1) === 0 : surplus === -1) && to.allows(lost, column)) {
    for (let at = start + Number(!isLast); at < end + Number(isLast); at++)
      if (Math.min(at - start, end - at) <= LONGEST_GLUED_VALUE && (bytes[at] & 0xc0) !== 0x80) to.onCut(at, at, lost);
  }
  if (isLast || !FOR_DELIMITER.some((kind) => to.allows(kind, column))) return;
  for (let at = start; at < end; at++) {
    const from = at;
    while (bytes[at] === SPACE && at + 1 < end && bytes[at + 1] === SPACE) at++;
    let kind = at > from && delimiter[0] === TAB ? 'otherDelimiter' : slipOfTyping(bytes[at], delimiter[0]);
    if (kind === 'otherDelimiter' && at === from) {
      // A mark that the field has too often, or that a space follows, is likelier to be punctuation.
      if (bytes.subarray(start, end).filter((byte) => byte === bytes[at]).length > -surplus) continue;
      if (bytes[at + 1] === SPACE) kind = 'mistypedDelimiter';
    }
    if (kind && (surplus === -1 || !KEYS_BESIDE_COMMA.includes(bytes[at]))) to.onCut(from, at + 1, kind);
  }
}

/** The slip that it takes to type this byte for the delimiter, if people make one. */
function slipOfTyping(byte: number, delimiter: number): SlipKind | undefined {
  if (byte === SPACE) return delimiter === TAB ? 'mistypedDelimiter' : 'spaceForDelimiter';
  if (OTHER_DELIMITERS.includes(byte)) return 'otherDelimiter';
  return KEYS_BESIDE_COMMA.includes(byte) ? 'mistypedDelimiter' : undefined;
}

/** Lists the cuts beside the quotes from `from` to `end`, where these leave the right number of fields. */
function listCutsAround(
  lines: Lines,
  from: number,
  end: number,
  column: number,
  listener: EndListener,
  isFaulty: boolean,
): void {
  const { scanner, width } = lines;
  if (width === 1) return;
  const isLast = column === width - 1;
  const lost = isLast ? 'joined' : 'lostDelimiter';
  const wanted = isLast ? width : width - column - 1;
  for (let at = scanner.nextQuote(from, end); at >= 0; at = scanner.nextQuote(at + 1, end)) {
    const after = at + scanner.quote.length;
    if (!isFaulty && !scanner.isQuote(after)) continue;
    if (!scanner.endsField(after)) {
      if (listener.allows(lost, column) && lines.restFrom(after).count === wanted) listener.onCut(after, after, lost);
      const typed = isLast ? undefined : slipOfTyping(scanner.bytes[after], scanner.delimiter[0]);
      if (typed) listener.onCut(after, after + 1, typed);
    }
    if (!isFaulty || scanner.couldOpenField(at) || !listener.allows(lost, column)) continue;
    const { isEnclosed, count } = lines.restFrom(at);
    if (isEnclosed && count === wanted) listener.onCut(at, at, lost);
    const typed = isEnclosed && !isLast ? slipOfTyping(scanner.bytes[at - 1], scanner.delimiter[0]) : undefined;
    if (typed) listener.onCut(at - 1, at, typed);
  }
}

/** Lists the delimiters and line ends at which the field ends if its value holds the earlier ones. */
function listLaterEnds(lines: Lines, start: number, column: number, own: Rest, surplus: number, to: EndListener): void {
  const { scanner } = lines;
  const isOpened = scanner.isQuote(scanner.skipSpaces(start));
  const mayCut = own.isFaulty || (own.isEnclosed && own.hasFault);
  let [lineCount, soundLines, delimiters, quotes, laterQuotes] = [0, 0, 0, 0, 0];
  let isFirstOfLine = true;
  let fullLinesLeft = MOST_FULL_LINES;
  for (let at = start; ;) {
    const end = scanner.plainFieldEnd(at);
    for (let quote = scanner.nextQuote(at, end); quote >= 0; quote = scanner.nextQuote(quote + 1, end)) {
      quotes++;
      if (lineCount > 0) laterQuotes++;
    }
    if (mayCut && lineCount === 0 && quotes <= MOST_SLIPS) listCutsAround(lines, at, end, column, to, true);
    const isAfterQuote = end > at && scanner.isQuote(end - scanner.quote.length);
    const after = lines.surplusAfter(end, column);
    const lineGoesOn = (): boolean => takesNextLine(lines, lines.restFrom(at).recordEnd, to);
    const isLikelyEnd = isAfterQuote
      ? after === 0 || quotes % 2 === 0 || quotes <= 3
      : soundLines <= 1 &&
        (isOpened || lineCount === 0 || delimiters <= MOST_SLIPS) &&
        (after === 0 || at === start || (after > 0 ? lineCount === 0 && surplus <= MOST_SLIPS : lineGoesOn()));
    if (isLikelyEnd && end !== own.end && (end > at || !isFirstOfLine)) to.onEnd(end);

    if (isAfterQuote && after === 0 && quotes % 2 === 0) fullLinesLeft = 0;

    isFirstOfLine = !scanner.isDelimiter(end);
    if (!isFirstOfLine) {
      at = end + scanner.delimiter.length;
      delimiters++;
    } else {
      at = lines.lineAfter(end);
      if (at < 0 || ++lineCount > (isOpened ? MOST_ENCLOSED_LINES : MOST_LINES)) return;
      if (isOpened ? laterQuotes > MOST_QUOTES_OF_LATER_LINES : soundLines > 0 || !to.mayTakeLine(at)) return;
      const { count, hasFault } = lines.restFrom(at);
      if (count === lines.width && !hasFault) soundLines++;
      if ((hasFault ? count >= lines.width : count === lines.width) && fullLinesLeft-- === 0) return;
    }
    // A field that is soundly enclosed is a value of its own, unless it lies among other misplaced quotes.
    if (scanner.isQuote(at) && lines.restFrom(at).isEnclosed && (lineCount > 0 ? laterQuotes === 0 : !own.isFaulty))
      return;
  }
}
