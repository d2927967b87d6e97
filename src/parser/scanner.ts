import { CR, LF, NO_BYTES, SPACE } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import type { Syntax } from './syntax';

export const ENDINGS = ['', '\n', '\r\n', '\r\r\n'];

const NO_BYTE = 256;

const tokens = new Map<string, Uint8Array>();

function token(text: string | null | undefined): Uint8Array {
  if (!text) return NO_BYTES;
  if (text.length > 1) return encodeUtf8(text);
  if (!tokens.has(text)) tokens.set(text, encodeUtf8(text));
  return tokens.get(text) as Uint8Array;
}

/**
 * Finds a syntax's tokens in a window of bytes. It treats the window's end as the end of the file, and notes when
 * it has looked there: if more is to come, the caller drops that answer and asks again later. That is why no result
 * depends on how the input was cut.
 */
export class Scanner {
  bytes: Uint8Array = NO_BYTES;
  end = 0;
  sawEnd = false;

  readonly delimiter: Uint8Array;
  readonly quote: Uint8Array;
  readonly escape: Uint8Array;
  readonly separator: Uint8Array;
  /** The first byte of the delimiter, and of the quote. Most tests need no more. */
  readonly delimiterByte: number;
  readonly quoteByte: number;
  /** 1 for each byte that may start a token. */
  readonly startsToken = new Uint8Array(256);
  /** The delimiter, if it is one byte that starts no quote. */
  readonly plainDelimiter: number;
  /** The latest stretch that `lineEnd` has searched. A faulty line is asked for many times. */
  private lineFrom = 0;
  private lineTo = -1;

  constructor(
    readonly syntax: Syntax,
    /** Whether CR CR LF is one ending rather than an ending and a blank line. */
    private readonly joinsDoubledEnding: boolean,
  ) {
    this.delimiter = token(syntax.delimiter);
    this.quote = token(syntax.quote);
    this.escape = token(syntax.escape);
    this.separator = token(syntax.recordSeparator);
    this.delimiterByte = this.delimiter[0] ?? NO_BYTE;
    this.quoteByte = this.quote[0] ?? NO_BYTE;
    this.plainDelimiter =
      this.delimiter.length === 1 && this.delimiterByte !== this.quoteByte ? this.delimiterByte : NO_BYTE;
    for (const bytes of [this.delimiter, this.quote, this.escape, this.separator]) {
      if (bytes.length > 0) this.startsToken[bytes[0]] = 1;
    }
    this.startsToken[CR] = this.startsToken[LF] = 1;
  }

  /** A scanner that looks at all of these bytes. */
  static over(syntax: Syntax, bytes: Uint8Array): Scanner {
    const scanner = new Scanner(syntax, true);
    scanner.look(bytes, bytes.length);
    return scanner;
  }

  look(bytes: Uint8Array, end: number): void {
    this.bytes = bytes;
    this.end = end;
    this.sawEnd = false;
    this.lineTo = -1;
  }

  atEnd(at: number): boolean {
    if (at < this.end) return false;
    this.sawEnd = true;
    return true;
  }

  /** The byte at `at`, or -1 past the end. */
  byteAt(at: number): number {
    return this.atEnd(at) ? -1 : this.bytes[at];
  }

  matches(at: number, expected: Uint8Array): boolean {
    for (let i = 0; i < expected.length; i++) if (this.byteAt(at + i) !== expected[i]) return false;
    return expected.length > 0;
  }

  isDelimiter(at: number): boolean {
    return this.byteAt(at) === this.delimiterByte && (this.delimiter.length === 1 || this.matches(at, this.delimiter));
  }

  isQuote(at: number): boolean {
    if (this.quoteByte === NO_BYTE) return false;
    return this.byteAt(at) === this.quoteByte && (this.quote.length === 1 || this.matches(at, this.quote));
  }

  /** The length of the record ending at `at`, or 0. */
  breakLength(at: number): number {
    if (this.separator.length > 0) return this.matches(at, this.separator) ? this.separator.length : 0;
    const byte = this.byteAt(at);
    if (byte !== CR) return byte === LF ? 1 : 0;
    const second = this.byteAt(at + 1);
    if (second === LF) return 2;
    return second === CR && this.joinsDoubledEnding && this.byteAt(at + 2) === LF ? 3 : 1;
  }

  /** The text of the record ending at `at`; empty if there is none. */
  endingAt(at: number): string {
    const length = this.breakLength(at);
    if (length > 0 && this.syntax.recordSeparator) return this.syntax.recordSeparator;
    return length === 1 && this.bytes[at] === CR ? '\r' : ENDINGS[length];
  }

