import type { Encoding } from '../../input/encodings';
import type { SqlName } from '../../schema/sql-model';

/** What a program does, as the words after "pandas will". */
export type Effect = string;

/** The effect that makes a finding one of `reader-refuses`. */
export const STOP: Effect = 'stop';

/** What a call must say that the usual call does not. */
export interface Needs {
  encoding?: string;
  delimiter?: string;
  quote?: string | null;
  /** The quote itself means that quotes are doubled, and that a backslash is text. */
  escape?: string;
  /** Values hold line breaks. */
  lineBreaks?: true;
  ending?: string;
  mixedEndings?: true;
  skipLines?: number;
  header?: boolean;
  comment?: string;
  /** How many records of data come before the footer. */
  rowCount?: number;
  keepsBlankLines?: true;
  dropsTrailingDelimiter?: true;
  lineBytes?: number;
  guessesFromAllRows?: true;
  /** Words that are values, although the program takes them for missing. */
  keptWords?: { field: number; word: string }[];
  textColumns?: number[];
  /** The table's columns that the file has, in the file's order. */
  columnList?: SqlName[];
}

/** What the spelling of a call may depend on. */
export interface FileFacts {
  path: string;
  /** The name of the table that an SQL schema declares, after that of its schema. */
  table?: readonly SqlName[];
  width: number;
  delimiter: string;
  hasHeader: boolean;
  /** The header's names, if each is plain enough for every program to know its column by it. */
  names?: string[];
  encoding: Encoding;
  /** The call names the encoding. */
  isRecoded: boolean;
  /** It is not UTF-8, but ISO-8859-1 has all of its characters. */
  isLatin1: boolean;
  /** The different endings of its records. */
  endings: string[];
  hasQuotes: boolean;
  hasBreakInFirst: boolean;
  hasReturnInValue: boolean;
  hasCommentInValue: boolean;
  /** The program's words for missing that do mean that in some column. */
  missingWords: Set<string>;
}

/** The part of a call that meets each need. It is undefined if the program has no way to say it. */
export type Spellings = {
  [Need in keyof Needs]?: (value: Exclude<Needs[Need], undefined>, file: FileFacts) => string | undefined;
};

export type CallParts = { [Need in keyof Needs]?: string };

export interface ColumnType {
  /** As the program calls it. */
  name: string;
  /** A column whose type is `overflow` stops the program. `year-first` is a date that starts with a year of two digits. */
  kind: 'integer' | 'float' | 'boolean' | 'moment' | 'year-first' | 'overflow';
  /** The program chooses the first of its types that fits all values of its sample. */
  fits(value: string): boolean;
  /** Further values that it converts when they come after the sample. */
  takes?: Pick<RegExp, 'test'>;
  /** Values that it converts there, but with a part lost. */
  cuts?: Pick<RegExp, 'test'>;
  /** A file gets only one such type of each name, which is that of its first column. Other columns get a later type. */
  isSole?: boolean;
  /** A missing value turns the column into floats. */
  hasNoMissing?: boolean;
}

export interface Guessing {
  types: ColumnType[];
  /** How many records of data the types are guessed from. Without it, all are. */
  sampleRows?(width: number): number;
  /** It guesses anew for each further run of that many records. */
  repeats?: boolean;
  /** Whether a value that is not a word for missing is missing all the same. By default the empty value is. */
  isEmpty?(value: string, isEnclosed: boolean, isInSample: boolean): boolean;
  /** It shows and writes only this many digits of a float, even if it holds more. */
  shownDigits?: number;
}

/** What a program does with a record that is not valid. Without an effect, it reads the record as csv-lint does. */
export interface Faults {
  /** `row` counts the records of data from 1. */
  short?(row: number): Effect;
  long(row: number, surplus: number): Effect;
  /** It ignores empty fields after the last column, in any record or only if every record has them. */
  ignoresTrailing?: 'any' | 'all';
  /** Quotes in a field that is not enclosed, if the record has an odd or an even number of them. */
  oddQuotes?: Effect;
  evenQuotes?: Effect;
  unescapedQuote?: Effect;
  unclosedQuote: Effect;
  spaceBeforeQuote?: Effect;
  spaceAfterQuote?: Effect;
}

/** What a program does with a record that has `surplus` more fields than it expects. The number may be negative. */
export function effectOfWidth({ faults }: Reader, row: number, surplus: number): Effect | undefined {
  return surplus > 0 ? faults.long(row, surplus) : surplus < 0 ? faults.short?.(row) : undefined;
}

/** What a program does with valid text that not all programs read. Without an effect, it reads the text rightly. */
export interface Characters {
  nul?: Effect;
  /** A line that is only `\.`. */
  endMarker?: Effect;
  /** What it makes of a field with a backslash, if it takes that for an escape. */
  unescape?(value: string, isEnclosed: boolean): string;
  doubledQuote?: Effect;
  lineBreak?: Effect;
  lineBreakInHeader?: Effect;
  returnInValue?: Effect;
  /** With an encoding other than UTF-8, it turns each CR inside a value into LF. */
  recodesReturns?: boolean;
  /** A byte-order mark that no header takes with it. */
  bom?: Effect;
}

/** How one program reads CSV with its usual call. The causes in `causes/` compare a file with this. */
export interface Reader {
  /** Whether it reads this encoding without being told. By default it reads only UTF-8. */
  readsEncoding?(encoding: Encoding): boolean;
  /** What it does with bytes that are not in its encoding. */
  badBytes: Effect;
  /** It stops at such bytes in the header, and at the start of a value of the first row. */
  stopsAtEarlyBadBytes?: boolean;
  /** Bad bytes in the header matter too. */
  decodesHeader?: boolean;
  readsGzip?: boolean;
  /** It knows the number of columns from a table of its own, and not from the first line. */
  hasOwnTable?: boolean;
  /** The delimiter that it takes in this file, if that is not always a comma. */
  delimiterOf?(file: FileFacts, sepLine: string | undefined): string;
  /** It guesses the delimiter, the quote and the header, as `causes/guessed-dialect.ts` describes. */
  guessesDialect?: boolean;
  /** It shows each line as it is, so that a header, a title or a blank line misleads nobody. */
  showsAllLines?: boolean;
  /** The record endings that it does not take. */
  badEndings?: Record<string, Effect>;
  /** It stops where the ending of the records changes. With `after-values`, it overlooks most changes after an empty field. */
  wantsOneEnding?: true | 'after-values';
  /** Whether it passes over a line with this text. */
  skipsLine?(text: string, width: number): boolean;
  characters?: Characters;
  faults: Faults;
  /** Whether it reads a value as missing, although it is not empty. */
  isMissingWord?(value: string, isEnclosed: boolean): boolean;
  /** How it chooses types, or `each-value` for a spreadsheet. Without this, every value stays text. */
  guessing?: Guessing | 'each-value';
  limits?: { rows?: number; columns?: number; valueLength?: number; lineBytes?: number };
  /** What an export for it has, in place of no byte-order mark and CRLF. */
  copy?: { hasBom?: boolean; lineEnding?: 'lf' };
  /** In the order in which a call has its parts. */
  spellings: Spellings;
  /** The parts of a call are steps in words. */
  isManual?: boolean;
  /** It is undefined if the language cannot spell the path. */
  call(parts: CallParts, file: FileFacts): string | undefined;
}
