import type { CheckedLines, FixedLine } from '../fix/verifier';
import type { Checker } from '../lint/checker';
import { LeftOutLines } from '../lint/left-out-lines';
import type { Finding } from '../lint/report';
import type { ReportedError, Verdict } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { Safety } from '../rules/report';
import type { Rule } from '../rules/rule';
import { valueConversion } from '../rules/schema/value-conversion';
import type { DateOrders } from '../schema/convert/conversion';
import { isData, type Table } from '../table/table';
import type { Delivery } from '../table/table-reader';
import { mayContinue, type OpenRecord } from './continued-records';
import { DoubtfulRecords, FIRST_RECORDS, LAST_RECORDS } from './doubtful-records';
import type { Quoting, Reason, RejectsOutput, TableOutput } from './outputs';
import { MOST_MESSAGES } from './rejects';

/** The errors that were reported after their record had been read, by the number of that record. */
export type LateReasons = Map<number, Reason[]>;

const MOST_OBSTACLES = 100;

interface LineErrors {
  reasons: Reason[];
  unlistedCount: number;
  /** The finding of a rule whose scope is a section, if the line is part of one. */
  section?: Reason;
}

export interface PassPlan {
  /** The late errors that an earlier pass found in the same text. */
  lateReasons?: LateReasons;
  /** The orders of day and month that an earlier pass learnt too late to convert every date. */
  dateOrders?: DateOrders;
  /** False in a pass that only checks. Such a pass writes the table only until its quoting is settled. */
  writes: boolean;
  quoting: Quoting;
  keepsExcerpts: boolean;
  /** The fixes that a further pass would make. Without them, this pass is known to be the last. */
  pendingFixes?: readonly Safety[];
}

/** After this many lines with a fix that is still to be made, a pass is very unlikely to be the last. */
const MOST_FIXABLE_LINES = 100;

/** Whether rejecting the line of this error would leave a table that is still wrong. */
export function affectsAllRecords({ scope, leavesUnread }: Rule, record: number | null, hasHeader: boolean): boolean {
  return (record === 1 && hasHeader) || scope === 'table' || scope === 'file' || leavesUnread !== undefined;
}

/** Sends each checked line to the table or to the rejects. A line that is not a record and has no error goes to neither. */
export class Sorter implements CheckedLines {
  exportedCount = 0;
  rejectedCount = 0;
  skippedCount = 0;
  blankCount = 0;
  readonly leftOut = new LeftOutLines();
  readonly doubtful = new DoubtfulRecords();
  readonly lateReasons: LateReasons = new Map();
  /** With rejects: the first few errors that rejecting records does not get rid of. */
  readonly obstacles: Finding[] = [];

  private table!: Table;
  private checker!: Checker;
  /** The errors of the lines that have been checked but not yet sorted, by their `number`. */
  private readonly errors = new Map<number, LineErrors>();
  /** Each rule's latest finding, which is the reason for the lines that continue it. */
  private readonly latest = new Map<string, Reason>();
  /**
   * Why the records of a further table are rejected. It is needed if that table has this table's width, since they
   * then have no error.
   */
  private furtherTable: Reason | undefined;
  /** The latest record, if it was exported and a rejected line could continue it. */
  private open: OpenRecord | undefined;
  private rowsAboveTable = 0;
  private followsBlankLine = false;
  private fixableCount = 0;

  constructor(
    private readonly settings: Settings,
    private readonly writer: TableOutput,
    private readonly rejects: RejectsOutput | undefined,
    private readonly plan: PassPlan,
  ) {}

  /** For the next pass's `dateOrders`. */
  get lateOrders(): DateOrders {
    return this.settings.conversion ? this.checker.shared(valueConversion).lateOrders : new Map();
  }

  start(table: Table, checker: Checker): Delivery {
    [this.table, this.checker] = [table, checker];
    this.writer.start(checker);
    return 'all-records';
  }

  /** It has stopped sorting, since the next pass will sort the fixed lines. Its counts and its output are then incomplete. */
  get hasStopped(): boolean {
    return this.fixableCount > MOST_FIXABLE_LINES;
  }

  line(record: RawRecord, { errorCount, fixes }: Verdict, fixed?: FixedLine): void {
    if (this.hasStopped) return;
    this.sort(record, fixed?.inputText, errorCount > 0, true);
    if (fixes.some(({ safety }) => this.plan.pendingFixes?.includes(safety))) this.fixableCount++;
  }

  run(run: CleanRun, checker: Checker): void {
    this.runWithFixes(run, checker, []);
  }

  runWithFixes(run: CleanRun, checker: Checker, fixed: readonly FixedLine[]): void {
    const { errors } = this;
    checker.run(run);
    if (this.hasStopped) return;
    const needsAll = this.plan.writes || errors.size > 0 || !this.writer.isSettled;
    for (let index = needsAll ? 0 : run.count - 1, next = 0; index < run.count; index++) {
      const record = run.record(index);
      let inputText: string | undefined;
      for (; next < fixed.length && fixed[next].offset < record.nextOffset; next++)
        if (fixed[next].offset >= record.offset) inputText = fixed[next].inputText;
      this.sort(record, inputText, errors.size > 0 && errors.has(record.number), index >= run.count - LAST_RECORDS);
    }
  }

