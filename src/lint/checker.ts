import { getOrMake } from '../common/cached';
import type { Terms } from '../common/advice';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { Span, ViolationKind } from '../parser/violation';
import type { FastPath, FileContext, Level, Listener, Rule, RuleSettings } from '../rules/rule';
import { type FileStats, isData, type ReadOptions, type Table } from '../table/table';
import type { Delivery, TableConsumer } from '../table/table-reader';
import { CONSEQUENCES, isNotData, spoilsValues } from '../table/table-violations';
import { FindingList } from './finding-list';
import { LeftOutLines } from './left-out-lines';
import { dialectOf, type Finding, type Outcome } from './report';
import { type LateFixes, Reporting, type ReportingOptions, type Verdict } from './reporting';

export interface CheckerSettings extends ReadOptions, RuleSettings {
  /** The rules that may run, in order. */
  rules: readonly Rule[];
  /** The level of each rule that is on. */
  levels: ReadonlyMap<string, Level>;
  /** How many findings each rule lists. */
  maxFindings: number;
  /** How the help of findings is worded. Each front end other than the library sets its own. */
  terms: Terms;
}

export interface CheckerOptions extends ReportingOptions {
  /** Hears of every finding, listed or not. */
  onFinding?(finding: Finding): void;
}

type RecordHandler = (record: RawRecord) => void;

/** A listener that wants clean records. */
interface RunListener extends Pick<Listener, 'record' | 'values'>, Partial<FastPath> {
  /** The index of the next record of the run that it must hear. */
  next: number;
}

/** Runs the rules that are on over the records of one file. It names no rule. */
export class Checker implements TableConsumer {
  readonly findings: FindingList;
  /** Gives the work that the rules share, from `start` on. */
  shared!: FileContext['shared'];
  table!: Table;
  private reporting!: Reporting;
  private readonly listeners: Listener[] = [];
  private readonly onViolation = new Map<string, ((record: RawRecord, span: Span) => void)[]>();
  private readonly explainers: NonNullable<Listener['explains']>[] = [];
  private readonly onLine: RecordHandler[] = [];
  private readonly onRecord: RecordHandler[] = [];
  private readonly onValues: RecordHandler[] = [];
  private readonly onKnownFaulty: RecordHandler[] = [];
  private readonly onRun: RunListener[] = [];
  /** Holds the header after it has been read, until the rules are told its names. */
  private waitingHeader: RawRecord | undefined;
  private readonly leftOut = new LeftOutLines();

  constructor(
    private readonly settings: CheckerSettings,
    private readonly options: CheckerOptions = {},
  ) {
    this.findings = new FindingList(settings, options.onFinding);
  }

  get lateFixes(): LateFixes {
    return this.reporting.lateFixes;
  }

  /** How many rules look at clean records. */
  get runListenerCount(): number {
    return this.onRun.length;
  }

  /** Which records the rules look at, and whether they remember anything of clean ones. */
  get interest(): 'faulty-records' | 'each-record-alone' | 'all-records-together' {
    if (this.onRun.length === 0) return 'faulty-records';
    return this.onRun.every(({ learnsNothing }) => learnsNothing) ? 'each-record-alone' : 'all-records-together';
  }

  /** Whether no rule needs any record of the run. It changes nothing, unless `interest` is `all-records-together`. */
  passesOver(run: CleanRun): boolean {
    return this.onRun.every(({ passOver }) => passOver?.(run, 0) === run.count);
  }

  start(table: Table): Delivery {
    const { settings, options } = this;
    this.table = table;
    this.reporting = new Reporting(table, this.findings, options);
    const sharedWork = new Map<unknown, object>();
    const file: FileContext = {
      table,
      settings,
      fixing: options.fixing?.stats,
      levelOf: (name) => settings.levels.get(name) ?? 'off',
      shared: <Work extends object>(make: (file: FileContext) => Work & { listener?: Listener }): Work => {
        if (!sharedWork.has(make)) {
          const work = make(file);
          sharedWork.set(make, work);
          if (work.listener) this.subscribe(work.listener);
        }
        return sharedWork.get(make) as Work;
      },
    };
    this.shared = file.shared;
    for (const rule of settings.rules) {
      const level = settings.levels.get(rule.name);
      if (level)
        this.subscribe(
          rule.create(this.reporting.contextFor(rule, level === 'error' ? 'error' : 'warning', file)),
          rule,
        );
    }
    return this.onRecord.length + this.onValues.length > 0 ? 'all-records' : 'faulty-records';
  }

