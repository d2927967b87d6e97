import { sequenceLength } from '../common/utf8';
import type { Detection } from '../dialect/detect';
import type { Encoding } from '../input/decoder';
import type { FileType } from '../input/file-type';
import type { RawRecord, Span } from '../parser/record';

export type Level = 'off' | 'warn' | 'error';

/** A safe fix has one possible reading. An unsafe one is a guess, or changes a value. */
export type Safety = 'safe' | 'unsafe';

/** What is only known of a file once all of it has been read. */
export interface Survey {
  /** How many unquoted empty fields every record ends in. */
  trailingColumns: number;
  /** Some well-formed record of data has an empty last field. */
  hasEmptyLastField: boolean;
  hasInvalidBytes: boolean;
}

/** What a rule may know of the file. */
export interface FileContext extends Omit<Detection, 'trial'> {
  encoding: Encoding;
  /** Set if it is not CSV. */
  fileType?: FileType;
  /** The first record, if it is a header and has been read. */
  header?: RawRecord;
  /** The ending that records should have: the one asked for, or the commonest. */
  wantedEnding: string;
  maxRecordSize: number;
  /** Whether the options skip a line that starts with this text. */
  isSkippedLine(start: string): boolean;
  /** Complete for the rules that run on the header or at the end, and while fixing. */
  survey: Survey;
}

export interface Wording {
  message: string;
  help: string;
}

/** One place where a rule is broken. */
export interface Fault extends Span {
  record: RawRecord;
  file: FileContext;
}

/** Replaces a range of a record's bytes. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Fix {
  /** In order of position. */
  edits: Edit[];
  /** What the edits do to the record's values; null if they remove it. Without this, no value may change. */
  values?: ((values: string[]) => string[]) | null;
}

export interface Fixer {
  /** The best that this rule offers. */
  safety: Safety;
  /** The safety of one fix, where it varies; null if this fault has none. */
  safetyOf?(fault: Fault): Safety | null;
  /** A limit that the rest of the file puts on all of this rule's fixes. */
  safetyIn?(survey: Survey): Safety | null;
  /** The edits, or the name of a change to the file as a whole. */
  make: ((fault: Fault) => Fix) | 'remove-bom' | 'convert-to-utf8';
}

/** Options that an example needs, as the library takes them. */
export interface ExampleOptions {
  delimiter?: string;
  maxRecordSize?: number;
  schema?: object;
}

export interface Rule {
  name: string;
  specRule: number | null;
  severity: Level;
  summary: string;
  /** More for `--explain` and the reference: why it matters, and what the fix does. */
  details: string;
  /** In `bad` and `good`, a character from U+0080 to U+00FF stands for that byte. */
  examples: { bad: string; good: string; options?: ExampleOptions };
  /** Only its first fault in a file is a finding. The rest are still fixed. */
  once?: boolean;
  /**
   * Finds faults that the parser does not record, in: the first line; the header; the lines that the skim does not
   * clear; or every record, which costs speed. Without it the rule reports the violations that bear its name.
   */
  check?: {
    on: 'first-line' | 'header' | 'doubtful-lines' | 'every-record';
    find(record: RawRecord, file: FileContext): readonly Span[];
  };
  /** Absent from schema rules, whose wording comes from the schema. */
  describe?(fault: Fault): Wording;
  fixer?: Fixer;
}

export const NOWHERE: readonly Span[] = [];

export function defineRule(rule: Rule): Rule {
  return rule;
}

export function startOf({ start }: RawRecord): Span {
  return { start, end: start, field: -1 };
}

export function wholeOf({ start, end }: RawRecord): Span {
  return { start, end, field: -1 };
}

export function endingOf({ end, next }: RawRecord): Span {
  return { start: end, end: next, field: -1 };
}

/** The spans that `find` gives for a record's fields. */
export function inFields(record: RawRecord, find: (field: number) => Span | undefined): readonly Span[] {
  let spans: Span[] | undefined;
  for (let field = 0; field < record.fieldCount; field++) {
    const span = find(field);
    if (span) (spans ??= []).push(span);
  }
  return spans ?? NOWHERE;
}

/** The character at an offset of the decoded file, if it lies in this record. */
export function characterAt(record: RawRecord, offset: number): readonly Span[] {
  const start = offset - record.origin;
  if (start < record.start || start >= record.next) return NOWHERE;
  let field = 0;
  while (field < record.fieldCount - 1 && record.fieldEnd(field) <= start) field++;
  const end = start + Math.abs(sequenceLength(record.bytes, start, record.next));
  return [{ start, end, field: record.kind === 'fields' ? field : -1 }];
}
