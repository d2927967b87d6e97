import type { Wording } from '../common/wording';
import type { DetectionOptions } from '../dialect/detect';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { Span, ViolationKind } from '../parser/violation';
import type { ForeignKey, Schema } from '../schema/checks/compile';
import type { ReferencedKeys } from '../schema/checks/referenced-keys';
import type { PackageContext } from '../schema/checks/package-context';
import type { ConversionSettings } from '../schema/convert/conversion';
import type { FileStats, Table } from '../table/table';
import type { LoadWith, ReaderName } from './readers/names';
import type { Description, FindingSource, Fix, KeptPlace, Report, Safety } from './report';

export type Level = 'off' | 'warn' | 'error';

export interface RuleSettings extends DetectionOptions {
  encoding?: string;
  /** The programs that will read the file. It is never empty. */
  for?: readonly ReaderName[];
  schema?: Schema;
  /** Set if the values are converted to the schema's types. */
  conversion?: ConversionSettings;
  /** A schema or a check says what the values must be. */
  checksValues: boolean;
  declaredWidth?: number;
  packageContext?: PackageContext;
  /** For an SQL table: the keys that each foreign key may refer to, from the other files of the run. */
  referencedKeys?: ReadonlyMap<ForeignKey, ReferencedKeys | undefined>;
  namedRules: ReadonlySet<string>;
  /** Set in an export, to the delimiter that it writes. */
  exportDelimiter?: string;
  /** Set in an export that sets aside each record with an error. */
  hasRejects?: boolean;
}

/** What the rules and the shared passes know of a file. */
export interface FileContext {
  table: Table;
  settings: RuleSettings;
  /** What the first reading of the file found. It is set only while the file is read again to fix it. */
  fixing?: FileStats;
  levelOf(rule: string): Level;
  /** Asks for work that several rules share. The checker makes it once for the file, and runs its `listener`. */
  shared<Work extends object>(make: (file: FileContext) => Work & { listener?: Listener }): Work;
}

/** How one rule reports on a file. */
export interface RuleContext extends FileContext {
  /** The user named this rule, so it reports all that it finds, even a fault that is so common that it may be intended. */
  isNamed: boolean;
  /** The record is the one at hand, or a copy of an earlier one. */
  report(record: RawRecord, span: Span, report: Report): void;
  /** Keeps a place for `reportAt`. If the rule `yields` and the value has a finding already, it returns nothing. */
  keep(record: RawRecord, span: Span): KeptPlace | undefined;
  reportAt(place: KeptPlace | 'file', report: Report): void;
  /**
   * Runs `remember` unless the record at hand goes to the rejects, so that such a record uses up no key. With rejects
   * the call comes after all rules have seen the record, so `remember` must not use the record.
   */
  whenKept(remember: () => void): void;
  /** Whether this rule's next finding will be listed, or its unsafe fix made. If not, slow work can be left out. */
  wantsDetail(): boolean;
  /** Whether this rule's reports are used even if they will not be listed, as they are by a fix, the rejects or a baseline. */
  wantsEveryReport(): boolean;
  /**
   * Warns that something was not checked, unless the rule named as the `cause` has failed the file already. A baseline
   * never holds this warning, since new faults would then pass without notice.
   */
  warnUnchecked(wording: Wording, cause?: string): void;
  /** Makes all of this rule's fixes in this file unsafe, or with null, withdraws them. `reason` is told to the user. */
  limitFixes(limit: 'unsafe' | null, reason?: string): void;
}

/** Lets a listener pass over many clean records at once. It changes no result. */
export interface FastPath {
  /**
   * Does the work of `record` and `values` for the run's records from index `from` on. It stops before the first record
   * that needs those calls, and returns that record's index or the run's count. It reports nothing.
   */
  passOver(run: CleanRun, from: number): number;
  /** `passOver` changes no state, so another thread may call it. */
  learnsNothing?: boolean;
}

/** The events that a rule can listen to. A record is valid only during the call. */
export interface Listener {
  /** The first record has been read, so `table.header` is set. Only lines above the table come earlier. */
  start?(): void;
  /** Called for each violation of these kinds. Listening to violations does not make reading slower. */
  violations?: { [Kind in ViolationKind]?: (record: RawRecord, span: Span) => void };
  /** Whether this rule will report the cause of a violation. If so, the rules that listen to that kind do not hear it. */
  explains?: { [Kind in ViolationKind]?: (record: RawRecord, span: Span) => boolean };
  /** A header that names the columns, and how many of its fields are columns. This copy stays valid. */
  header?(header: RawRecord, columnCount: number): void;
  /** Each line that is not a record, such as a blank line, a title or a comment. */
  line?(line: RawRecord): void;
  /** Every record, the header and faulty ones too. This and `values` make reading slower. */
  record?(record: RawRecord): void;
  /** Every record of data whose fields can be taken for the values of its columns. */
  values?(record: RawRecord): void;
  fastPath?: FastPath;
  end?(stats: FileStats): void;
  /** Members of the report other than findings. It is called after `end`. */
  addToReport?(stats: FileStats): { loadWith?: LoadWith };
}

