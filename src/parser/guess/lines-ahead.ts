import { readOneLine, readStrictly } from '../fields';
import { RawRecord } from '../record';
import type { Scanner } from '../scanner';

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

export function isFilled(record: RawRecord, field: number): boolean {
  const end = record.contentEnd(field);
  for (let at = record.contentStart(field); at < end; at++) if (record.bytes[at] !== 0x20) return true;
  return false;
}

/** The lines from `start` to the end of the scanner's window. */
export function* linesFrom(scanner: Scanner, start: number, isSkipped: (start: number) => boolean): Generator<Line> {
  for (let at = start; !scanner.atEnd(at);) {
    const record = new RawRecord(scanner);
    const isBlank = scanner.endsLine(scanner.skipSpaces(at));
    const skipped = !isBlank && isSkipped(at);
    const isStrict = !skipped && readStrictly(record, at);
    if (!isStrict) readOneLine(record, at);
    let filledCount = 0;
    for (let field = 0; field < record.fieldCount && !skipped; field++) filledCount += Number(isFilled(record, field));
    yield { record, isStrict, isBlank, isSkipped: skipped, filledCount };
    at = record.next;
  }
}
