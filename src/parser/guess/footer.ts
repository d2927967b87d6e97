import type { RawRecord } from '../record';
import type { NoteJudge } from './columns';
import type { Line } from './lines-ahead';

/** A footer starts within this many bytes, and lines, of the file's end. */
export const LONGEST_FOOTER = 32 * 1024;
export const MOST_FOOTER_LINES = 500;

/** The lines below a table. */
export interface Footer {
  /** An offset in the decoded file. */
  start: number;
  lineCount: number;
  /** Each of its lines has the table's width, or is a blank line that is allowed. The file is then valid. */
  isPadded: boolean;
}

const NOTE_START =
  /^["\s]*(#|\/\/|<[!?/]?[a-z]|[-=*_`]{3}|\*|©|\(?\d\d?[.)] \D|\W*((grand |sub)?totals?|sum|count|end|eof|sources?|(foot)?notes?|generated|exported|printed|downloaded|copyright|disclaimer|legend|explanations?|\d+ (rows?|records?))\b)/i;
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
  return /\p{L}\S*\s+\S*\p{L}|\P{ASCII}{4}/u.test(openingOf(record));
}

/** Whether no footer can hold this line. A total that fills the table's columns is data. */
export function isPlainlyRecord({ record, filledCount }: Line, width: number): boolean {
  return filledCount > 1 && record.fieldCount >= width && !isOneSentence(record);
}

/**
 * The footer among the last lines of a file. It starts at the first line that is clearly a note, or at the empty lines
 * above that line. No line of it may look like a record, and at most half of its lines may look like single values.
 */
export function findFooter(
  lines: readonly Line[],
  judge: NoteJudge,
  width: number,
  allowsBlank: boolean,
): Footer | undefined {
  const last = lines.slice(-MOST_FOOTER_LINES).filter(({ isSkipped }) => !isSkipped);
  let found: { first: RawRecord; isPadded: boolean } | undefined;
  let [textCount, valueCount, isPadded, startsFooter] = [0, 0, true, false];
  for (let index = last.length - 1; index >= 0; index--) {
    const { record, filledCount, isBlank } = last[index];
    if (record.scanner.end - record.start > LONGEST_FOOTER) break;
    isPadded &&= isBlank ? allowsBlank : record.fieldCount === width;
    if (filledCount > 0) {
      if (judge.looksLikeRecord(record)) break;
      textCount++;
      if (judge.looksLikeValue(record)) valueCount++;
      startsFooter = 2 * valueCount <= textCount && judge.isClearlyNote(record, last[index - 1]?.filledCount === 0);
    }
    const isFullWidth = filledCount > 1 && record.fieldCount === width;
    if (startsFooter && !isFullWidth) found = { first: record, isPadded };
  }
  if (!found) return undefined;
  const { scanner, start, offset } = found.first;
  return { start: offset, lineCount: scanner.countLines(start, scanner.end), isPadded: found.isPadded };
}
