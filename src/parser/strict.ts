import { UTF8_BOM } from '../common/utf8';
import type { FieldShape, RawRecord } from './record';
import { MAX_FIELDS } from './syntax';

/** Adds an enclosed field, with the warning of spec rule 9 if spaces stand outside its quotes. */
export function addEnclosedField(record: RawRecord, start: number, end: number, { open, close }: FieldShape): void {
  const afterClose = close < 0 ? end : close + record.scanner.quote.length;
  if (open > start) record.addViolation('space-around-quotes', start, open, record.fieldCount);
  else if (afterClose < end) record.addViolation('space-around-quotes', afterClose, end, record.fieldCount);
  record.addField(
    end,
    open > record.fieldStart(record.fieldCount) || afterClose < end || close < 0 ? { open, close } : undefined,
  );
}

/** Reads the record at `start` by the spec. Returns false at the first misplaced quote. */
export function readStrictly(record: RawRecord, start: number): boolean {
  const { scanner } = record;
  record.begin(start);
  for (let at = start; ; at += scanner.delimiter.length) {
    const fieldStart = at;
    at = scanner.nextToken(at);
    if (scanner.isQuote(at)) {
      const open = at;
      // Joined files leave a byte-order mark before a record's first quote. It has a finding of its own.
      const paddingStart =
        fieldStart === start && scanner.matches(start, UTF8_BOM) ? start + UTF8_BOM.length : fieldStart;
      if (open > fieldStart && scanner.skipSpaces(paddingStart) !== open) return false;
      const close = scanner.nextLoneQuote(open + scanner.quote.length);
      at = close < 0 ? -1 : scanner.endAfterQuote(close);
      if (at < 0) return false;
      addEnclosedField(record, paddingStart, at, { open, close });
    } else {
      record.addField(at);
    }
    if (!scanner.isDelimiter(at) || record.fieldCount > MAX_FIELDS) {
      record.finish(at);
      return true;
    }
  }
}
