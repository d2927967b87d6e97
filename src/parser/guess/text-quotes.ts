import { BACKSLASH, isDigit, SPACE } from '../../common/bytes';
import type { Scanner } from '../scanner';
import type { ReadField } from './reading';

/** The quotes that a value holds as text. Those that are neither strays nor inch marks enclose quotations. */
export interface TextQuotes {
  count: number;
  strays: number;
  inchMarks: number;
  /** A quote stands before a word as if it opened a quotation, and none closes it. */
  hasOpenQuotation: boolean;
  /** The value starts and ends with a quote. */
  isQuotation: boolean;
}

export const isWordByte = (byte: number): boolean =>
  isDigit(byte) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a) || byte >= 0x80;

type Content = Pick<ReadField, 'contentStart' | 'contentEnd'> &
  Partial<Pick<ReadField, 'innerQuotes' | 'addedQuoteAt'>>;

export function textQuotesOf(scanner: Scanner, content: Content): TextQuotes {
  const { contentStart, contentEnd, innerQuotes, addedQuoteAt } = content;
  const { bytes, quote } = scanner;
  const quotes = { count: 0, strays: 0, inchMarks: 0, hasOpenQuotation: false, isQuotation: false };
  let isOpen = false;
  for (let at = scanner.nextQuote(contentStart, contentEnd); at >= 0;) {
    let next = at + quote.length;
    if (innerQuotes === 'doubled' && next < contentEnd && scanner.isQuote(next)) next += quote.length;
    const from = innerQuotes === 'backslash' && bytes[at - 1] === BACKSLASH ? at - 1 : at;
    const before = from > contentStart ? bytes[from - 1] : SPACE;
    const startsWord = next < contentEnd && isWordByte(bytes[next]);
    if (at !== addedQuoteAt) {
      quotes.count++;
      quotes.isQuotation =
        isOpen && scanner.isQuote(contentStart) && bytes.subarray(next, contentEnd).every((byte) => byte <= SPACE);
      if (isOpen && !(before === SPACE && startsWord)) isOpen = false;
      else if (isDigit(before)) quotes.inchMarks++;
      else if (isOpen || !(startsWord || (!isWordByte(before) && !scanner.isDelimiter(next)))) quotes.strays++;
      else [isOpen, quotes.hasOpenQuotation] = [true, from > contentStart && before === SPACE && startsWord];
    }
    at = scanner.nextQuote(next, contentEnd);
  }
  quotes.hasOpenQuotation &&= isOpen;
  if (isOpen) quotes.strays++;
  return quotes;
}
