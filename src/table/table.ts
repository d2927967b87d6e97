import type { Detection, DetectionOptions } from '../dialect/detect';
import type { Encoding } from '../input/encodings';
import type { FileType } from '../input/file-type';
import type { ColumnSource, ValueTest } from '../parser/guess/columns';
import type { RawRecord } from '../parser/record';
import type { Certainty } from './certainty';

/** All that decides how a file is read. */
export interface ReadOptions extends DetectionOptions {
  encoding?: string;
  /** The ending that records must have. Without it, they should all have the commonest. */
  wantedEnding?: string;
  /** How many columns a schema gives the table. An empty last column among them is not a trailing delimiter. */
  declaredWidth?: number;
  /** By column, what a schema accepts. It is the best guide to which value belongs where in a faulty record. */
  valueTests?(names: string[] | undefined, width: number): (ValueTest | undefined)[];
  /** Stops at a file that is not CSV, instead of reading it as if it were. */
  checksFileType: boolean;
  /** Checks that a given delimiter is the one that the file uses. */
  checksDelimiter: boolean;
}

/** What is known of a file before its records are read. */
export interface Table extends Omit<Detection, 'trial'> {
  encoding: Encoding;
  /** Set if it is not CSV. No record follows then. */
  fileType?: FileType;
  /** The ending that records should have: the one asked for, or the commonest. */
  wantedEnding: string;
  /** Worked out on the first call, since a clean file needs none of it. */
  certainty(): Certainty;
  columnSource: ColumnSource;
  /** How many delimiters each record of the sample ends in, or 0. A record that ends in as many has no violation for it. */
  usualSurplus: number;
  /** A copy of the first record. It is set before that record is delivered. */
  first?: RawRecord;
  /** The first record, if it is a header. */
  header?: RawRecord;
  /**
   * The width without the empty fields that every record ends in. It is set at the first record that does not end in an
   * empty field, or else at the end of the file.
   */
  columnCount?: number;
}

/** What is known of a file only when it has been read. */
export interface FileStats {
  recordCount: number;
  /** The lines of a footer that was found. Those of `skipFooter` are not among them. */
  footerLineCount: number;
  /** How many unquoted empty fields every record ends in. */
  trailingColumns: number;
  hasInvalidBytes: boolean;
  /** Part of the file was not read as records: it is not CSV, or has a merge conflict, appended UTF-16 or too large a record. */
  hasUnreadPart: boolean;
  /** Reading ended before the file did. */
  wasStopped: boolean;
}

/** The header's name for a field, if the header has the table's width and names that field. */
export function columnNameOf({ header, layout }: Table, field: number): string | undefined {
  const namesColumns = header?.valueCount === layout.width;
  return (namesColumns && field >= 0 && field < layout.width && header.value(field)) || undefined;
}

/** Whether a record of the table is data, and not the header. */
export function isData(record: RawRecord, { hasHeader }: Table): boolean {
  return record.number > (hasHeader ? 1 : 0);
}
