import { ANY_COLUMN } from '../../columns/column-profile';
import type { RawRecord } from '../record';
import { isFilled, type Line } from './lines-ahead';
import { cellOf, type ProfiledColumn } from './table-profile';
import { FOOTER, WEIGHTS } from './weights';

/** A footer starts within this many bytes, and lines, of the file's end. */
export const LONGEST_FOOTER = 32 * 1024;
export const MOST_FOOTER_LINES = 500;

/** The lines below a table. Offsets are in the window that they were read in. */
export interface Footer {
  start: number;
  lineCount: number;
  /** Each of its lines has the table's width, or is a blank line that is allowed. The file is then valid. */
  isPadded: boolean;
}

const NOTE_START =
  /^["\s]*(#|\/\/|<[!?/]?[a-z]|[-=*_`]{3}|\*|©|\(?\d\d?[.)] \D|\W*((grand |sub)?totals?|sum|count|end|eof|sources?|(foot)?notes?|generated|exported|printed|downloaded|copyright|disclaimer|legend|explanations?|\d+ (rows?|records?))\b)/i;
const SENTENCE = /\p{L}\S*\s+\S*\p{L}|\P{ASCII}{4}/u;
const EXAMINED_BYTES = 200;

const openingOf = (record: RawRecord): string =>
  record.text(record.start, Math.min(record.end, record.start + EXAMINED_BYTES));

export function startsLikeNote(record: RawRecord): boolean {
  return NOTE_START.test(openingOf(record));
}

/** Whether each of its delimiters is followed by a space, as the commas of a sentence are. */
export function isOneSentence(record: RawRecord): boolean {
  for (let field = 1; field < record.fieldCount; field++)
    if (record.bytes[record.fieldStart(field)] !== 0x20) return false;
  return SENTENCE.test(openingOf(record));
}

/** Whether no footer can hold this line. A total that fills the table's columns is data. */
export function isPlainlyRecord({ record, filledCount }: Line, width: number): boolean {
  return filledCount > 1 && record.fieldCount >= width && !isOneSentence(record);
}

/** How much likelier a line of text is as a note than as a record. */
function scoreAsNote({ record, isStrict, filledCount }: Line, columns: readonly ProfiledColumn[]): number {
  let misfit = 0;
  for (let field = 0; field < Math.min(record.fieldCount, columns.length); field++) {
    if (!isFilled(record, field)) continue;
    const cell = { ...cellOf(record, field), needsQuotes: true };
    misfit += ANY_COLUMN.fit(cell.shape) - columns[field].fit(cell);
  }
  const score = Math.max(-WEIGHTS.misfit, Math.min(WEIGHTS.misfit, misfit));
  if (startsLikeNote(record)) return score + FOOTER.noteWord;
  const isText = isStrict && (filledCount === 1 || (record.fieldCount < columns.length && isOneSentence(record)));
  if (!isText || !SENTENCE.test(openingOf(record))) return Math.min(0, score);
  return score + FOOTER.sentence;
}

function countLines({ scanner, start }: RawRecord): number {
  let count = 0;
  for (let at = start; at < scanner.end; at = scanner.nextLine(at)) count++;
  return count;
}

/** The footer among the last lines of a file: the run up to its end that scores best as notes, if that is clear. */
export function findFooter(
  lines: readonly Line[],
  columns: readonly ProfiledColumn[],
  allowsBlankLines: boolean,
): Footer | undefined {
  let best: { first: RawRecord; score: number; isPadded: boolean } | undefined;
  let [sum, hasText, isPadded] = [0, false, true];
  for (const line of lines.slice(-MOST_FOOTER_LINES).reverse()) {
    const { record, filledCount, isBlank, isSkipped } = line;
    if (record.scanner.end - record.start > LONGEST_FOOTER) break;
    if (isSkipped) continue;
    hasText ||= filledCount > 0;
    isPadded &&= isBlank ? allowsBlankLines : record.fieldCount === columns.length;
    if (filledCount > 0) sum += scoreAsNote(line, columns);
    const isFullWidth = filledCount > 1 && record.fieldCount === columns.length;
    const score = sum + (filledCount === 0 ? FOOTER.gap : 0);
    if (hasText && !isFullWidth && score >= (best?.score ?? -Infinity)) best = { first: record, score, isPadded };
  }
  if (!best || best.score - (best.isPadded ? FOOTER.padded : 0) < WEIGHTS.clearLead) return undefined;
  return { start: best.first.start, lineCount: countLines(best.first), isPadded: best.isPadded };
}
