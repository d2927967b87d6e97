import type { Wording } from '../common/wording';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { LineOptions } from '../parser/syntax';
import type { Span, ViolationKind } from '../parser/violation';
import type { Schema } from '../schema/descriptor';
import type { PackageContext } from '../schema/checks/package-context';
import type { FileStats, Table } from '../table/table';
import type { Remedy } from './remedy';

export type Level = 'off' | 'warn' | 'error';

/** A safe fix never changes what the file means. An unsafe one is a guess, or changes a value. */
export type Safety = 'safe' | 'unsafe';

/** Replaces a range of the decoded file. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  /** The next of the change's `records` starts right after this text. */
  startsRecord?: boolean;
}

/** Replaces `count` values of a record, from `field` on. */
export interface ValueChange {
  field: number;
  count: number;
  values: string[];
}

/** What a fix does, as plain data. The fixer reads its result again, and checks it against the values given here. */
export interface Change {
  /** In order of position. */
  edits: Edit[];
  /** In order of position. Without this and `records`, no value may change. */
  valueChanges?: ValueChange[];
  /** The records that this line becomes, if that is not exactly one. Empty if it is removed. */
  records?: string[][];
}

export type WholeFileChange = 'remove-bom' | 'convert-to-utf8';

export interface Fix {
  /** On a line that `isUncertain`, it is unsafe whatever this says. */
  safety: Safety;
  /** The function is called only if the fix is wanted, and before the next record is read. */
  change: (() => Change) | WholeFileChange;
}

export interface Description extends Wording {
  remedy?: Remedy;
}

/** A way of writing records. If the whole file is written in that way, a new record that follows it is no new fault. */
export interface Habit {
  /** Tells a rule's habits apart. Baselines store it, so it must never change. */
  name: string;
  /** Whether the whole file is written in this way, as far as is known. */
  isUsual: boolean;
}

/** What a rule says about one place. */
export interface Report {
  /** Called only if someone will read it. `column` is ` in column "name"`, or empty if the field has no name. */
  describe(column: string): Description;
  /** `unknown` if the rule did not look for one, because no detail was wanted. */
  fix?: Fix | 'unknown';
  /** Set for a fault that a whole file can have in every record, such as a wrong line ending. */
  habit?: Habit;
  /**
   * What a baseline knows the fault by, if the text of the line will not do, as when it depends on the order of the
   * records which line is reported. Baselines store its fingerprint, so it must never change.
   */
  subject?: string;
}

/** A place that a rule has kept. It holds no bytes of the file. Marks count up from 0, in the order they were made. */
export type Mark = number;

/** As a mark, but larger, and freed when the rule lets go of it. It suits places of which most never become findings. */
export interface HeldPlace {
  readonly position: { readonly line: number };
}

export interface RuleSettings extends LineOptions {
  schema?: Schema;
  declaredWidth?: number;
  packageContext?: PackageContext;
  namedRules: ReadonlySet<string>;
  /** Set in an export, to the delimiter that it writes. */
  exportDelimiter?: string;
}

/** What a rule knows of a file, and how it reports on it. */
export interface RuleContext {
  table: Table;
  settings: RuleSettings;
  /** Set when the file is being read again to fix it. It is what the first reading found. */
  fixing?: FileStats;
  levelOf(rule: string): Level;
  /** The user named this rule, so it reports all that it finds, even where that is common enough to be meant. */
  isNamed: boolean;
  /** This rule's findings are errors. */
  isError: boolean;
  report(record: RawRecord, span: Span, report: Report): void;
  /** Whether this rule's next finding will be listed, or its unsafe fix made. If not, slow work can be left out. */
  wantsDetail(): boolean;
  /** Whether this rule's reports are used even if they will not be listed, as they are by a fix, the rejects or a baseline. */
  wantsEveryReport(): boolean;
  /** Keeps a place, for a finding that only later records can confirm. */
  mark(record: RawRecord, span: Span): Mark;
  hold(record: RawRecord, span: Span): HeldPlace;
  /** A fix given here is unsafe, and is made when the file is read again. Its function must not use the record. */
  reportAt(place: Mark | HeldPlace | 'file', report: Report): void;
  /**
   * Whether an earlier rule has reported the value of this field of the record, or with -1, of any of its fields. If this
   * rule's findings are errors, a warning does not count, since the file would then pass.
   */
  isReported(record: RawRecord, field: number): boolean;
  /** Whether that rule's findings, if it has any, fail the file. They do not if a baseline holds all of them so far. */
  failsFile(ruleName: string): boolean;
  /**
   * Says that something was not checked. It is always a warning, since it says nothing against the file. A baseline
   * never holds it, since new faults would then pass without notice.
   */
  warnUnchecked(wording: Wording): void;
  /** Makes all of this rule's fixes in this file unsafe, or with null, withdraws them. `reason` is told to the user. */
  limitFixes(limit: 'unsafe' | null, reason?: string): void;
  /** What `make` returned for this file. It is called once, so that several rules can share their work. */
  shared<Value>(make: (context: RuleContext) => Value): Value;
}

