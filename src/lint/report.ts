import type { Remedy } from '../common/advice';
import type { BrokenConstraint } from '../common/broken-constraint';
import type { Detection } from '../dialect/detect';
import type { Encoding } from '../input/encodings';
import type { LoadWith, ReaderName } from '../rules/readers/names';
import type { Safety } from '../rules/report';

/** How a file was read. */
export interface Dialect {
  delimiter: string;
  /** Null if fields are never enclosed. */
  quote: string | null;
  /** The commonest record ending. */
  lineEnding: string;
  /** The lower-case WHATWG name. */
  encoding: string;
  bom: boolean;
  header: boolean;
}

/** Lines and columns count from 1, columns in code points. `endColumn` is exclusive. */
export interface Position {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** From 1, the header included. Null outside the table's records. */
  record: number | null;
  /** From 1. Null for a finding that is not about one field. */
  field: number | null;
}

export interface Finding extends Position {
  rule: string;
  /** For the rule `check`: the name of the check, or else its expression. */
  check?: string;
  /** The rule of csv-spec.org that is broken, or null. */
  specRule: number | null;
  severity: 'error' | 'warning';
  message: string;
  help: string;
  /** The header's name for `field`, or null. csv-lint always sets it. */
  columnName?: string | null;
  /** The value of `field`, without its quotes. It is absent if the record lacks that field, or the field is over 64 KiB. */
  value?: string;
  /** For a finding of a schema: what the schema asks for. */
  constraint?: BrokenConstraint;
  /** For a schema's finding about one cell: the name of its field, which a loose header may spell in another way. */
  schemaField?: string;
  fix: Safety | null;
  /** Options that remove the finding because they read the table correctly, if there are any. */
  remedy?: Remedy;
  /** For a finding of the option `for`: the program that it is about. */
  reader?: ReaderName;
  /** Where there is no fix because two readings are about as likely: the text of the record under each. */
  readings?: string[];
}

/** A line of the input. A long text is cut short. */
export interface ShownLine {
  line: number;
  text: string;
}

export interface LintReport {
  /** There are no errors. */
  valid: boolean;
  errorCount: number;
  warningCount: number;
  /** How many findings are counted but not listed. */
  omittedCount: number;
  recordCount: number;
  fieldCount: number;
  dialect: Dialect;
  /** With `findTable`: how many lines above and below the table were skipped, those that options name included. */
  skipped?: { above: number; below: number };
  /** With `findTable`: the first and the last few of the skipped lines that have text. */
  skippedLines?: ShownLine[];
  /** With the option `for`: the call that reads the true table in each program, or null if none does. */
  loadWith?: LoadWith;
  /** Sorted by position. */
  findings: Finding[];
}

/** The text that a finding marks, and the text near it on the same line. */
export interface Excerpt {
  before: string;
  marked: string;
  after: string;
  isCutBefore: boolean;
  isCutAfter: boolean;
}

/** A finding's lines as git and code hosts count them, by LF alone. */
export interface HostLines {
  line: number;
  endLine: number;
  /** False if a lone CR comes earlier in one of those lines, so that the finding's columns do not hold there. */
  hasColumns: boolean;
}

/** How many findings have a fix of each kind. */
export interface Fixable extends Record<Safety, number> {
  byRule?: Map<string, Record<Safety, number>>;
}

/** A report, with what the command and the page show beyond the public JSON. */
export interface Outcome {
  report: LintReport;
  excerpts: Map<Finding, Excerpt>;
  /** Only for the findings that follow a lone CR. */
  hostLines?: Map<Finding, HostLines>;
  /** The exact number of findings, by rule. */
  counts: Map<string, number>;
  fixable: Fixable;
  /** Some findings were only counted, so more than `fixable.unsafe` may have an unsafe fix. */
  mayHaveMoreFixes?: boolean;
  isEncodingGuessed: boolean;
  /** The file is of another type, and was not read. */
  isNotCsv?: boolean;
  /** Set by the readers that decompress. */
  isGzip?: boolean;
}

export const FILE_START: Position = { line: 1, column: 1, endLine: 1, endColumn: 1, record: null, field: null };

export function dialectOf({ syntax, layout, hasHeader }: Omit<Detection, 'trial'>, encoding: Encoding): Dialect {
  const { delimiter, quote } = syntax;
  const { lineEnding } = layout;
  return { delimiter, quote, lineEnding, encoding: encoding.name, bom: encoding.hasBom, header: hasHeader };
}
