import { BACKSLASH } from '../../common/bytes';
import { addEnclosedField, readFields, readOneLine } from '../fields';
import type { FieldShape, RawRecord } from '../record';
import type { Scanner } from '../scanner';
import type { Span } from '../violation';

const LITERAL: FieldShape = { open: -1, close: -1 };
/** A quote may close a field on a later line only if few lines lie between. */
const MOST_LINES = 4;

/** The first quote from `from` to the end of its line that could close a field, or -1. */
function laterClosingQuote(scanner: Scanner, from: number): number {
  const lineEnd = scanner.lineEnd(from);
  const isEscaping = scanner.bytes[from - scanner.quote.length - 1] === BACKSLASH;
  let at = scanner.nextQuote(from, lineEnd);
  while (at >= 0 && (scanner.endAfterQuote(at) < 0 || (isEscaping && scanner.bytes[at - 1] === BACKSLASH)))
    at = scanner.nextQuote(at + 1, lineEnd);
  return at;
}

function isNear(scanner: Scanner, from: number, to: number): boolean {
  let at = from;
  for (let count = 0; count <= MOST_LINES && at <= to && !scanner.atEnd(at); count++) at = scanner.nextLine(at);
  return at > to;
}

/** Adds the violation of a field that has a misplaced quote, at that quote. */
export function addQuoteViolation(record: RawRecord, { start, end, field }: Span, { close }: FieldShape): void {
  const { scanner } = record;
  const { length } = scanner.quote;
  const first = scanner.nextQuote(start, end);
  const add = (kind: 'bare-quote' | 'unclosed-quote' | 'unescaped-quote', at: number): void =>
    record.addViolation(kind, at, at + length, field);
  if (first !== scanner.skipSpaces(start)) return add('bare-quote', close < 0 ? first : close);
  const lone = scanner.nextLoneQuote(first + length, end, end);
  if (lone >= 0) add('unescaped-quote', lone);
  else if (close > first) add('unescaped-quote', end - 2 * length);
  else add('unclosed-quote', first);
}

/**
 * Reads the record at `start` leniently, and records its quote faults. It knows nothing of the columns, and takes the
 * plainest reading of each field. It serves while the width is unknown, and where a search would be too slow.
 */
export function recover(record: RawRecord, start: number): void {
  const { scanner } = record;
  const { length } = scanner.quote;
  readFields(record, start, (_, fieldStart, open) => {
    let shape = LITERAL;
    let end = scanner.plainFieldEnd(open);
    if (scanner.skipSpaces(fieldStart) === open) {
      const lone = scanner.nextLoneQuote(open + length);
      const enclosedEnd = lone < 0 ? -1 : scanner.endAfterQuote(lone);
      if (enclosedEnd >= 0) {
        addEnclosedField(record, fieldStart, enclosedEnd, { open, close: lone });
        return enclosedEnd;
      }
      const isOwn =
        lone >= 0 && (lone === open + length || !scanner.couldOpenField(lone)) && isNear(scanner, open, lone);
      const close = isOwn ? laterClosingQuote(scanner, lone + length) : -1;
      if (isOwn) end = close < 0 ? scanner.plainFieldEnd(lone) : scanner.endAfterQuote(close);
      if (close >= 0 || !isOwn) shape = { open, close };
    }
    addQuoteViolation(record, { start: fieldStart, end, field: record.fieldCount }, shape);
    record.addField(end, shape);
    return end;
  });
  record.isGuess = record.violations.some(({ kind }) => kind === 'unclosed-quote' || kind === 'unescaped-quote');
}

/** Reads a line that fits no columns as one record. A field that starts with a quote is unclosed or unescaped. */
export function recoverOneLine(record: RawRecord, start: number): void {
  const { violations } = readOneLine(record, start);
  record.clearViolations();
  for (const { field } of violations) addQuoteViolation(record, record.fieldSpan(field), LITERAL);
}
