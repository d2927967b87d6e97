import type { CheckedFile } from '../fix/verifier';
import type { Piece } from '../input/source';
import { Checker } from '../lint/checker';
import type { Finding } from '../lint/report';
import type { ReportedError } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { RuleName } from '../rules/registry';
import { isData, type Table } from '../table/table';
import { type Delivery, TableReader } from '../table/table-reader';
import type { Origins } from './origins';
import { MOST_MESSAGES, type Reason, type RejectsWriter } from './rejects';
import type { TableWriter } from './table-writer';

/** The errors that were reported after their record had been read, by the number of that record. */
export type LateReasons = Map<number, Reason[]>;

interface LineErrors {
  reasons: Reason[];
  unlistedCount: number;
}

export interface SorterOptions {
  /** Without it, only the listed errors are looked at, which is quicker. */
  findsReasons: boolean;
  keepsExcerpts: boolean;
  /** For text that comes from a round of fixes. */
  origins: Origins | undefined;
  /** What an earlier pass found in the same text. */
  lateReasons: LateReasons | undefined;
  /** Absent in a pass that only checks. */
  writers: { table: TableWriter; rejects: RejectsWriter | undefined } | undefined;
}

/** These are reported on one line, but all records are affected. */
const ABOUT_ALL_RECORDS: readonly string[] = [
  'not-csv',
  'wrong-delimiter',
  'single-quotes',
  'record-too-large',
  'schema-header',
] satisfies RuleName[];

const FURTHER_TABLE: RuleName = 'extra-table';

/** Whether rejecting the line of this error would leave a table that is still wrong. */
export function affectsAllRecords(rule: string, record: number | null, hasHeader: boolean): boolean {
  return (record === 1 && hasHeader) || ABOUT_ALL_RECORDS.includes(rule);
}

/** Checks a file, and sends each of its lines to the table, to the rejects, or if it is no record, to neither. */
export class Sorter {
  exportedCount = 0;
  rejectedCount = 0;
  skippedCount = 0;
  readonly lateReasons: LateReasons = new Map();
  /** With `findsReasons`: the first error that rejecting records does not get rid of. */
  obstacle: Finding | undefined;

  private readonly checker: Checker;
  private readonly reader: TableReader;
  private table!: Table;
  /** The errors of the lines that have been checked but not yet sorted, by their `number`. */
  private readonly errors = new Map<number, LineErrors>();
  /** Each rule's latest finding, which is the reason for the lines that continue it. */
  private readonly latest = new Map<string, Reason>();
  /** Set below the header of a further table that has this table's width, since its records have no error. */
  private furtherTable: Reason | undefined;

  constructor(
    settings: Settings,
    private readonly options: SorterOptions,
  ) {
    const onError = options.findsReasons ? (error: ReportedError): void => this.note(error) : undefined;
    this.checker = new Checker(settings, { keepsExcerpts: options.keepsExcerpts, onError });
    this.reader = new TableReader(settings, {
      start: (table) => this.start(table),
      record: (record) => this.take(record),
      run: (run) => this.takeRun(run),
    });
  }

  write(piece: Piece): void {
    this.reader.write(piece);
  }

  end(): CheckedFile {
    const { checker } = this;
    const stats = this.reader.end();
    const outcome = checker.end(stats);
    const { lateFixes, findings } = checker;
    return { outcome, stats, lateFixes, tallies: findings.tallies, encoding: this.table.encoding };
  }

  private start(table: Table): Delivery {
    this.table = table;
    const delivery = this.checker.start(table);
    return this.options.writers || this.options.origins ? 'all-records' : delivery;
  }

  private take(record: RawRecord): void {
    const originalText = this.options.origins?.restore(record);
    if (record.number === 1 && this.table.header) this.table.header.line = record.line;
    this.sort(record, originalText, this.checker.record(record).errorCount > 0);
  }

  private takeRun(run: CleanRun): void {
    const { checker, errors } = this;
    const { origins } = this.options;
    // Rules must hear of fixed text record by record, after each has been given its line in the input.
    if (origins && checker.interest !== 'faulty-records') {
      for (let index = 0; index < run.count; index++) this.take(run.record(index));
      return;
    }
    checker.run(run);
    for (let index = 0; index < run.count; index++) {
      const record = run.record(index);
      this.sort(record, origins?.restore(record), errors.size > 0 && errors.has(record.number));
    }
  }

  private sort(record: RawRecord, originalText: string | undefined, hasError: boolean): void {
    const late = this.options.lateReasons?.get(record.number);
    if (hasError || late || (this.furtherTable && record.kind === 'fields')) {
      this.reject(record, originalText, late);
    } else if (record.kind === 'fields') {
      if (isData(record, this.table)) this.exportedCount++;
      this.options.writers?.table.writeRecord(record);
    } else {
      this.skippedCount++;
    }
  }

  private reject(record: RawRecord, originalText: string | undefined, late: Reason[] = []): void {
    const { line, number } = record;
    const own = this.errors.get(number);
    this.errors.delete(number);
    const reasons = [...(own?.reasons ?? []), ...late];
    if (record.kind === 'fields' && reasons.some(({ rule }) => rule === FURTHER_TABLE))
      this.furtherTable = record.fieldCount === this.table.layout.width ? this.latest.get(FURTHER_TABLE) : undefined;
    if (reasons.length === 0 && this.furtherTable) reasons.push(continuing(this.furtherTable, line, 1));
    this.rejectedCount++;
    if (this.obstacle) return;
    this.options.writers?.rejects?.write(line, originalText ?? record.text(), reasons, own?.unlistedCount ?? 0);
  }

  private note(error: ReportedError): void {
    const { rule, position, isCurrent, isFinding, isOfFile } = error;
    const { line, column, record } = position;
    if (isOfFile || affectsAllRecords(rule.name, record, this.table.hasHeader)) {
      const { name, specRule } = rule;
      this.obstacle ??= { rule: name, specRule, severity: 'error', ...error.describe(), ...position, fix: null };
      return;
    }
    const own = this.errors.get(record ?? 0) ?? { reasons: [], unlistedCount: 0 };
    if (isCurrent) this.errors.set(record ?? 0, own);
    if (!isFinding && own.reasons.some((each) => each.rule === rule.name)) return;
    if (own.reasons.length === MOST_MESSAGES) return void own.unlistedCount++;
    const cause = isFinding ? undefined : this.latest.get(rule.name);
    const reason = cause
      ? continuing(cause, line, column)
      : { rule: rule.name, line, column, message: error.describe().message };
    if (isFinding) this.latest.set(rule.name, reason);
    if (isCurrent) own.reasons.push(reason);
    else if (record !== null) this.lateReasons.set(record, [...(this.lateReasons.get(record) ?? []), reason]);
  }
}

function continuing(cause: Reason, line: number, column: number): Reason {
  return { rule: cause.rule, line, column, message: `See line ${cause.line}: ${cause.message}` };
}
