import { ANY_COLUMN } from '../../columns/column-profile';
import { LOWER, mixed, shapeOf, type ValueShape } from '../../columns/value-shape';
import { SPACE } from '../../common/bytes';
import { decodeUtf8, encodeUtf8 } from '../../common/utf8';
import type { Scanner } from '../scanner';
import { valueOfField } from '../unescape';
import type { Columns } from './columns';
import { hasSlip, type ReadField } from './reading';
import { type TextQuotes, textQuotesOf } from './text-quotes';
import { SLIPS, WEIGHTS } from './weights';

/** How well a field's value fits its column. */
export interface Score {
  fit: number;
  /** By how much it fits better than in a column of which nothing is known. It is worked out on request. */
  gain(): number;
  /** Equal for equal values, so that two readings with the same result count as one. 0 for no value. */
  identity: number;
}

const NUMBERS = {
  decimal: /^[^\d,]{0,3}\d+(?:[. ]\d{3})*,\d+[^\d,.]{0,3}$|^-?\d+,\d+e[-+]?\d+$/i,
  thousands: /^[^\d,]{0,3}[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?[^\d,]{0,3}$/,
};
const LONGEST_NUMBER = 40;
/** Scoring a value takes as long as reading this many more of its bytes. */
const WORK_OF_SCORE = 100;

export function isBracketed(bytes: Uint8Array, start: number, end: number): boolean {
  return ['[]', '{}', '()', '<>'].includes(String.fromCharCode(bytes[start], bytes[end - 1]));
}

/** Scores text against the columns, and counts the work that this takes. */
export class FieldScores {
  work = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly columns: Columns,
    /** The text is the header's, and so is not like the values below it. */
    private readonly isHeader: boolean = false,
  ) {}

  /** The fit of text that belongs to no column. */
  outsideColumns(start: number, end: number): number {
    return ANY_COLUMN.fit(this.shapeOf(start, end));
  }

  /** Undefined if the field is read as a number and is none. */
  of(field: ReadField): Score | undefined {
    const { scanner, columns } = this;
    const { column, contentStart, contentEnd, isEnclosed, slips } = field;
    const kind = slips[0]?.kind;
    const isNumber = kind === 'decimal' || kind === 'thousands';
    const plain = isNumber ? this.plainNumber(field, kind) : undefined;
    if (isNumber && !plain) return undefined;
    const shape = plain ? shapeOf(plain, 0, plain.length) : this.shapeOf(contentStart, contentEnd);
    const lostQuotes = isNumber || kind === 'split' || kind === 'lineBreak';
    const needsQuotes =
      lostQuotes || kind === 'bareQuote' || (isEnclosed && scanner.hasToken(scanner.bytes, contentStart, contentEnd));
    const textOf = (): string => (plain ? decodeUtf8(plain, 0, plain.length) : valueOfField(scanner, field));
    const isInColumn = column >= 0 && !this.isHeader;
    let valueFit = isInColumn ? columns.fit(column, { shape, isEnclosed, needsQuotes }, textOf) : ANY_COLUMN.fit(shape);
    if (isInColumn && lostQuotes && kind !== 'decimal' && !scanner.isQuote(contentStart))
      valueFit = Math.max(valueFit, this.fitOfUnseen(field, shape));
    const gain = (): number => valueFit - ANY_COLUMN.fit(shape);
    let fit = valueFit;
    if (kind === 'split' && isBracketed(scanner.bytes, contentStart, contentEnd)) fit += WEIGHTS.bracketedValue;
    if (isInColumn && kind === 'split' && columns.sampled(column).holdsNoWords && shape.runs.includes(LOWER))
      fit -= WEIGHTS.splitOutsideText;
    if (isInColumn && lostQuotes && !isNumber && columns.sampled(column).hasEnclosedValue)
      fit += WEIGHTS.enclosedColumn;
    if (isInColumn && !needsQuotes && (kind === 'lostOpeningQuote' || kind === 'lostClosingQuote')) {
      // Its one quote may as well have been added to a value that was never enclosed.
      const asPlain = columns.fit(column, { shape, isEnclosed: false, needsQuotes }, textOf);
      fit =
        Math.max(fit, asPlain + SLIPS[kind] - SLIPS.addedQuote) -
        (columns.profile.enclosesValues ? 0 : WEIGHTS.firstQuotes);
    }
    const quotes = slips.length > 0 || needsQuotes ? textQuotesOf(scanner, field) : undefined;
    const quoteCount = quotes?.count ?? 0;
    if (quotes && quoteCount > 0) fit -= this.costOfQuotes(quotes, column, quotes.inchMarks > 0 && gain() > 0);
    // A curly quote at the edge is text if its partner is inside the value.
    if (hasSlip(field, 'mistypedQuote') && /[“”„«»]/.test(textOf())) fit -= WEIGHTS.strayQuote;
    const identity = shape.runs.length + quoteCount > 0 ? mixed(this.placeOfText(field), quoteCount) : 0;
    return { fit, identity, gain };
  }

  /** The score of a stretch of text as a value that is not enclosed. */
  ofText(start: number, end: number, column: number, needsQuotes: boolean): Score {
    const shape = this.shapeOf(start, end);
    const textOf = (): string => decodeUtf8(this.scanner.bytes, start, end);
    const fit = this.columns.fit(column, { shape, isEnclosed: false, needsQuotes }, textOf);
    return { fit, identity: shape.exact, gain: () => fit - ANY_COLUMN.fit(shape) };
  }

  /** Whether the first two fields of the line fit the first two columns. A field that holds a quote is not judged. */
  startsLikeRecord(start: number): boolean {
    const { scanner } = this;
    for (let at = start, column = 0; column < Math.min(2, this.columns.fieldCount); column++) {
      const end = scanner.nextToken(at);
      if (scanner.isQuote(end)) return column > 0 || end === at;
      if (column === 0 && !scanner.isDelimiter(end)) return false;
      if (this.ofText(at, end, column, false).gain() < -WEIGHTS.clearLead * (column + 1)) return false;
      at = end + scanner.delimiter.length;
    }
    return true;
  }

  /**
   * A writer that never encloses values has no sound record with a delimiter or line break in one. So such a value may
   * also start like the others and go on as any text. Where the slip is a habit, it may be any text at all, and a
   * number with thousands need only end like the others.
   */
  private fitOfUnseen({ start, end, column, slips: [slip] }: ReadField, shape: ValueShape): number {
    const count = this.columns.habits.countOf(slip.kind, column);
    const { holdsNoWords } = this.columns.sampled(column);
    let gain = count > 1 ? -1 : -Infinity;
    if (slip.kind === 'thousands') gain = count > 1 ? this.ofText(slip.end, end, column, true).gain() : -Infinity;
    else if (slip.kind === 'split' && slip.start > start && !holdsNoWords)
      gain = Math.max(gain, this.ofText(start, slip.start, column, true).gain());
    return gain === -Infinity ? gain : ANY_COLUMN.fit(shape) + gain - WEIGHTS.unseenValue / count;
  }

  /** `isLikeOthers` says that only the quotes tell the value from the others of its column, which then count in full. */
  private costOfQuotes(quotes: TextQuotes, column: number, isLikeOthers: boolean): number {
    const { costOfQuote } = this.columns.sampled(Math.max(0, column));
    return (
      (isLikeOthers ? costOfQuote : Math.min(costOfQuote, WEIGHTS.quoteInValue)) +
      quotes.strays * WEIGHTS.strayQuote +
      quotes.inchMarks * WEIGHTS.inchMark +
      (quotes.isQuotation ? WEIGHTS.wholeQuotation : 0) -
      (quotes.hasOpenQuotation ? WEIGHTS.openQuotation : 0)
    );
  }

  private shapeOf(start: number, end: number): ValueShape {
    this.work += WORK_OF_SCORE + end - start;
    return shapeOf(this.scanner.bytes, start, end, this.scanner.quote[0]);
  }

  /** A key for where the value's text lies, apart from the spaces and quotes at its ends. */
  private placeOfText({ contentStart, contentEnd }: ReadField): number {
    const { bytes, quote } = this.scanner;
    let start = contentStart;
    let end = contentEnd;
    while (start < end && (bytes[start] === SPACE || bytes[start] === quote[0])) start++;
    while (start < end && (bytes[end - 1] === SPACE || bytes[end - 1] === quote[0])) end--;
    return mixed(mixed(1, start), end);
  }

  /** A number with commas, written like the others of its column. */
  private plainNumber({ start, end }: ReadField, kind: keyof typeof NUMBERS): Uint8Array | undefined {
    const text = end - start <= LONGEST_NUMBER ? decodeUtf8(this.scanner.bytes, start, end) : '';
    if (!NUMBERS[kind].test(text)) return undefined;
    return encodeUtf8(
      kind === 'decimal' ? text.replace(/[. ](?=\d)/g, '').replace(',', '.') : text.replaceAll(',', ''),
    );
  }
}
