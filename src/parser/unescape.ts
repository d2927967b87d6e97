import { decodeUtf8 } from '../common/utf8';
import type { ReadField } from './guess/reading';
import type { Scanner } from './scanner';
import type { Syntax } from './syntax';

/** The value that a reading of a faulty record gives to one of its fields. */
export function valueOfField({ bytes, syntax, quote }: Scanner, field: ReadField): string {
  const { contentStart, contentEnd, addedQuoteAt, innerQuotes } = field;
  const content =
    addedQuoteAt < 0
      ? decodeUtf8(bytes, contentStart, contentEnd)
      : decodeUtf8(bytes, contentStart, addedQuoteAt) + decodeUtf8(bytes, addedQuoteAt + quote.length, contentEnd);
  if (innerQuotes === 'backslash') return content.replaceAll(`\\${syntax.quote}`, syntax.quote ?? '');
  return unescaped(content, syntax, innerQuotes === 'doubled');
}

/** The value of a field, given its text without the enclosing quotes. */
export function unescaped(content: string, syntax: Syntax, isEnclosed: boolean): string {
  const { quote, escape, delimiter, recordSeparator } = syntax;
  const doubled = quote !== null && isEnclosed ? quote + quote : undefined;
  if (escape === undefined) return doubled ? undoubled(content, quote as string) : content;
  const escapable = [quote, escape, delimiter, ...(recordSeparator ? [recordSeparator] : ['\r', '\n'])];
  let value = '';
  for (let at = 0; at < content.length;) {
    const isEscape = content.startsWith(escape, at);
    const kept = isEscape ? escapable.find((text) => text && content.startsWith(text, at + escape.length)) : null;
    const isPair = doubled !== undefined && content.startsWith(doubled, at);
    value += kept ?? (isPair ? quote : content[at]);
    at += kept ? escape.length + kept.length : isPair ? doubled.length : 1;
  }
  return value;
}

/** Makes one quote of each pair. This loop is several times faster than `replaceAll` on short text. */
export function undoubled(content: string, quote: string): string {
  let value = '';
  let from = 0;
  for (let at = content.indexOf(quote); at >= 0; at = content.indexOf(quote, from)) {
    const after = at + quote.length;
    value += content.slice(from, after);
    from = content.startsWith(quote, after) ? after + quote.length : after;
  }
  return from === 0 ? content : value + content.slice(from);
}
