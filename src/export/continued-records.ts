import { isOneSentence } from '../parser/guess/footer';
import { hasOtherDelimiters } from '../parser/guess/reading';
import type { RawRecord } from '../parser/record';
import { isNotData } from '../table/table-violations';
import { isTyped } from '../values/cells';

const JUDGED_BYTES = 40;

/** An exported record whose last value may go on in a later line. */
export interface OpenRecord {
  number: number;
  line: number;
  startsWithTypedValue: boolean;
  /** The input has a closing quote after that value. */
  isClosed: boolean;
}

function hasTypedValue(record: RawRecord, field: number): boolean {
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  return end - start < JUDGED_BYTES && isTyped(record.text(start, end));
}

/** A number or a date has no line break in it, so only a record that ends in text can go on. */
export function openRecordOf(record: RawRecord, wasFixed: boolean): OpenRecord | undefined {
  const { number, line, fieldCount } = record;
  if (fieldCount === 1 || hasTypedValue(record, fieldCount - 1)) return undefined;
  const isClosed = !wasFixed && record.isEnclosed(fieldCount - 1);
  return { number, line, startsWithTypedValue: hasTypedValue(record, 0), isClosed };
}

/** Whether a rejected line may be the rest of the open record's last value, and not a faulty record of its own. */
export function mayContinue(open: OpenRecord, rejected: RawRecord, width: number): boolean {
  const isOwnRecord = rejected.valueCount === width || hasOtherDelimiters(rejected.reading());
  if (isOwnRecord || rejected.violations.some(({ kind }) => isNotData(kind))) return false;
  if (open.isClosed && !rejected.hasQuoteFault) return false;
  if (open.startsWithTypedValue) return !hasTypedValue(rejected, 0);
  return rejected.fieldCount === 1 || isOneSentence(rejected);
}
