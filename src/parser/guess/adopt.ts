import { addEnclosedField } from '../fields';
import type { FieldShape, RawRecord } from '../record';
import { hasSlip, type ReadField, type Reading } from './reading';
import { addQuoteViolation } from './recovery';

/** Adds one field of the record, which holds these fields of the reading, with its violation if it has one. */
function addField(record: RawRecord, reading: Reading, start: number, end: number, parts: ReadField[]): void {
  const { scanner } = record;
  if (scanner.nextToken(start, end) >= end) return record.addField(end);
  const [only] = parts.length === 1 && parts[0].isEnclosed ? parts : [];
  const open = only ? only.contentStart - scanner.quote.length : -1;
  const shape: FieldShape = {
    open: only && open >= only.start && scanner.isQuote(open) ? open : -1,
    close: only && only.contentEnd < end && scanner.isQuote(only.contentEnd) ? only.contentEnd : -1,
  };
  const slips = reading.slips.filter((slip) => slip.start >= start && slip.end <= end);
  const lineBreak = slips.find(
    ({ kind, start: at }) =>
      kind === 'lineBreak' || (kind !== 'lostClosingQuote' && at < end && scanner.breakLength(at) > 0),
  );
  const isQuoteFault =
    parts.some((part) => part.slips.length > 0) || slips.some(({ kind }) => kind === 'lostDelimiter');
  if (lineBreak) record.addViolation('split-record', lineBreak.start, lineBreak.end, record.fieldCount);
  else if (isQuoteFault && scanner.nextQuote(start, end) >= 0)
    addQuoteViolation(record, { start, end, field: record.fieldCount }, shape);
  else if (shape.open >= 0) return addEnclosedField(record, only.start, end, shape);
  record.addField(end, shape);
}

/**
 * Gives the record the extent of a reading, and its fields where they hold quotes or line breaks. Other fields are cut
 * at each delimiter as they stand, so a record of the wrong width keeps that width until it is fixed.
 */
export function adopt(record: RawRecord, reading: Reading): void {
  const { scanner, start } = record;
  const { fields } = reading;
  record.begin(start);
  let [fieldStart, index] = [start, 0];
  let parts: ReadField[] = [];
  for (let at = start; ;) {
    const token = scanner.nextToken(at, reading.end);
    while (index < fields.length && fields[index].end <= token && fields[index].start <= token) {
      if (fields[index].end > fields[index].start && fields[index].start >= fieldStart) parts.push(fields[index]);
      index++;
    }
    const holder = index < fields.length && fields[index].start <= token ? fields[index] : undefined;
    if (holder && (hasSlip(holder, 'lineBreak') || scanner.nextQuote(holder.start, holder.end) >= 0)) at = holder.end;
    else if (token < reading.end && !scanner.isDelimiter(token)) at = token + 1;
    else {
      addField(record, reading, fieldStart, token, parts);
      if (token >= reading.end) break;
      at = fieldStart = token + scanner.delimiter.length;
      parts = [];
    }
  }
  record.finish(reading.end);
}
