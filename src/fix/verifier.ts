import type { Encoding } from '../input/decoder';
import type { Piece } from '../input/source';
import { Checker } from '../lint/checker';
import type { Tally } from '../lint/finding-list';
import type { Outcome } from '../lint/report';
import type { KnownFindings } from '../lint/known-findings';
import type { LateFixes } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { FileStats } from '../table/table';
import { TableReader, together } from '../table/table-reader';

interface Expectation {
  /** Where the record starts in the decoded result. */
  offset: number;
  values: string[];
  /** Its line in the original. */
  line: number;
}

/** The result of checking one version of the file. */
export interface CheckedFile {
  outcome: Outcome;
  stats: FileStats;
  lateFixes: LateFixes;
  encoding: Encoding;
  tallies: Tally[];
  /** The line, in the original, of the first edited record that does not have the expected values. */
  mismatchLine?: number;
}

/** Checks a file as any later reader would. If it is the result of a fix, each edited record is compared too. */
export class Verifier {
  private readonly checker: Checker;
  private readonly reader: TableReader;
  private encoding!: Encoding;
  private expectations: Expectation[] = [];
  private next = 0;
  private mismatchLine: number | undefined;

  constructor(settings: Settings, keepsExcerpts: boolean, known?: KnownFindings) {
    this.checker = new Checker(settings, { keepsExcerpts, known });
    this.reader = new TableReader(
      settings,
      together(this.checker, {
        start: (table) => ((this.encoding = table.encoding), 'faulty-records'),
        record: (record) => this.compare(record),
        // The skim stops at each record that is expected, so none is in a run.
        run: () => undefined,
      }),
    );
  }

  /** Call it before the bytes at `offset` are written. */
  expect(offset: number, values: string[], line: number): void {
    this.expectations.push({ offset, values, line });
    this.reader.include(offset);
  }

  write(piece: Piece): void {
    this.reader.write(piece);
    this.expectations = this.expectations.slice(this.next);
    this.next = 0;
  }

  end(): CheckedFile {
    const stats = this.reader.end();
    const { checker, encoding } = this;
    const mismatchLine = this.mismatchLine ?? this.expectations[this.next]?.line;
    return {
      outcome: checker.end(stats),
      stats,
      lateFixes: checker.lateFixes,
      encoding,
      tallies: checker.findings.tallies,
      mismatchLine,
    };
  }

  private compare(record: RawRecord): void {
    for (; this.expectations[this.next]?.offset < record.origin + record.next; this.next++) {
      const { offset, values, line } = this.expectations[this.next];
      const isSameRecord =
        record.kind === 'fields' && offset === record.origin + record.start && record.fieldCount === values.length;
      if (!isSameRecord || values.some((value, field) => value !== record.value(field))) this.mismatchLine ??= line;
    }
  }
}
