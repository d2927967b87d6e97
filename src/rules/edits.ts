import { hasBytesAt } from '../common/bytes';
import type { RawRecord } from '../parser/record';
import type { Edit, Fault, Fix, Safety } from './rule';

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export const remove = (start: number, end: number): Edit => ({ start, end, text: '' });

export function removeLine({ record }: Fault): Fix {
  return { edits: [remove(record.start, record.next)], values: null };
}

export function replaceEnding({ record, file }: Fault): Fix {
  return { edits: [{ start: record.end, end: record.next, text: file.wantedEnding }] };
}

export function changeValue(field: number, change: (value: string) => string): Fix['values'] {
  return (values) => Object.assign(values, { [field]: change(values[field]) });
}

/** Nothing is certain in a record whose fields were guessed, not even where it ends. */
export function safeUnlessGuessed({ record }: Fault): Safety {
  return record.isGuess ? 'unsafe' : 'safe';
}

export function quoteOf(record: RawRecord): string {
  return record.scanner.syntax.quote ?? '"';
}

/** Doubles each quote in a range that is not escaped, or with `keepsPairs`, doubled already. */
export function doubleQuotes(record: RawRecord, start: number, end: number, keepsPairs: boolean): Edit[] {
  const { bytes } = record;
  const { quote, escape } = record.scanner;
  const isAt = (at: number, token: Uint8Array): boolean => token.length > 0 && at < end && hasBytesAt(bytes, at, token);
  const edits: Edit[] = [];
  for (let at = start; at < end; at++) {
    if (isAt(at, escape)) at += escape.length;
    else if (keepsPairs && isAt(at, quote) && isAt(at + quote.length, quote)) at += 2 * quote.length - 1;
    else if (isAt(at, quote)) edits.push(insert(at, quoteOf(record)));
  }
  return edits;
}

/** Encloses text that is meant letter for letter. It only inserts, so the text's own bytes are never rewritten. */
export function enclose(record: RawRecord, start: number, end: number): Edit[] {
  return [insert(start, quoteOf(record)), ...doubleQuotes(record, start, end, false), insert(end, quoteOf(record))];
}
