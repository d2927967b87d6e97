import { BACKSLASH } from '../../common/bytes';
import { hasSlip, type ReadField, type Reading } from '../../parser/guess/reading';
import type { RawRecord } from '../../parser/record';
import { valueOfField } from '../../parser/unescape';
import type { Table } from '../../table/table';
import type { Change, Edit, Fix } from '../report';
import type { Fault } from '../rule';
import { doubleQuotes, quoteOf, quotesIn, remove, replace, unsafe } from './edits';

// Writes a faulty record as its reading says that it was meant. The edits follow from the fields, whatever the slips are.

/** Adds an edit, unless the range has this text already. */
function ensure(edits: Edit[], record: RawRecord, start: number, end: number, text: string): void {
  const isThere = end - start >= text.length && (start === end || record.text(start, end) === text);
  if (!isThere) edits.push(replace(start, end, text));
}

function innerEdits(record: RawRecord, { contentStart, contentEnd, innerQuotes, addedQuoteAt }: ReadField): Edit[] {
  if (addedQuoteAt >= 0) return [remove(addedQuoteAt, addedQuoteAt + record.scanner.quote.length)];
  if (innerQuotes !== 'backslash') return doubleQuotes(record, contentStart, contentEnd, innerQuotes === 'doubled');
  return quotesIn(record, contentStart, contentEnd, false).map((at) =>
    replace(record.bytes[at - 1] === BACKSLASH ? at - 1 : at, at, quoteOf(record)),
  );
}

function addFieldEdits(edits: Edit[], record: RawRecord, field: ReadField): void {
  if (field.slips.length === 0) return;
  const onlyLosesQuote = !field.isEnclosed && field.addedQuoteAt >= 0 && field.slips.length === 1;
  const quote = onlyLosesQuote ? '' : quoteOf(record);
  ensure(edits, record, field.start, field.contentStart, quote);
  for (const edit of innerEdits(record, field)) edits.push(edit);
  ensure(edits, record, field.contentEnd, field.end, quote);
}

/** Whether a field of the reading is the record's field of this index, and needs no change. */
function isUnchanged(record: RawRecord, { start, end, slips }: ReadField, index: number): boolean {
  return slips.length === 0 && start === record.fieldStart(index) && end === record.fieldEnd(index);
}

/** The change that undoes all the slips of a reading. */
function changeOfRecord(record: RawRecord, { layout }: Table, reading: Reading): Change {
  const { fields } = reading;
  const { scanner, fieldCount } = record;
  const { delimiter } = scanner.syntax;
  const isSeveral = hasSlip(reading, 'joined');
  const most = isSeveral ? 0 : Math.min(fields.length, fieldCount);
  let [first, kept] = [0, 0];
  while (first < most && isUnchanged(record, fields[first], first)) first++;
  const omitted = reading.slips.find(({ kind }) => kind === 'omitted');
  while (
    !omitted &&
    first + kept < most &&
    isUnchanged(record, fields[fields.length - 1 - kept], fieldCount - 1 - kept)
  )
    kept++;

  const edits: Edit[] = [];
  const records: string[][] = [[]];
  for (let index = first; index < Math.min(fields.length, fields.length - kept + 1); index++) {
    const field = fields[index];
    const gapStart = index === 0 ? record.start : fields[index - 1].end;
    if (index > 0 && field.column === 0) {
      edits.push({ ...replace(gapStart, field.start, layout.lineEnding), startsRecord: true });
      records.push([]);
    } else ensure(edits, record, gapStart, field.start, index === 0 ? '' : delimiter);
    addFieldEdits(edits, record, field);
    if (index < fields.length - kept) records[records.length - 1].push(valueOfField(scanner, field));
  }
  const lacking = omitted ? Math.max(0, layout.width - omitted.field) : 0;
  ensure(edits, record, fields[fields.length - 1].end, record.end, delimiter.repeat(lacking));
  for (let count = 0; count < lacking; count++) records[records.length - 1].push('');
  if (isSeveral) return { edits, records };
  return { edits, valueChanges: [{ field: first, count: fieldCount - first - kept, values: records[0] }] };
}

function changeOfField(record: RawRecord, field: ReadField): Change {
  const edits: Edit[] = [];
  addFieldEdits(edits, record, field);
  return { edits, valueChanges: [{ field: field.column, count: 1, values: [valueOfField(record.scanner, field)] }] };
}

/** What undoes a fault if the record is read in this way. Undefined if no edit can, or if a value would be lost. */
export function changeFor({ record, table, field }: Fault, reading: Reading): (() => Change) | undefined {
  const { fields, slips } = reading;
  const slipsInFields = fields.reduce((count, each) => count + each.slips.length, 0);
  if (fields.length === 0 || hasSlip(reading, 'extra') || hasSlip(reading, 'cutOff')) return undefined;
  if (slipsInFields > 0 && table.syntax.quote === null) return undefined;
  // Slips that move no value are separate findings, each with its own fix.
  const isPerField =
    slipsInFields === slips.length &&
    fields.length === record.fieldCount &&
    fields.every(({ end }, index) => end === record.fieldEnd(index));
  return isPerField ? () => changeOfField(record, fields[field]) : () => changeOfRecord(record, table, reading);
}

/** The unsafe fix of a fault, if one reading of its record clearly leads. */
export function repairOf(fault: Fault): Fix | undefined {
  const reading = fault.record.reading();
  const change = reading?.isClear ? changeFor(fault, reading) : undefined;
  return change && unsafe(change);
}

/** The changes for the two best readings of a record, if neither clearly leads and both can be written down. */
export function choicesOf(fault: Fault): Change[] | undefined {
  const { record, continues } = fault;
  const best = continues ? undefined : record.reading();
  if (!best?.rival || best.end !== record.end || best.rival.end !== record.end) return undefined;
  const changes = [best, best.rival].flatMap((reading) => changeFor(fault, reading)?.() ?? []);
  return changes.length === 2 && JSON.stringify(changes[0]) !== JSON.stringify(changes[1]) ? changes : undefined;
}
