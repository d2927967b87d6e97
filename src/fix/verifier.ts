import type { Encoding } from '../input/encodings';
import { Checker, type CheckerOptions } from '../lint/checker';
import type { Tally } from '../lint/finding-list';
import type { Outcome } from '../lint/report';
import type { LateFixes, Verdict } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { RequestedLine } from '../table/requests';
import type { FileStats, Table } from '../table/table';
import { type Delivery, TableReader } from '../table/table-reader';

/** What a round of fixes says about one line of its output. */
export interface FixedLine extends RequestedLine {
  /** The values that a fix promised, and the record's line before that fix. */
  promise?: { values: string[]; line: number };
  /** Its text in the input, if a fix changed that. Only an export asks for this and for the input's `line`. */
  inputText?: string;
}

/** The result of checking one version of the file. */
export interface CheckedFile {
  outcome: Outcome;
  stats: FileStats;
  lateFixes: LateFixes;
  encoding: Encoding;
  tallies: Tally[];
  /** The line, before the fix, of the first record that does not have the values that were promised. */
  mismatchLine?: number;
}

/** A listener that gets the lines of a file after the rules have checked them. */
export interface CheckedLines {
  /** Without it, the listener gets only the lines that the rules ask for. */
  start?(table: Table, checker: Checker): Delivery;
  line(record: RawRecord, verdict: Verdict, fixed?: FixedLine): void;
  /**
   * Gets a run of clean records, and must pass it to the checker. Without this method, `line` gets the records that a
   * rule looks at.
   */
  run?(run: CleanRun, checker: Checker): void;
  /** Gets a run that has fixed lines, and must pass it to the checker. Without this method, each of them comes to `line`. */
  runWithFixes?(run: CleanRun, checker: Checker, fixed: readonly FixedLine[]): void;
}

function hasValues(record: RawRecord, values: readonly string[]): boolean {
  const isSameWidth = record.kind === 'fields' && record.fieldCount === values.length;
  return isSameWidth && record.values().every((value, field) => value === values[field]);
}

/** Checks a file as any later reader would. If a fix made the file, it also checks what that fix promised. */
export class Verifier {
  readonly reader: TableReader<FixedLine>;
  private readonly checker: Checker;
  private mismatchLine: number | undefined;

  constructor(settings: Settings, options: CheckerOptions, listener?: CheckedLines) {
    const checker = (this.checker = new Checker(settings, options));
    const onVerdict = listener?.line.bind(listener);
    this.reader = new TableReader<FixedLine>(settings, {
      start(table) {
        const delivery = checker.start(table);
        return listener?.start?.(table, checker) ?? delivery;
      },
      record: (record, requested) => {
        const verdict = checker.record(record);
        for (const fixed of requested) this.checkPromise(record, fixed);
        listener?.line(record, verdict, requested.at(-1));
      },
      run: (run) => (listener?.run ? listener.run(run, checker) : checker.run(run, onVerdict)),
      runWithRequests:
        listener?.runWithFixes &&
        ((run, requested) => {
          let index = 0;
          for (const fixed of requested) {
            while (run.offsetOf(index + 1) <= fixed.offset) index++;
            this.checkPromise(run.record(index), fixed);
          }
          listener.runWithFixes?.(run, checker, requested);
        }),
    });
  }

  end(): CheckedFile {
    const { checker, reader } = this;
    const stats = reader.end();
    return {
      outcome: checker.end(stats),
      stats,
      lateFixes: checker.lateFixes,
      encoding: (reader.table as Table).encoding,
      tallies: checker.findings.tallies,
      mismatchLine: this.mismatchLine ?? reader.requests.unread.find(({ promise }) => promise)?.promise?.line,
    };
  }

  private checkPromise(record: RawRecord, { offset, promise }: FixedLine): void {
    if (promise && (offset !== record.offset || !hasValues(record, promise.values))) this.mismatchLine ??= promise.line;
  }
}
