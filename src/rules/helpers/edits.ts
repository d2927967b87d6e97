import { hasBytesAt } from '../../common/bytes';
import type { RawRecord } from '../../parser/record';
import type { Change, Edit, Fix, ValueChange } from '../rule';

/** Offsets are those of the record, and become those of the decoded file. */
export function replace({ origin }: RawRecord, start: number, end: number, text: string): Edit {
  return { start: origin + start, end: origin + end, text };
}

export const insert = (record: RawRecord, at: number, text: string): Edit => replace(record, at, at, text);

export const remove = (record: RawRecord, start: number, end: number): Edit => replace(record, start, end, '');

export const safe = (change: Fix['change']): Fix => ({ safety: 'safe', change });

export const unsafe = (change: Fix['change']): Fix => ({ safety: 'unsafe', change });

export const safeIf = (isSafe: boolean, change: Fix['change']): Fix => (isSafe ? safe(change) : unsafe(change));

export function removeLine(record: RawRecord): Change {
  return { edits: [remove(record, record.start, record.next)], records: [] };
}

export function replaceEnding(record: RawRecord, ending: string): Fix {
  return safe(() => ({ edits: [replace(record, record.end, record.next, ending)] }));
}

export function newValue(field: number, value: string): ValueChange[] {
  return [{ field, count: 1, values: [value] }];
}

export function quoteOf(record: RawRecord): string {
  return record.scanner.syntax.quote ?? '"';
}

/** The quotes in a range that are not escaped, or with `skipsPairs`, doubled. */
export function quotesIn(record: RawRecord, start: number, end: number, skipsPairs: boolean): number[] {
  const { bytes } = record;
  const { quote, escape } = record.scanner;
  const isAt = (at: number, token: Uint8Array): boolean => token.length > 0 && at < end && hasBytesAt(bytes, at, token);
  const quotes: number[] = [];
  for (let at = start; at < end; at++) {
    if (isAt(at, escape)) at += escape.length;
    else if (skipsPairs && isAt(at, quote) && isAt(at + quote.length, quote)) at += 2 * quote.length - 1;
    else if (isAt(at, quote)) quotes.push(at);
  }
  return quotes;
}

export function doubleQuotes(record: RawRecord, start: number, end: number, skipsPairs: boolean): Edit[] {
  return quotesIn(record, start, end, skipsPairs).map((at) => insert(record, at, quoteOf(record)));
}

/** Encloses text that is meant literally. It only inserts, so the text's own bytes are never rewritten. */
export function enclose(record: RawRecord, start: number, end: number): Edit[] {
  const quote = quoteOf(record);
  return [insert(record, start, quote), ...doubleQuotes(record, start, end, false), insert(record, end, quote)];
}
