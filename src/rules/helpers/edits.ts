import { hasBytesAt } from '../../common/bytes';
import { enclose as enclosedValue } from '../../parser/enclose';
import { needsQuotes } from '../../parser/needs-quotes';
import type { RawRecord } from '../../parser/record';
import type { Change, Edit, Fix, ValueChange } from '../report';

export const replace = (start: number, end: number, text: string): Edit => ({ start, end, text });

export const insert = (at: number, text: string): Edit => replace(at, at, text);

export const remove = (start: number, end: number): Edit => replace(start, end, '');

export const safe = (change: Fix['change']): Fix => ({ safety: 'safe', change });

export const unsafe = (change: Fix['change']): Fix => ({ safety: 'unsafe', change });

export const safeIf = (isSafe: boolean, change: Fix['change']): Fix => (isSafe ? safe(change) : unsafe(change));

export function removeLine(record: RawRecord): Change {
  return { edits: [remove(record.start, record.next)], records: [] };
}

export function replaceEnding(record: RawRecord, ending: string): Fix {
  return safe(() => ({ edits: [replace(record.end, record.next, ending)] }));
}

/** The record's text from its start to `end`, after these edits. */
export function editedText(record: RawRecord, edits: readonly Edit[], end: number): string {
  let text = '';
  let at = record.start;
  for (const edit of edits) {
    text += record.text(at, edit.start) + edit.text;
    at = edit.end;
  }
  return text + record.text(at, end);
}

export function newValue(field: number, value: string): ValueChange[] {
  return [{ field, count: 1, values: [value] }];
}

/** Gives a field another value. It may be used for a record that is reported after it was read. */
export function replaceValue(field: number, change: (value: string) => string): Fix {
  return unsafe((record) => {
    const { syntax } = record.scanner;
    const value = change(record.value(field));
    const place = { field, fieldCount: record.fieldCount, isFirstRecord: record.number === 1 };
    const isEnclosed = record.isEnclosed(field) || needsQuotes(value, syntax, place);
    const text = isEnclosed ? enclosedValue(value, syntax) : value;
    // Bytes that could not be decoded would be lost, and a file without quotes cannot hold every value.
    const canWrite = !record.has('invalid-encoding') && !(isEnclosed && syntax.quote === null);
    const edit = replace(record.fieldStart(field), record.fieldEnd(field), text);
    return canWrite ? { edits: [edit], valueChanges: newValue(field, value) } : { edits: [] };
  });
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
  const [quoteByte, escapeByte] = [quote.length > 0 ? quote[0] : -1, escape.length > 0 ? escape[0] : -1];
  for (let at = start; at < end; at++) {
    if (bytes[at] !== quoteByte && bytes[at] !== escapeByte) continue;
    if (isAt(at, escape)) at += escape.length;
    else if (skipsPairs && isAt(at, quote) && isAt(at + quote.length, quote)) at += 2 * quote.length - 1;
    else if (isAt(at, quote)) quotes.push(at);
  }
  return quotes;
}

export function doubleQuotes(record: RawRecord, start: number, end: number, skipsPairs: boolean): Edit[] {
  return quotesIn(record, start, end, skipsPairs).map((at) => insert(at, quoteOf(record)));
}

/** Encloses text that is meant literally. It only inserts, so the text's own bytes are never rewritten. */
export function enclose(record: RawRecord, start: number, end: number): Edit[] {
  const quote = quoteOf(record);
  return [insert(start, quote), ...doubleQuotes(record, start, end, false), insert(end, quote)];
}
