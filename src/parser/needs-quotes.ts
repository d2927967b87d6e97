import { COMMON_DELIMITERS, type Syntax } from './syntax';

/** Where a value stands. */
export interface Place {
  field: number;
  fieldCount: number;
  isFirstRecord: boolean;
}

/** Whether the value holds the token, or would run into it: `a|` before the delimiter `||`. */
export function touches(value: string, token: string | null | undefined): boolean {
  if (!token) return false;
  if (token.length === 1) return value.includes(token);
  return (value + token).indexOf(token) < value.length || (token + value).lastIndexOf(token) > 0;
}

/** Whether a value could be misread without quotes: by spec rule 7, or by a reader that detects dialects. */
export function needsQuotes(value: string, syntax: Syntax, { field, fieldCount, isFirstRecord }: Place): boolean {
  if (/[\r\n]/.test(value) || touches(value, syntax.quote) || touches(value, syntax.delimiter)) return true;
  if (touches(value, syntax.recordSeparator) || touches(value, syntax.escape)) return true;
  // A blank line; or a column that would pass for a table with another delimiter.
  if (fieldCount === 1 && (value.trim() === '' || COMMON_DELIMITERS.some((other) => value.includes(other))))
    return true;
  // If the first record encloses its empty last field, not every record ends in a delimiter (spec rule 5).
  if (isFirstRecord && field === fieldCount - 1 && value === '') return true;
  if (field > 0) return false;
  // A byte-order mark, an end-of-file mark, a conflict marker; and at the top, the start of another format.
  return (
    /^(\ufeff|<{7})/.test(value) ||
    value === '\x1a' ||
    (isFirstRecord && /^(sep=|\s*[<[{]|%PDF-|BZh|version http|.{0,16}\p{Cc})/iu.test(value))
  );
}