  endsLine(at: number): boolean {
    return this.atEnd(at) || this.breakLength(at) > 0;
  }

  endsField(at: number): boolean {
    return this.isDelimiter(at) || this.endsLine(at);
  }

  /** The length of an escape character together with the token it escapes, or 0. */
  escapeLength(at: number): number {
    if (!this.matches(at, this.escape)) return 0;
    const after = at + this.escape.length;
    const escaped = [this.quote, this.escape, this.delimiter].find((bytes) => this.matches(after, bytes));
    const length = escaped?.length ?? this.breakLength(after);
    return length > 0 ? this.escape.length + length : 0;
  }

  skipSpaces(from: number): number {
    let at = from;
    while (this.byteAt(at) === SPACE && !this.endsField(at)) at++;
    return at;
  }

  /** The next unescaped delimiter, quote or ending; or else `limit` or the end. */
  nextToken(from: number, limit: number = Infinity): number {
    const { bytes, startsToken } = this;
    const end = limit < this.end ? limit | 0 : this.end;
    for (let at = from; at < end; at++) {
      if (startsToken[bytes[at]] === 0) continue;
      if (this.isDelimiter(at) || this.isQuote(at) || this.breakLength(at) > 0) return at;
      if (this.escape.length > 0) at += Math.max(0, this.escapeLength(at) - 1);
    }
    if (limit > this.end) this.sawEnd = true;
    return end;
  }

  /** Whether a range of any bytes holds the start of a delimiter, a quote or a line break. */
  hasToken(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.startsToken[bytes[at]] !== 0) return true;
    return false;
  }

  /** Where a field ends if quotes are plain text. */
  plainFieldEnd(from: number): number {
    let at = this.nextToken(from);
    while (this.isQuote(at)) at = this.nextToken(at + this.quote.length);
    return at;
  }

  lineEnd(from: number): number {
    if (from < this.lineFrom || from > this.lineTo) {
      this.lineFrom = from;
      this.lineTo = this.findLineEnd(from);
    }
    return this.lineTo;
  }

  private findLineEnd(from: number): number {
    const { bytes, end } = this;
    const highest = this.separator.length > 0 ? this.separator[0] : CR;
    for (let at = from; at < end; at++) if (bytes[at] <= highest && this.breakLength(at) > 0) return at;
    this.sawEnd = true;
    return end;
  }

  nextLine(from: number): number {
    const end = this.lineEnd(from);
    return end + this.breakLength(end);
  }

  /** How many lines start in this range, whose start is that of a line. */
  countLines(from: number, to: number): number {
    let count = 0;
    for (let at = from; at < to; at = this.nextLine(at)) count++;
    return count;
  }

  /** The next unescaped quote before `limit`, or -1. */
  nextQuote(from: number, limit: number = Infinity): number {
    const { bytes, quoteByte: quote } = this;
    const end = limit < this.end ? limit | 0 : this.end;
    const escape = this.escape.length > 0 ? this.escape[0] : -1;
    for (let at = from; at < end; at++) {
      if (bytes[at] === quote && this.isQuote(at)) return at;
      if (bytes[at] === escape) at += Math.max(0, this.escapeLength(at) - 1);
    }
    if (limit > this.end) this.sawEnd = true;
    return -1;
  }

  /** Inside an enclosed field: the next quote before `limit` that is not doubled before `end`, or -1. */
  nextLoneQuote(from: number, limit: number = Infinity, end: number = Infinity): number {
    const { length } = this.quote;
    let at = this.nextQuote(from, limit);
    while (at >= 0 && at + length < end && this.isQuote(at + length)) at = this.nextQuote(at + 2 * length, limit);
    return at;
  }

  /** Where the field ends if the quote at `at` closes it, or -1 if more than spaces follow that quote. */
  endAfterQuote(at: number): number {
    const end = this.skipSpaces(at + this.quote.length);
    return this.endsField(end) ? end : -1;
  }

  /** Whether the quote at `at` is at the start of a field, apart from spaces. */
  couldOpenField(at: number): boolean {
    let start = at;
    while (this.bytes[start - 1] === SPACE && !this.isDelimiter(start - this.delimiter.length)) start--;
    // The window begins at the start of a record, and the line break before it may have been dropped.
    if (start === 0 || this.bytes[start - 1] === LF || this.bytes[start - 1] === CR) return true;
    return (
      this.isDelimiter(start - this.delimiter.length) || this.matches(start - this.separator.length, this.separator)
    );
  }
}
