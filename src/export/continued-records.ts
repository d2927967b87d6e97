import { isOneSentence } from '../parser/guess/footer';
import { hasOtherDelimiters } from '../parser/guess/reading';
import type { RawRecord } from '../parser/record';
import { isNotData } from '../table/table-violations';
import { isTyped } from '../values/cells';

const JUDGED_BYTES = 40;

/** An exported record whose last value may go on in a later line. */
export interface OpenRecord {
  record: RawRecord;
  /** Its quotes may be those of a fix, and not the input's. */
  wasFixed: boolean;
}

function hasTypedValue(record: RawRecord, field: number): boolean {
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  return end - start < JUDGED_BYTES && isTyped(record.text(start, end));
}

/** Whether a rejected line may be the rest of the open record's last value, and not a faulty record of its own. */
export function mayContinue({ record, wasFixed }: OpenRecord, rejected: RawRecord, width: number): boolean {
  const last = record.fieldCount - 1;
  // A number or a date has no line break in it, so only a record that ends in text can go on.
  if (last === 0 || hasTypedValue(record, last)) return false;
  const isOwnRecord = rejected.valueCount === width || hasOtherDelimiters(rejected.reading());
  if (isOwnRecord || rejected.violations.some(({ kind }) => isNotData(kind))) return false;
  if (!wasFixed && record.isEnclosed(last) && !rejected.hasQuoteFault) return false;
  if (hasTypedValue(record, 0)) return !hasTypedValue(rejected, 0);
  return rejected.fieldCount === 1 || isOneSentence(rejected);
}
