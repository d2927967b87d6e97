export type QuoteViolation = 'bare-quote' | 'unclosed-quote' | 'unescaped-quote';

/** What the parser finds in a record and the lines after it. */
type RecordViolation =
  | QuoteViolation
  | 'space-around-quotes'
  | 'split-record'
  | 'field-count'
  | 'joined-records'
  | 'swallowed-records'
  | 'width-change'
  | 'truncated-record'
  | 'extra-table'
  | 'error-page'
  | 'footer'
  | 'padded-footer'
  | 'trailing-delimiter'
  | 'blank-line'
  | 'control-character'
  | 'invalid-encoding'
  | 'appended-utf16'
  | 'merge-conflict'
  | 'record-too-large';

/** What the table reader finds by comparing a line with the rest of the file. */
type TableViolation =
  | 'bom'
  | 'non-utf8'
  | 'wrong-encoding'
  | 'shifted-text'
  | 'sep-line'
  | 'preamble'
  | 'wrong-delimiter'
  | 'single-quotes'
  | 'header-field-count'
  | 'repeated-header'
  | 'empty-record'
  | 'wrong-ending'
  | 'doubled-ending'
  | 'missing-ending';

/** To add a kind, also make the skim stop at it. tests/table/table-reader.test.ts asks for a file with each. */
export type ViolationKind = RecordViolation | TableViolation;

/** Whether this kind of violation means that the parser had to guess the record's fields. */
export function needsRecovery(kind: string): boolean {
  return kind === 'bare-quote' || kind === 'unclosed-quote' || kind === 'unescaped-quote' || kind === 'split-record';
}

/** A range of a record's bytes. */
export interface Span {
  start: number;
  end: number;
  /** The index of the field, or -1. */
  field: number;
  /** It has the same cause as the one before it, so it is fixed but is not a finding of its own. */
  continues?: boolean;
}

/** A place where the bytes are not plain, regular CSV. It has no wording and no severity: rules add those. */
export interface Violation extends Span {
  kind: ViolationKind;
}
