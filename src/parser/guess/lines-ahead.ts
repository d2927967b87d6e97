import { readOneLine, readStrictly } from '../fields';
import { RawRecord } from '../record';

/** A line, or the lines of one strict record, read without regard to the table's width. */
export interface Line {
  record: RawRecord;
  isStrict: boolean;
  /** It is empty or all spaces. */
  isBlank: boolean;
  /** An option skips it, and it is not blank. */
  isSkipped: boolean;
  /** How many of its fields hold more than spaces. */
  filledCount: number;
}

/** How many of the record's fields hold more than spaces. It stops counting at `most`. */
export function countFilled(record: RawRecord, most: number = Infinity): number {
  let count = 0;
  for (let field = 0; field < record.fieldCount && count < most; field++) {
    const end = record.contentEnd(field);
    let at = record.contentStart(field);
    while (at < end && record.bytes[at] === 0x20) at++;
    if (at < end) count++;
  }
  return count;
}

export const hasSeveralValues = (record: RawRecord): boolean => countFilled(record, 2) > 1;

type LineStart = Pick<RawRecord, 'scanner' | 'origin' | 'start'>;

/** The lines from `start` to the end of the scanner's window. */
export function* linesFrom(
  { scanner, origin, start }: LineStart,
  isSkipped: (start: number) => boolean,
): Generator<Line> {
  for (let at = start; !scanner.atEnd(at);) {
    const record = new RawRecord(scanner);
    record.origin = origin;
    const isBlank = scanner.endsLine(scanner.skipSpaces(at));
    const skipped = !isBlank && isSkipped(at);
    const isStrict = !skipped && readStrictly(record, at);
    if (!isStrict) readOneLine(record, at);
    yield { record, isStrict, isBlank, isSkipped: skipped, filledCount: skipped ? 0 : countFilled(record) };
    at = record.next;
  }
}