  /** `mayBeLast` is false if several clean records are known to follow. */
  private sort(record: RawRecord, inputText: string | undefined, hasError: boolean, mayBeLast: boolean): void {
    const { table } = this;
    const late = this.plan.lateReasons?.get(record.number);
    if (hasError || late || (this.furtherTable && record.kind === 'fields')) {
      this.rejectStartOf(record);
      this.reject(record, inputText, late);
    } else if (record.kind === 'fields') {
      const isHeader = !isData(record, table);
      if (!isHeader) this.exportedCount++;
      this.writer.write(record, isHeader);
      const kept = mayBeLast || this.exportedCount <= FIRST_RECORDS ? record.detach() : undefined;
      if (kept) this.doubtful.add(kept, table, this.followsBlankLine);
      const mayBeOpen = kept && mayBeLast && !isHeader && this.rejects;
      this.open = mayBeOpen ? { record: kept, wasFixed: inputText !== undefined } : undefined;
    } else if (!this.isUpperHeaderRow(record)) {
      this.skippedCount++;
      if (record.kind === 'blank') this.blankCount++;
      this.leftOut.add(record);
    }
    this.followsBlankLine = record.kind === 'blank';
  }

  /** If the rejected line may be the rest of the latest exported record, the next pass rejects that record too. */
  private rejectStartOf(rejected: RawRecord): void {
    const { open } = this;
    if (rejected.kind === 'blank') return;
    this.open = undefined;
    if (!open || rejected.kind !== 'fields' || !mayContinue(open, rejected, this.table.layout.width)) return;
    const [cause] = this.errors.get(rejected.number)?.reasons ?? [];
    if (!cause) return;
    const message = `The last value of this record may go on in line ${rejected.line}, which is rejected.`;
    this.addLateReason(open.record.number, { rule: cause.rule, line: open.record.line, column: 1, message });
  }

  /** Whether the line is an upper row of a data package's header. Its names are joined into the header that is written. */
  private isUpperHeaderRow({ recordsBefore }: RawRecord): boolean {
    return recordsBefore === 0 && !!this.settings.packageContext?.upperHeaderRows?.includes(++this.rowsAboveTable);
  }

  private addLateReason(recordNumber: number, reason: Reason): void {
    this.lateReasons.set(recordNumber, [...(this.lateReasons.get(recordNumber) ?? []), reason]);
  }

  private reject(record: RawRecord, inputText: string | undefined, late: Reason[] = []): void {
    const { line, number } = record;
    const own = this.errors.get(number);
    this.errors.delete(number);
    const reasons = [...(own?.reasons ?? []), ...late];
    if (record.kind === 'fields' && own?.section)
      this.furtherTable = record.fieldCount === this.table.layout.width ? own.section : undefined;
    if (reasons.length === 0 && this.furtherTable) reasons.push(continuing(this.furtherTable, line, 1));
    this.rejectedCount++;
    if (this.obstacles.length > 0) return;
    this.rejects?.write(record, inputText ?? record.text(), reasons, own?.unlistedCount ?? 0);
  }

  noteError(error: ReportedError): void {
    const { rule, position, isCurrent, isFinding, isOfFile } = error;
    const { line, column, record } = position;
    if (isOfFile || affectsAllRecords(rule, record, this.table.hasHeader)) {
      const { name, specRule } = rule;
      if (this.obstacles.length > 0 && (!isFinding || this.obstacles.length === MOST_OBSTACLES)) return;
      this.obstacles.push({
        rule: name,
        ...rule.reportsAs,
        specRule,
        severity: 'error',
        ...error.describe(),
        ...position,
        fix: null,
      });
      return;
    }
    const own = this.errors.get(record ?? 0) ?? { reasons: [], unlistedCount: 0 };
    if (isCurrent) this.errors.set(record ?? 0, own);
    const shownName = rule.reportsAs?.rule ?? rule.name;
    if (!isFinding && own.reasons.some((each) => each.rule === shownName)) return;
    if (own.reasons.length === MOST_MESSAGES) return void own.unlistedCount++;
    const cause = isFinding ? undefined : this.latest.get(rule.name);
    const reason = cause
      ? continuing(cause, line, column)
      : { rule: shownName, line, column, message: error.describe().message };
    if (isFinding) this.latest.set(rule.name, reason);
    if (rule.scope === 'section') own.section = this.latest.get(rule.name);
    if (isCurrent) own.reasons.push(reason);
    else if (record !== null) this.addLateReason(record, reason);
  }
}

function continuing(cause: Reason, line: number, column: number): Reason {
  return { rule: cause.rule, line, column, message: `See line ${cause.line}: ${cause.message}` };
}