/** The events that a rule can listen to. A record is valid only during the call. */
export interface Listener {
  /** The first record has been read, so `table.header` is set. Only lines above the table come earlier. */
  start?(): void;
  /** Each violation of these kinds. This costs no speed. */
  violations?: { [Kind in ViolationKind]?: (record: RawRecord, span: Span) => void };
  /** Whether this rule will report the cause of a violation. If so, the rules that listen to that kind do not hear it. */
  explains?: { [Kind in ViolationKind]?: (record: RawRecord, span: Span) => boolean };
  /** A header that names the columns, and how many of its fields are columns. This copy stays valid. */
  header?(header: RawRecord, columnCount: number): void;
  /** Every record, the header and faulty ones too. This and `values` make reading slower. */
  record?(record: RawRecord): void;
  /** Every record of data whose fields can be taken for the values of its columns. */
  values?(record: RawRecord): void;
  /** `values` also hears a record whose errors a baseline holds, because a change to another record can put it at fault. */
  comparesRecords?: boolean;
  /**
   * Only for speed. It does the work of `record` and `values` for the run's records from index `from` on, stops before
   * the first that needs those calls, and returns its index or the run's count. It reports nothing.
   */
  passOver?(run: CleanRun, from: number): number;
  /** For a listener with `passOver`: that changes no state, so another thread may call it in this one's place. */
  learnsNothing?: boolean;
  end?(stats: FileStats): void;
}

/** Options that an example needs, as the library takes them. */
export interface ExampleOptions {
  delimiter?: string;
  encoding?: string;
  fileName?: string;
  maxRecordSize?: number;
  schema?: object;
}

export interface Rule<Name extends string = string> {
  name: Name;
  specRule: number | null;
  severity: Level;
  /** The older rule that this one was carved out of. Its level holds for this one, unless this one is named. */
  parent?: string;
  summary: string;
  /** More for `--explain` and the reference: why it matters, and what the fix does. */
  details: string;
  /** In `bad` and `good`, a character from U+0080 to U+00FF stands for that byte. `goodOptions` is for a rule about the options. */
  examples: { bad: string; good: string; options?: ExampleOptions; goodOptions?: ExampleOptions };
  /** The best fix that it offers. */
  fix?: Safety;
  /** Only its first report in a file is a finding. The rest are still fixed. */
  once?: boolean;
  /** Its finding is about the whole file, whichever line it points at. */
  scope?: 'file';
  /** With its finding, the file is not read as a table, or the rest of the file is not read at all. */
  leavesUnread?: 'table' | 'rest';
  /** Called for each file. What the rule must remember lives in this call's variables. */
  create(context: RuleContext): Listener;
}

export function defineRule<const Name extends string>(rule: Rule<Name>): Rule<Name> {
  return rule;
}

/** A violation with all that is needed to word it and to fix it. */
export interface Fault extends Span {
  record: RawRecord;
  table: Table;
}

/** The `create` of a rule that has no state, and reports each violation of one kind. */
export function reportEach(
  kind: ViolationKind,
  describe: (fault: Fault, column: string) => Description,
  fixFor?: (fault: Fault) => Fix | undefined,
  knownBy?: (fault: Fault) => Pick<Report, 'habit' | 'subject'>,
): Rule['create'] {
  return ({ table, report }) => {
    function listen(record: RawRecord, span: Span): void {
      const fault = { start: span.start, end: span.end, field: span.field, continues: span.continues, record, table };
      report(record, span, {
        describe: (column) => describe(fault, column),
        fix: fixFor?.(fault),
        ...knownBy?.(fault),
      });
    }
    return { violations: { [kind]: listen } };
  };
}