/** Options that an example needs, as the library takes them. */
export interface ExampleOptions {
  delimiter?: string;
  encoding?: string;
  fileName?: string;
  for?: ReaderName[];
  maxRecordSize?: number;
  schema?: object | string;
  checks?: string[];
}

export interface Rule<Name extends string = string> {
  name: Name;
  specRule: number | null;
  severity: Level;
  /** The older rule that used to report this fault. The parent's level applies, unless the user names this rule. */
  parent?: string;
  /** Set on one of several rules that users see as one. Its findings have these keys, and `countedAs` gives its name. */
  reportsAs?: FindingSource;
  summary: string;
  /** More for `--explain` and the reference: why it matters, and what the fix does. */
  details: string;
  /**
   * In `bad` and `good`, a character from U+0080 to U+00FF stands for that byte. `goodOptions` is for a rule about
   * the options.
   */
  examples?: { bad: string; good: string; options?: ExampleOptions; goodOptions?: ExampleOptions };
  /** The best fix that it offers. */
  fix?: Safety;
  /** Only its first report in a file is a finding. The rest are still fixed. */
  once?: boolean;
  /**
   * How far a finding reaches beyond its own record. `section` is the records below it, and `table` is all records.
   * `file` is all records too, and the line at which the finding points does not matter.
   */
  scope?: 'section' | 'table' | 'file';
  /** Its finding is dropped if an earlier rule has reported the same value or record, and at least as severely. */
  yields?: boolean;
  /** It also hears records whose errors a baseline holds, because a change to another record can put those at fault. */
  comparesRecords?: boolean;
  /** Its fix changes where the fields of a guessed record end, so the record's other fixes wait for the next round. */
  fixesGuess?: boolean;
  /** In an export it checks the copy that is written, and not the input. Its findings do not stop the export. */
  checksCopy?: boolean;
  /** A user wrote it, so its fixes in one record may depend on each other, and they may never come to an end. */
  isPlugin?: boolean;
  /** Returns the rule's level in an export. `level` is the level that it has in a plain check. */
  levelInExport?(level: Level, settings: RuleSettings): Level;
  /** With its finding, the file is not read as a table, or the rest of the file is not read at all. */
  leavesUnread?: 'table' | 'rest';
  /** Called for each file. What the rule must remember lives in this call's variables. */
  create(context: RuleContext): Listener;
}

/** The `levelInExport` of a rule about something that an export writes anew, so that no finding can remain. */
export const offInExport = (): Level => 'off';

/** The `levelInExport` of a rule whose finding must stop an export, unless the user turned the rule off. */
export const errorInExport = (level: Level): Level => (level === 'off' ? level : 'error');

/** A rule of csv-lint's own. Its examples are shown in the docs, and run as tests. */
export type BuiltInRule<Name extends string = string> = Rule<Name> & Required<Pick<Rule, 'examples'>>;

/** A rule that gives no `specRule` is outside the spec. */
export function defineRule<const Name extends string>(
  rule: Omit<BuiltInRule<Name>, 'specRule'> & Partial<Pick<Rule, 'specRule'>>,
): BuiltInRule<Name> {
  return { specRule: null, ...rule };
}

/** A violation with all that is needed to word it and to fix it. */
export interface Fault extends Span {
  record: RawRecord;
  table: Table;
}

/** The `create` of a rule that has no state, and reports each violation of one kind. */
export function reportEach(
  kind: ViolationKind,
  describe: (fault: Fault, column: string, settings: RuleSettings) => Description,
  fixFor?: (fault: Fault) => Fix | undefined,
  knownBy?: (fault: Fault) => Pick<Report, 'habit' | 'subject'>,
): Rule['create'] {
  return ({ table, settings, report }) => {
    function listen(record: RawRecord, span: Span): void {
      const fault = { start: span.start, end: span.end, field: span.field, continues: span.continues, record, table };
      report(record, span, {
        describe: (column) => describe(fault, column, settings),
        fix: fixFor?.(fault),
        ...knownBy?.(fault),
      });
    }
    return { violations: { [kind]: listen } };
  };
}
