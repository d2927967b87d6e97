import { CR, LF, SPACE } from '../../common/bytes';
import type { Scanner } from '../scanner';

const MOST_BLANK_BYTES = 40;
/** A quote inside a field may open a value whose delimiter was lost. Without this limit, the file would be held up to the next quote. */
const LONGEST_CUT_VALUE = 4096;

/** A quick test of whether the next line that is not blank has too few fields for a record. */
export function shortLineFollows(scanner: Scanner, from: number, width: number): boolean {
  const { bytes, end, startsToken, delimiterByte, quoteByte } = scanner;
  let at = from;
  for (; at < end && at < from + MOST_BLANK_BYTES; at++)
    if (bytes[at] !== LF && bytes[at] !== CR && (bytes[at] !== SPACE || delimiterByte === SPACE)) break;
  if (scanner.atEnd(at) || at === from + MOST_BLANK_BYTES) return false;
  let wanted = width - 1;
  for (; at < end && wanted > 0; at++) {
    const byte = bytes[at];
    if (startsToken[byte] === 0) continue;
    if (byte === LF || byte === CR) break;
    if (byte === delimiterByte) wanted--;
    else if (byte === quoteByte && scanner.couldOpenField(at)) {
      const close = scanner.nextLoneQuote(at + scanner.quote.length, scanner.lineEnd(at));
      if (close >= 0 && scanner.endAfterQuote(close) >= 0) at = close;
    }
  }
  // This call marks the record to be read again if the line reaches the end of the window.
  if (wanted > 0) scanner.atEnd(at);
  return wanted > 0;
}

/** A field and those after it in its record, as they stand. A field with a misplaced quote ends at its first delimiter. */
export interface Rest {
  /** Where the first field ends. */
  end: number;
  isEnclosed: boolean;
  /** The first field has a misplaced quote. */
  isFaulty: boolean;
  /** Some field has a misplaced quote. */
  hasFault: boolean;
  count: number;
  /** Where the last field ends. */
  recordEnd: number;
}

/** Counts the fields that follow any offset, which tells a search where a slip is needed. Each count is made once. */
export class Lines {
  /** No line that starts here or later is taken into a record. */
  limit = Infinity;
  private readonly rests = new Map<number, Rest>();

  constructor(
    readonly scanner: Scanner,
    readonly width: number,
  ) {}

  restFrom(start: number): Rest {
    const { scanner, rests } = this;
    let known = rests.get(start);
    if (known) return known;
    const unknown: Rest[] = [];
    for (let at = start; !known; known = rests.get(at)) {
      const rest = this.firstFieldAt(at);
      rests.set(at, rest);
      unknown.push(rest);
      if (!scanner.isDelimiter(rest.end)) break;
      at = rest.end + scanner.delimiter.length;
    }
    for (let index = unknown.length - 1; index >= 0; known = unknown[index--]) {
      if (!known) continue;
      unknown[index].count += known.count;
      unknown[index].hasFault ||= known.hasFault;
      unknown[index].recordEnd = known.recordEnd;
    }
    return unknown[0];
  }

  /** How many fields too many follow the field that ends at `end`, if that field is the value of `column`. */
  surplusAfter(end: number, column: number): number {
    const { scanner } = this;
    const count = scanner.isDelimiter(end) ? this.restFrom(end + scanner.delimiter.length).count : 0;
    return count - (this.width - 1 - column);
  }

  isSound(lineStart: number): boolean {
    const { count, hasFault } = this.restFrom(lineStart);
    return count === this.width && !hasFault;
  }

  /** Where the line after this line end starts, or -1 if there is none to be read. */
  lineAfter(lineEnd: number): number {
    const next = lineEnd + this.scanner.breakLength(lineEnd);
    return next >= this.limit || this.scanner.atEnd(next) ? -1 : next;
  }

  private firstFieldAt(start: number): Rest {
    const { scanner } = this;
    const token = scanner.nextToken(start);
    const hasQuote = scanner.isQuote(token);
    const opens = hasQuote && scanner.skipSpaces(start) === token;
    const limit = !opens || scanner.couldOpenField(token) ? Infinity : token + LONGEST_CUT_VALUE;
    const close = opens ? scanner.nextLoneQuote(token + scanner.quote.length, limit) : -1;
    const enclosedEnd = close < 0 ? -1 : scanner.endAfterQuote(close);
    const isEnclosed = enclosedEnd >= 0;
    const end = isEnclosed ? enclosedEnd : hasQuote ? scanner.plainFieldEnd(token) : token;
    const isFaulty = hasQuote && !isEnclosed;
    return { end, isEnclosed, isFaulty, hasFault: isFaulty, count: 1, recordEnd: end };
  }
}
