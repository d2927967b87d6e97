import { isDigit } from '../common/bytes';
import type { RawRecord } from './record';
import { readStrictly } from './fields';
import type { Layout } from './syntax';

const MOST_JOINED_LINES = 100;

const NUMBER_LIKE = /^[\s+-]*\d[\d\s.,:/-]*$/;

/** Two short records that start alike are two records, as in a file whose rows omit their empty last fields. */
function startAlike(first: RawRecord, second: RawRecord): boolean {
  if (second.fieldCount < 2) return false;
  const isNumber = (record: RawRecord, field: number): boolean =>
    record.contentEnd(field) - record.contentStart(field) < 40 && NUMBER_LIKE.test(record.value(field));
  if (isNumber(second, 0) && (isNumber(first, 0) || isNumber(first, first.fieldCount - 1))) return true;
  let hasDigits = false;
  for (let field = 0; field < Math.min(first.fieldCount, second.fieldCount); field++) {
    const startsWithDigit = isDigit(first.bytes[first.contentStart(field)]);
    if (startsWithDigit !== isDigit(second.bytes[second.contentStart(field)])) return false;
    hasDigits ||= startsWithDigit;
  }
  return hasDigits;
}

/** Reads a line whose first field is the end of a value that lost its opening quote: `last line",3`. */
function readAfterClosingQuote(piece: RawRecord, start: number): number {
  const { scanner } = piece;
  const close = scanner.nextLoneQuote(start, scanner.lineEnd(start));
  if (close < 0 || scanner.couldOpenField(close) || close + scanner.quote.length !== scanner.plainFieldEnd(start))
    return -1;
  return readStrictly(piece, close + scanner.quote.length) ? close : -1;
}

/** The pieces that follow a short record and make up its width, read without changing it. */
function countPieces(record: RawRecord, piece: RawRecord, { width, lineEnding }: Layout): number {
  const { scanner } = record;
  let { fieldCount, next } = record;
  // A lone field and a full record are only one record if the break between them is not the file's usual kind.
  const needsOddBreaks = fieldCount === 1 || fieldCount === width;
  if (needsOddBreaks && record.ending === lineEnding) return 0;
  let endsEnclosed = record.openingQuote(fieldCount - 1) >= 0;
  for (let count = 1; count <= MOST_JOINED_LINES && !endsEnclosed && !scanner.atEnd(next); count++) {
    const isClean = readStrictly(piece, next);
    if (isClean ? piece.openingQuote(0) >= 0 || startAlike(record, piece) : readAfterClosingQuote(piece, next) < 0)
      break;
    fieldCount += piece.fieldCount - 1;
    const goesOn = needsOddBreaks && fieldCount === width && piece.ending !== lineEnding;
    if (fieldCount >= width && !goesOn) return fieldCount === width && piece.end > piece.start ? count : 0;
    endsEnclosed = piece.openingQuote(piece.fieldCount - 1) >= 0;
    next = piece.next;
  }
  return 0;
}

/** Joins a short record with those after it, if an unquoted line break is what cut it. `piece` is scratch space. */
export function joinSplitRecord(record: RawRecord, piece: RawRecord, layout: Layout): boolean {
  const pieces = countPieces(record, piece, layout);
  const breaks: { start: number; end: number; field: number; strayQuote: number }[] = [];
  for (let joined = 0; joined < pieces; joined++) {
    const field = record.fieldCount - 1;
    const strayQuote = readStrictly(piece, record.next) ? -1 : readAfterClosingQuote(piece, record.next);
    if (breaks.at(-1)?.field !== field) breaks.push({ start: record.end, end: record.next, field, strayQuote });
    else breaks[breaks.length - 1].strayQuote = strayQuote;
    record.fieldCount--;
    record.addField(piece.fieldEnd(0), { open: -1, close: -1 });
    for (let i = 1; i < piece.fieldCount; i++) {
      const open = piece.openingQuote(i);
      record.addField(piece.fieldEnd(i), { open, close: open < 0 ? -1 : piece.contentEnd(i) });
    }
    for (const spaces of piece.violations)
      record.addViolation(spaces.kind, spaces.start, spaces.end, field + spaces.field);
    record.finish(piece.end);
  }
  for (const { start, end, field, strayQuote } of breaks) {
    if (strayQuote < 0) record.addViolation('split-record', start, end, field);
    else record.addViolation('bare-quote', strayQuote, strayQuote + record.scanner.quote.length, field);
  }
  record.isGuess = pieces > 0;
  return pieces > 0;
}
