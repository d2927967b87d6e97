/** The characters that give a file its structure. */
export interface Syntax {
  delimiter: string;
  quote: string | null;
  escape?: string;
  /** Ends records in place of CRLF, LF and CR. */
  recordSeparator?: string;
}

/** Whether the text can be the delimiter: it is not the quote, the escape or the record separator. */
export function canDelimit(text: string, { quote, escape, recordSeparator }: Omit<Syntax, 'delimiter'>): boolean {
  return ![quote, escape, recordSeparator].includes(text);
}

/** Rows, counted from 1. A row is a line, or the several lines that a line break in quotes joins. */
export interface RowSet {
  has(row: number): boolean;
  last: number;
}

/** Which lines are not records, and how large a record may be. */
export interface LineOptions {
  skipLines: number;
  skipFooter: number;
  /** Skips the title and the footer that are found. */
  findTable: boolean;
  /** Looks for a footer among valid records too. */
  findsPaddedNotes: boolean;
  skippedRows?: RowSet;
  skipBlankLines: boolean;
  /** Lines that start with one of these are skipped. */
  comments: readonly string[];
  matchesSkipPattern?: (line: string) => boolean;
  maxRecordSize: number;
}

/** What the parser is told about a file before it starts. Offsets count decoded bytes. */
export interface Layout {
  /** The number of fields that records should have, or 0 while that is being found out. */
  width: number;
  /** The commonest record ending. */
  lineEnding: string;
  /** Where Excel's `sep=` line ends, or 0. */
  sepLineEnd: number;
  /** Where the lines above the table end, or 0. */
  preambleEnd: number;
}

export const UNKNOWN_LAYOUT: Layout = { width: 0, lineEnding: '\n', sepLineEnd: 0, preambleEnd: 0 };

export const COMMON_DELIMITERS: readonly string[] = [',', ';', '\t', '|'];

export const DOUBLED_ENDING = '\r\r\n';

export const MAX_FIELDS = 1_000_000;
