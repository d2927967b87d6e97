import { COMMON_DELIMITERS, type Syntax } from './syntax';

/** A value's place in the table. */
export interface Place {
  field: number;
  fieldCount: number;
  isFirstRecord: boolean;
}

/** Whether the value holds the token, or forms one with a token beside it: `a|` before the delimiter `||`. */
export function touches(value: string, token: string | null | undefined): boolean {
  if (!token) return false;
  if (token.length === 1) return value.includes(token);
  return (value + token).indexOf(token) < value.length || (token + value).lastIndexOf(token) > 0;
}

/** Whether a value could be misread without quotes: by spec rule 7, or by a reader that detects dialects. */
export function needsQuotes(value: string, syntax: Syntax, { field, fieldCount, isFirstRecord }: Place): boolean {
  if (/[\r\n]/.test(value) || touches(value, syntax.quote) || touches(value, syntax.delimiter)) return true;
  if (touches(value, syntax.recordSeparator) || touches(value, syntax.escape)) return true;
  // A lone field could be read as a blank line, or as several fields with another delimiter.
  if (fieldCount === 1 && (value.trim() === '' || COMMON_DELIMITERS.some((other) => value.includes(other))))
    return true;
  // PostgreSQL takes this line for the end of the data.
  if (fieldCount === 1 && value === '\\.') return true;
  // If the first record encloses its empty last field, not every record ends in a delimiter (spec rule 5).
  if (isFirstRecord && field === fieldCount - 1 && value === '') return true;
  if (field > 0) return false;
  // A first field could be read as a byte-order mark, a conflict marker, Ctrl-Z or the start of another format.
  return (
    /^(\ufeff|<{7})/.test(value) ||
    value === '\x1a' ||
    (isFirstRecord && /^(sep=|\s*[<[{]|%PDF-|BZh|version http|.{0,16}\p{Cc})/iu.test(value))
  );
}
