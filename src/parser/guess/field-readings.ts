import { BACKSLASH, SPACE } from '../../common/bytes';
import { encodeUtf8, UTF8_BOM } from '../../common/utf8';
import type { Scanner } from '../scanner';
import type { InnerQuotes, ReadField, Slip } from './reading';
import { isWordByte } from './text-quotes';
import type { SlipKind } from './weights';

/** One way to read the start or the end of an enclosed field. `at` is where its content starts or ends. */
interface Edge {
  at: number;
  slip?: Slip;
}

const QUOTE_LOOKALIKES = [..."'`´‘’“”„«»"].map((text) => encodeUtf8(text));
const NO_SLIPS: readonly Slip[] = [];

/** Lists the ways in which a stretch of text can be one field. */
export class FieldReader {
  private readonly lookalikes: Uint8Array[];
  private column = 0;
  private start = 0;
  private end = 0;

  constructor(private readonly scanner: Scanner) {
    this.lookalikes = scanner.syntax.quote === '"' ? QUOTE_LOOKALIKES : [];
  }

  readings(start: number, end: number, column: number): ReadField[] {
    const { scanner } = this;
    const { length } = scanner.quote;
    this.start = start;
    this.end = end;
    this.column = column;
    if (start === end || scanner.nextToken(start, end) >= end) return [this.field(start, end, NO_SLIPS)];
    const open = scanner.skipSpaces(scanner.matches(start, UTF8_BOM) ? start + UTF8_BOM.length : start);
    const close = scanner.isQuote(open) ? scanner.nextLoneQuote(open + length, end - length + 1, end) : -1;
    const openings = this.openings(open);
    const closings = this.closings();
    const isSwapped = openings[0].slip?.kind === 'swapped' || closings[0].slip?.kind === 'swapped';
    if (close >= 0 && !isSwapped && scanner.skipSpaces(close + length) >= end)
      return [this.field(open + length, close, NO_SLIPS, 'doubled')];
    const readings = isSwapped ? [] : this.withoutQuotes();
    for (const opening of openings)
      for (const closing of closings) if (opening.at <= closing.at) this.addEnclosed(readings, opening, closing);
    return readings;
  }

  private slip(kind: SlipKind, start: number, end: number): Slip {
    return { kind, start, end, field: this.column };
  }

  private quoteSlip(kind: SlipKind, at: number): Slip {
    return this.slip(kind, at, at + this.scanner.quote.length);
  }

  private field(
    contentStart: number,
    contentEnd: number,
    slips: readonly Slip[],
    innerQuotes?: InnerQuotes,
    addedQuoteAt: number = -1,
  ): ReadField {
    const { column, start, end } = this;
    const isEnclosed = innerQuotes !== undefined;
    innerQuotes ??= 'plain';
    return { column, start, end, contentStart, contentEnd, isEnclosed, innerQuotes, addedQuoteAt, slips };
  }

  /** The readings in which the writer did not enclose the value, although it holds a delimiter, a quote or a break. */
  private withoutQuotes(): ReadField[] {
    const { scanner, start, end } = this;
    const quote = scanner.nextQuote(start, end);
    const lineEnd = scanner.lineEnd(start);
    const delimiter = scanner.plainFieldEnd(start);
    const slip =
      lineEnd < end
        ? this.slip('lineBreak', lineEnd, lineEnd + scanner.breakLength(lineEnd))
        : delimiter < end
          ? this.slip('split', delimiter, delimiter + scanner.delimiter.length)
          : undefined;
    const bare = quote < 0 ? [] : [this.quoteSlip('bareQuote', quote)];
    const readings = [this.field(start, end, slip ? [slip, ...bare] : bare)];
    // A quote that was added at an edge gives the same value as one whose partner was lost.
    if (quote > start && quote + scanner.quote.length < end && scanner.nextQuote(quote + 1, end) < 0) {
      const added = this.quoteSlip('addedInnerQuote', quote);
      readings.push(this.field(start, end, slip ? [slip, added] : [added], undefined, quote));
    }
    if (slip?.kind === 'split' && quote < 0 && scanner.syntax.delimiter === ',')
      for (const kind of ['decimal', 'thousands'] as const) readings.push(this.field(start, end, [{ ...slip, kind }]));
    return readings;
  }

