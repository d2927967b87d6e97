import type { Checker } from '../lint/checker';
import type { Finding } from '../lint/report';
import type { RawRecord } from '../parser/record';
import type { LayoutChanges } from './normalizer';

/** Which fields get quotes that the spec does not ask for. A pass may find that its output needed more of them. */
export interface Quoting {
  /** The input has fields without quotes, so the quotes of `""` and `"NULL"` tell those values from nulls. */
  marksNulls: boolean;
  /** Every value is enclosed, because the output would otherwise be read in another dialect. */
  enclosesValues: boolean;
}

/** Why a line is rejected. */
export type Reason = Pick<Finding, 'rule' | 'line' | 'column' | 'message'>;

/** Takes the records that have no error. */
export interface TableOutput {
  /** The checker has seen each record before that record is written. */
  start(checker: Checker): void;
  write(record: RawRecord, isHeader: boolean): void;
  /** What was written since the last call. The view is valid until the next record is written. */
  take(): Uint8Array;
  /** Further records cannot change `neededQuoting`. */
  readonly isSettled: boolean;
  /** Call it after the last `take`. It returns nothing if the output is right as it is. */
  neededQuoting(): Quoting | undefined;
  readonly layoutChanges?: LayoutChanges;
}

/** Takes the lines that have an error. */
export interface RejectsOutput {
  /** `text` is that of the line in the input. `unlistedCount` is how many more errors the line has than `reasons`. */
  write(record: RawRecord, text: string, reasons: readonly Reason[], unlistedCount: number): void;
  take(): Uint8Array;
}

/** Where one pass of an export puts the lines. */
export interface Outputs {
  table: TableOutput;
  /** Absent if no record may be rejected. */
  rejects?: RejectsOutput;
}