  /** Checks one line, and returns the verdict on it. */
  record(record: RawRecord): Verdict {
    const { reporting, table } = this;
    if (this.waitingHeader) this.announceHeader();
    reporting.beginLine(record);
    if (record.number === 1) for (const listener of this.listeners) listener.start?.();
    const { verdict } = reporting;
    // The values of a record with an error in its structure are not checked. They are checked if that rule is off or
    // only warns, and also if a baseline holds the error as a habit, since a habit covers any number of new records.
    let isRow = isData(record, table);
    let isSpoilt = false;
    let hasNewFault = false;
    const cause = record.violations.find(({ kind }) => CONSEQUENCES[kind] && this.onViolation.has(kind));
    for (const violation of record.violations) {
      if (cause && CONSEQUENCES[cause.kind]?.includes(violation.kind)) continue;
      if (this.explainers.some((explains) => explains[violation.kind]?.(record, violation))) continue;
      const { errorCount, knownCount, habitCount } = verdict;
      const handlers = this.onViolation.get(violation.kind) ?? [];
      for (const handle of handlers) handle(record, violation);
      const added = spoilsValues(violation.kind) ? verdict.errorCount - errorCount : 0;
      isSpoilt ||= added > verdict.habitCount - habitCount;
      hasNewFault ||= added > verdict.knownCount - knownCount;
      // To CSVW, a line that repeats the header is a row like any other.
      const staysRow = violation.kind === 'repeated-header' && this.settings.schema?.model.language === 'csvw';
      if (handlers.length > 0 && isNotData(violation.kind) && !staysRow) isRow = false;
    }
    if (record.number === 1) {
      const isMisread =
        record.valueCount !== table.layout.width || (record.isGuess && verdict.errorCount > verdict.knownCount);
      if (!isMisread && !table.betterDelimiter) this.waitingHeader = table.header;
    }
    if (record.kind === 'skipped' && this.settings.findTable) this.leftOut.add(record);
    if (record.kind !== 'fields') {
      for (const handle of this.onLine) handle(record);
      return verdict;
    }
    for (const handle of this.onRecord) handle(record);
    if (isRow && !hasNewFault) for (const handle of isSpoilt ? this.onKnownFaulty : this.onValues) handle(record);
    if (record.number === 1) this.announceHeader();
    return verdict;
  }

  /** Gives each rule only the records that it cannot pass over, from the index `from` on. */
  run(run: CleanRun, onVerdict?: (record: RawRecord, verdict: Verdict) => void, from: number = 0): void {
    const { onRun, reporting } = this;
    const { count } = run;
    for (const each of onRun) each.next = from - 1;
    for (let index = from - 1; ;) {
      let earliest = count;
      for (let i = 0; i < onRun.length; i++) {
        const each = onRun[i];
        if (each.next === index) each.next = each.passOver ? each.passOver(run, index + 1) : index + 1;
        if (each.next < earliest) earliest = each.next;
      }
      if ((index = earliest) === count) return;
      const record = run.record(index);
      reporting.beginLine(record);
      for (let i = 0; i < onRun.length; i++) if (onRun[i].next === index) onRun[i].record?.(record);
      for (let i = 0; i < onRun.length; i++) if (onRun[i].next === index) onRun[i].values?.(record);
      onVerdict?.(record, reporting.verdict);
    }
  }

  end(stats: FileStats): Outcome {
    const { table, findings } = this;
    this.reporting.endLines();
    this.announceHeader();
    for (const listener of this.listeners) listener.end?.(stats);
    // What was not read may be part of any record, so nothing in such a file is fixed.
    if (stats.hasUnreadPart) for (const tally of findings.tallies) tally.limit = null;
    const { errorCount, warningCount, excerpts, hostLines } = findings;
    const listed = findings.sorted();
    return {
      report: {
        valid: errorCount === 0,
        errorCount,
        warningCount,
        omittedCount: errorCount + warningCount - listed.length,
        recordCount: stats.recordCount,
        fieldCount: stats.recordCount > 0 ? table.layout.width : 0,
        dialect: dialectOf(table, table.encoding),
        ...(this.settings.findTable && {
          skipped: { above: table.skipLines, below: this.settings.skipFooter + stats.footerLineCount },
          skippedLines: this.leftOut.shown,
        }),
        ...Object.assign({}, ...this.listeners.map((listener) => listener.addToReport?.(stats))),
        findings: listed,
      },
      excerpts,
      hostLines,
      counts: findings.counts(),
      fixable: findings.fixable(),
      mayHaveMoreFixes: findings.tallies.some(({ hasUnknownFixes, limit }) => hasUnknownFixes && limit !== null),
      isEncodingGuessed: table.encoding.basis === 'guess',
      isNotCsv: table.fileType !== undefined,
    };
  }

  /** Gives the header to the rules, once the table reader knows how many of its fields are columns. */
  private announceHeader(): void {
    const { waitingHeader: header, table } = this;
    if (!header || table.columnCount === undefined) return;
    this.waitingHeader = undefined;
    for (const listener of this.listeners) listener.header?.(header, table.columnCount);
  }

  private subscribe(listener: Listener, rule?: Rule): void {
    const { violations, explains, line, record, values, fastPath } = listener;
    this.listeners.push(listener);
    for (const kind in violations) {
      const handle = violations[kind as ViolationKind];
      if (handle) getOrMake(this.onViolation, kind, () => []).push(handle);
    }
    // Under the wrong delimiter the fields mean nothing.
    if (this.table.betterDelimiter) return;
    if (explains) this.explainers.push(explains);
    if (line) this.onLine.push(line);
    if (record) this.onRecord.push(record);
    if (values) this.onValues.push(values);
    if (values && rule?.comparesRecords) this.onKnownFaulty.push(values);
    if (record || values)
      this.onRun.push({
        record,
        values,
        passOver: fastPath?.passOver,
        learnsNothing: fastPath?.learnsNothing,
        next: 0,
      });
  }
}