  private openings(open: number): Edge[] {
    const { scanner, start } = this;
    const { length } = scanner.quote;
    if (scanner.isQuote(open)) {
      const at = open + length;
      if (open === start && scanner.isDelimiter(at) && !scanner.couldOpenField(open))
        return [{ at: at + scanner.delimiter.length, slip: this.quoteSlip('swapped', open) }];
      return scanner.isQuote(at) ? [{ at }, { at: at + length, slip: this.quoteSlip('addedQuote', at) }] : [{ at }];
    }
    const edges = [{ at: start, slip: this.slip('lostOpeningQuote', start, start) }];
    const lookalike = this.lookalikes.find((bytes) => scanner.matches(open, bytes));
    const after = open + (lookalike?.length ?? 1);
    if (scanner.isQuote(after) && (lookalike || !isWordByte(scanner.bytes[open])) && !scanner.endsField(open))
      edges.push({ at: after + length, slip: this.slip('addedMark', open, after) });
    else if (lookalike) edges.push({ at: after, slip: this.slip('mistypedQuote', open, after) });
    return edges;
  }

  private closings(): Edge[] {
    const { scanner, start, end } = this;
    const { bytes, quote, delimiter } = scanner;
    let last = end;
    while (last > start && bytes[last - 1] === SPACE) last--;
    const lost = { at: end, slip: this.slip('lostClosingQuote', end, end) };
    const at = last - quote.length;
    if (scanner.isQuote(at)) {
      if (scanner.isDelimiter(at - delimiter.length) && !scanner.endsField(end))
        return [{ at: at - delimiter.length, slip: this.quoteSlip('swapped', at) }];
      const before = at - quote.length;
      return scanner.isQuote(before)
        ? [{ at }, { at: before, slip: this.quoteSlip('addedQuote', at) }, lost]
        : [{ at }];
    }
    let mark = last - 1;
    while (mark > start && ((bytes[mark] & 0xc0) === 0x80 || (bytes[mark] <= SPACE && bytes[mark - 1] <= SPACE)))
      mark--;
    if (scanner.isQuote(mark - quote.length) && !scanner.endsField(mark))
      return [lost, { at: mark - quote.length, slip: this.slip('addedMark', mark, end) }];
    const isLookalike = this.lookalikes.some((lookalike) => scanner.matches(mark, lookalike));
    return isLookalike ? [lost, { at: mark, slip: this.slip('mistypedQuote', mark, last) }] : [lost];
  }

  private hasPair(start: number, end: number): boolean {
    const { scanner } = this;
    for (let at = scanner.nextQuote(start, end); at >= 0; at = scanner.nextQuote(at + 1, end))
      if (at + scanner.quote.length < end && scanner.isQuote(at + scanner.quote.length)) return true;
    return false;
  }

  /** Adds the readings of an enclosed value with these two edges: one for each way to read the quotes inside it. */
  private addEnclosed(readings: ReadField[], opening: Edge, closing: Edge): void {
    const { scanner } = this;
    const [first, last] = [opening.slip, closing.slip];
    let slips = first && last ? [first, last] : first ? [first] : last ? [last] : [];
    if (first && last) {
      // Slips at both edges are likely only if they have one cause.
      if (first.kind !== last.kind) return;
      if (first.kind === 'addedQuote') slips = [{ ...first, kind: 'enclosedTwice' }];
    }
    const add = (slip: Slip | undefined, innerQuotes: InnerQuotes, addedQuoteAt?: number): unknown =>
      readings.push(this.field(opening.at, closing.at, slip ? [...slips, slip] : slips, innerQuotes, addedQuoteAt));
    const lone = scanner.nextLoneQuote(opening.at, closing.at, closing.at);
    if (lone < 0) return void add(undefined, 'doubled');
    if (scanner.bytes[lone - 1] === BACKSLASH) return void add(this.quoteSlip('backslashQuote', lone), 'backslash');
    const undoubled = this.quoteSlip('undoubledQuote', lone);
    add(undoubled, 'doubled');
    if (this.hasPair(opening.at, closing.at)) add(undoubled, 'plain');
    if (scanner.nextLoneQuote(lone + 1, closing.at, closing.at) >= 0) return;
    if (
      last?.kind === 'lostClosingQuote' &&
      lone + scanner.quote.length + 1 === closing.at &&
      scanner.bytes[closing.at - 1] > SPACE
    ) {
      slips = [];
      add(this.quoteSlip('swapped', lone), 'doubled', lone);
    } else if (slips.length === 0) add(this.quoteSlip('addedInnerQuote', lone), 'doubled', lone);
  }
}
