import type { LineEvidence } from './line-evidence';
import type { FieldShape } from '../record';
import type { Scanner } from '../scanner';
import type { QuoteViolation } from '../violation';

/** One way to read a field that holds a quote. */
export interface FieldReading extends FieldShape {
  end: number;
  fault?: QuoteViolation;
  /** The quote that is at fault. */
  faultAt: number;
  cost: number;
  /** The part of `cost` that is for taking in later lines. */
  lineCost?: number;
  /** It has two quotes at each end, and `open` and `close` are the inner ones. */
  isEnclosedTwice?: boolean;
  /** For an unclosed field: it may take in further delimiters up to here. */
  stretchLimit?: number;
}

const FAULT = 10;
/** Pairs of quotes at both ends of a value are unlikely to be anything else. */
const ENCLOSED_TWICE = 6;
/** A quote that stands where a field would open probably does open one. */
const SWALLOWED_OPENER = 4;
/** A later line whose quotes make sense without this field is a record of its own. */
const TAKES_QUOTES_OF_LATER_LINE = 16;
const KEPT_CANDIDATES = 3;
const MOST_LATER_QUOTES = 16;

/** Lists the readings of the fields of one faulty record. */
export class FieldReader {
  private readonly quoteLength: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly lines: LineEvidence,
  ) {
    this.quoteLength = scanner.quote.length;
  }

  /** The reading of a field that has no opening quote, or is well enclosed on the record's first line. */
  obvious(start: number, firstQuote: number): FieldReading | undefined {
    if (this.scanner.skipSpaces(start) !== firstQuote) return this.bare(firstQuote);
    const close = this.scanner.nextLoneQuote(firstQuote + this.quoteLength, this.lines.firstLineEnd);
    const end = close < 0 ? -1 : this.scanner.endAfterQuote(close);
    if (end >= 0) return { open: firstQuote, close, end, faultAt: -1, cost: 0 };
    return firstQuote === start ? this.enclosedTwice(start, this.lines.firstLineEnd) : undefined;
  }

  /** `""1,429""`: a value that was enclosed already has been enclosed again. */
  private enclosedTwice(start: number, limit: number): FieldReading | undefined {
    const { scanner, quoteLength } = this;
    const open = start + quoteLength;
    if (!scanner.isQuote(open) || scanner.isQuote(open + quoteLength) || scanner.endsField(open + quoteLength))
      return undefined;
    let close = scanner.nextQuote(open + quoteLength, limit);
    while (close >= 0 && scanner.isQuote(close + quoteLength) && this.isWithinReach(close)) {
      const end = close + 2 * quoteLength;
      const opensField = scanner.isDelimiter(close - scanner.delimiter.length) || scanner.endsLine(close - 1);
      if (opensField) break;
      if (scanner.endsField(end))
        return {
          open,
          close,
          end,
          fault: 'unescaped-quote',
          faultAt: open,
          cost: ENCLOSED_TWICE,
          isEnclosedTwice: true,
        };
      close = scanner.nextQuote(end, limit);
    }
    return undefined;
  }

  /** The commonest fault, known without weighing: the next quote opens a field of the next line, which is a full one. */
  plainlyUnclosed(open: number): FieldReading | undefined {
    const { scanner, lines } = this;
    const next = open < lines.firstLineEnd ? lines.line(0) : undefined;
    const quote = next?.hasWidth ? scanner.nextQuote(open + this.quoteLength, next.end) : -1;
    return quote > lines.firstLineEnd && scanner.couldOpenField(quote) && scanner.endAfterQuote(quote) < 0
      ? this.readToNextDelimiter(open)
      : undefined;
  }

  /** The reading that takes no weighing: the field ends at its first delimiter. */
  readToNextDelimiter(open: number): FieldReading {
    const end = this.scanner.plainFieldEnd(open);
    const lone = this.scanner.nextLoneQuote(open + this.quoteLength, end);
    if (lone >= 0 && this.scanner.endAfterQuote(lone) < 0) return this.textAfterQuote(open, lone);
    if (lone >= 0) return { open, close: lone, end, faultAt: -1, cost: 0 };
    return { open, close: -1, end, fault: 'unclosed-quote', faultAt: open, cost: FAULT };
  }

  /** Every reading of a field that starts with a quote, cheapest first. `fieldsAfter` is how many should follow it. */
  all(start: number, open: number, fieldsAfter: number): FieldReading[] {
    const { scanner } = this;
    const lone = scanner.nextLoneQuote(open + this.quoteLength);
    const end = lone < 0 ? -1 : scanner.endAfterQuote(lone);
    const readings: FieldReading[] = [];
    if (end >= 0) readings.push({ open, close: lone, end, faultAt: -1, cost: 0 });
    else if (open > start) readings.push({ ...this.bare(open), cost: FAULT - 1 });
    if (lone >= 0 && this.isWithinReach(lone)) {
      readings.push(...this.closedLater(open, lone, end >= 0, fieldsAfter));
      if (end < 0) readings.push(this.textAfterQuote(open, lone));
    }
    const twice = open === start ? this.enclosedTwice(open, Infinity) : undefined;
    if (twice) readings.push(twice);
    readings.push(
      ...this.closedByPair(open, lone),
      ...this.unclosed(open, lone < 0 ? Infinity : this.startOfRun(open, lone)),
    );
    if (readings.length === 0) readings.push(this.readToNextDelimiter(open));
    for (const reading of readings) {
      reading.lineCost = this.lines.cost(start, reading.end);
      reading.cost += reading.lineCost;
      if (reading.fault === 'unescaped-quote' && this.takesQuotesOfLaterLine(open, reading))
        reading.cost += TAKES_QUOTES_OF_LATER_LINE;
    }
    return readings.sort((a, b) => a.cost - b.cost);
  }

  /** An unclosed field that also takes in the next `count` fields, if it can. */
  stretch(reading: FieldReading, count: number): FieldReading | undefined {
    const { scanner } = this;
    let { end } = reading;
    for (let taken = 0; taken < count; taken++) {
      if (!scanner.isDelimiter(end)) return undefined;
      end = scanner.plainFieldEnd(end + scanner.delimiter.length);
    }
    return end <= (reading.stretchLimit ?? -1) ? { ...reading, end, cost: reading.cost + 0.5 } : undefined;
  }

  private takesQuotesOfLaterLine(open: number, { faultAt, end }: FieldReading): boolean {
    const { lines, scanner } = this;
    const ownLine = lines.lineAt(open);
    const lastLine = lines.lineAt(end);
    const followsDelimiter = scanner.isDelimiter(this.startOfRun(open, faultAt) - scanner.delimiter.length);
    return (
      (lastLine !== ownLine && !lastLine?.hasQuoteFault) || (lines.lineAt(faultAt) !== ownLine && followsDelimiter)
    );
  }

  /** Where the quotes that end in the lone one start, if they could open a field, as in `,"""quoted`; else the lone one. */
  private startOfRun(open: number, lone: number): number {
    let start = lone;
    while (start - this.quoteLength > open && this.scanner.isQuote(start - this.quoteLength)) start -= this.quoteLength;
    return this.scanner.couldOpenField(start) ? start : lone;
  }

  private isWithinReach(at: number): boolean {
    return at <= (this.lines.lineAt(at)?.end ?? this.lines.firstLineEnd);
  }

  private bare(quote: number): FieldReading {
    return {
      open: -1,
      close: -1,
      end: this.scanner.plainFieldEnd(quote),
      fault: 'bare-quote',
      faultAt: quote,
      cost: FAULT,
    };
  }

  /** `"big" one`: the quotes were meant as text, and the field ends at the next delimiter. */
  private textAfterQuote(open: number, lone: number): FieldReading {
    const isOnLaterLine = this.lines.lineAt(lone) !== this.lines.lineAt(open);
    const cost =
      FAULT +
      0.2 +
      (isOnLaterLine ? 3 : 0) +
      (this.scanner.couldOpenField(this.startOfRun(open, lone)) ? SWALLOWED_OPENER + 1 : 0);
    return {
      open: -1,
      close: -1,
      end: this.scanner.plainFieldEnd(lone),
      fault: 'unescaped-quote',
      faultAt: lone,
      cost,
    };
  }

  /** `"the "big" one"`: the lone quote is text, and a later one closes the field. */
  private closedLater(open: number, lone: number, loneCouldClose: boolean, fieldsAfter: number): FieldReading[] {
    const { scanner, lines, quoteLength } = this;
    const found: FieldReading[] = [];
    const loneLineEnd = lines.lineAt(lone)?.end ?? lines.firstLineEnd;
    let swallowsOpener = scanner.couldOpenField(this.startOfRun(open, lone));
    let onLoneLine = 0;
    let laterQuotes = 0;
    for (let at = scanner.nextQuote(lone + quoteLength); at >= 0; at = scanner.nextQuote(at + quoteLength)) {
      const hasSeenEnough = found.length > onLoneLine + KEPT_CANDIDATES || laterQuotes > MOST_LATER_QUOTES;
      if (at > loneLineEnd && (hasSeenEnough || !this.isWithinReach(at))) break;
      if (at > loneLineEnd) laterQuotes++;
      const couldOpen = scanner.couldOpenField(at);
      // A field that closed well is only doubted for a stray quote that follows it, never for another field.
      if (couldOpen && loneCouldClose) break;
      const end = scanner.endAfterQuote(at);
      if (end >= 0) {
        const cost = FAULT + (swallowsOpener ? SWALLOWED_OPENER : 0) + Math.min(found.length, 5) / 100;
        found.push({ open, close: at, end, fault: 'unescaped-quote', faultAt: lone, cost });
        if (at < loneLineEnd) onLoneLine++;
      }
      // Stopping at the fields of later lines is what keeps a file of such faults linear.
      if (couldOpen && swallowsOpener && at > loneLineEnd) break;
      swallowsOpener ||= couldOpen;
    }
    // Undoubled JSON offers hundreds. Keep the first, those before an unquoted field, and the one that would be
    // right if every later field were enclosed.
    const beforePlainField = found.filter(({ end }) => !scanner.isQuote(end + scanner.delimiter.length));
    const byCount = found[onLoneLine - 1 - fieldsAfter];
    const first = (readings: FieldReading[]): FieldReading[] => readings.slice(0, KEPT_CANDIDATES);
    return [...new Set([...first(found), ...first(beforePlainField), ...(byCount ? [byCount] : [])])];
  }

  /** `"rod 48""`: what looks like a doubled quote is an undoubled one and the closing one. */
  private closedByPair(open: number, lone: number): FieldReading[] {
    const { scanner, quoteLength } = this;
    const pair = scanner.nextQuote(open + quoteLength, lone < 0 ? Infinity : lone);
    const isOwnField = pair >= 0 && this.isWithinReach(pair) && !scanner.couldOpenField(pair);
    const end = isOwnField ? scanner.endAfterQuote(pair + quoteLength) : -1;
    return end < 0
      ? []
      : [{ open, close: pair + quoteLength, end, fault: 'unescaped-quote', faultAt: pair, cost: FAULT - 0.2 }];
  }

  /** `"peg, short`: no quote closes it, so it ends at a delimiter or a line's end before `limit`. */
  private unclosed(open: number, limit: number): FieldReading[] {
    const { scanner, lines } = this;
    const readingFrom = (from: number, lineEnd: number): FieldReading[] => {
      const end = this.endAfterPairs(from, Math.min(lineEnd, limit));
      if (end > limit) return [];
      return [{ open, close: -1, end, fault: 'unclosed-quote', faultAt: open, cost: FAULT + 0.1, stretchLimit: limit }];
    };
    const later: FieldReading[] = [];
    for (let index = 0, line = lines.line(0); line && line.start <= limit; line = lines.line(++index)) {
      if (line.start < open) continue;
      if (!scanner.endsLine(scanner.skipSpaces(line.start))) later.push(...readingFrom(line.start, line.end));
      // A line that is a good record alone can be the end of the value, but hardly its middle.
      if ((line.hasWidth && !line.hasQuoteFault) || line.cost > FAULT / 2) break;
    }
    const ownLineEnd = open < lines.firstLineEnd ? lines.firstLineEnd : scanner.lineEnd(open);
    return [...readingFrom(open + this.quoteLength, ownLineEnd), ...later.slice(-2 * KEPT_CANDIDATES)];
  }

  /** The first field end from `from` that leaves no doubled quote behind, other than an empty field's `""`. */
  private endAfterPairs(from: number, limit: number): number {
    const { scanner, quoteLength } = this;
    let end = scanner.plainFieldEnd(from);
    for (let pair = scanner.nextQuote(end, limit); pair >= 0;) {
      const isEmptyField = scanner.couldOpenField(pair) && scanner.endsField(pair + 2 * quoteLength);
      if (!isEmptyField) end = scanner.plainFieldEnd(pair);
      pair = scanner.nextQuote(Math.max(end, pair + 2 * quoteLength), limit);
    }
    return end;
  }
}
