import { UTF8_BOM } from '../common/utf8';
import type { FieldShape, RawRecord } from './record';
import { MAX_FIELDS } from './syntax';

/** Adds the field at `start`, whose first quote is at `quote`. Returns where it ends, or -1 to give up. */
export type QuotedFieldReader = (record: RawRecord, start: number, quote: number) => number;

/** Quickly adds the fields that hold no token and end in a delimiter of one byte. Returns how far it has looked. */
function addPlainFields(record: RawRecord, from: number): number {
  const { bytes, end, startsToken, plainDelimiter } = record.scanner;
  const { ends } = record;
  const most = Math.min(ends.length, MAX_FIELDS);
  let count = record.fieldCount;
  let at = from;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (startsToken[byte] === 0) continue;
    if (byte !== plainDelimiter || count >= most) break;
    ends[count++] = at;
  }
  record.fieldCount = count;
  return at;
}

/** Fills `record` from `start`. `readQuoted` reads each field that holds a quote. Returns false if it gave up. */
export function readFields(record: RawRecord, start: number, readQuoted: QuotedFieldReader): boolean {
  const { scanner } = record;
  record.begin(start);
  for (let at = start; ; at += scanner.delimiter.length) {
    at = scanner.nextToken(addPlainFields(record, at));
    if (!scanner.isQuote(at)) record.addField(at);
    else if ((at = readQuoted(record, record.fieldStart(record.fieldCount), at)) < 0) return false;
    if (!scanner.isDelimiter(at) || record.fieldCount > MAX_FIELDS) {
      record.finish(at);
      return true;
    }
  }
}

/** Adds an enclosed field, with the violation of spec rule 9 if spaces stand outside its quotes. */
export function addEnclosedField(record: RawRecord, start: number, end: number, { open, close }: FieldShape): void {
  const afterClose = close < 0 ? end : close + record.scanner.quote.length;
  if (open > start) record.addViolation('space-around-quotes', start, open, record.fieldCount);
  else if (afterClose < end) record.addViolation('space-around-quotes', afterClose, end, record.fieldCount);
  record.addField(
    end,
    open > record.fieldStart(record.fieldCount) || afterClose < end || close < 0 ? { open, close } : undefined,
  );
}

export const readEnclosedField: QuotedFieldReader = (record, start, open) => {
  const { scanner } = record;
  // Concatenating files can leave a byte-order mark before a record's first quote. It has a finding of its own.
  const paddingStart = start === record.start && scanner.matches(start, UTF8_BOM) ? start + UTF8_BOM.length : start;
  if (open > start && scanner.skipSpaces(paddingStart) !== open) return -1;
  const close = scanner.nextLoneQuote(open + scanner.quote.length);
  const end = close < 0 ? -1 : scanner.endAfterQuote(close);
  if (end >= 0) addEnclosedField(record, paddingStart, end, { open, close });
  return end;
};

/** Reads the record at `start` by the spec. Returns false at the first misplaced quote. */
export function readStrictly(record: RawRecord, start: number): boolean {
  return readFields(record, start, readEnclosedField);
}

/** Reads one physical line as if it were a whole record. A field with a misplaced quote ends at its first delimiter. */
export function readOneLine(record: RawRecord, start: number): RawRecord {
  const { scanner } = record;
  readFields(record, start, (_, fieldStart, open) => {
    const opens = scanner.skipSpaces(fieldStart) === open;
    const close = opens ? scanner.nextLoneQuote(open + scanner.quote.length, scanner.lineEnd(open)) : -1;
    const enclosedEnd = close < 0 ? -1 : scanner.endAfterQuote(close);
    const end = enclosedEnd < 0 ? scanner.plainFieldEnd(open) : enclosedEnd;
    if (enclosedEnd < 0) record.addViolation('bare-quote', open, open + scanner.quote.length, record.fieldCount);
    record.addField(end, enclosedEnd < 0 ? { open: -1, close: -1 } : { open, close });
    return end;
  });
  return record;
}
