import { NO_BYTES } from '../common/bytes';
import type { Round } from '../fix/rewriter';
import type { CheckedFile } from '../fix/verifier';
import type { Piece } from '../input/source';
import type { LintReport, ShownLine } from '../lint/report';
import type { DoubtfulRecord } from './doubtful-records';
import { type Quoting, RecordWriter } from './record-writer';
import { RejectsWriter } from './rejects';
import { Repairer } from './repairer';
import type { ExportSettings } from './settings';
import { type LateReasons, Sorter } from './sorter';

/** What became of the input's lines. */
export interface ExportCounts {
  /** The records of the table, without the header. */
  exportedCount: number;
  /** The rows of the rejects. */
  rejectedCount: number;
  /** The lines that are not records and have no error, such as a skipped title or a comment. */
  skippedCount: number;
  /** The records that a fix removed, such as a repeated header. */
  removedCount: number;
  /** How many of the skipped lines are blank lines that no option skips. csv-lint always sets this and the next two. */
  blankCount?: number;
  /** The first and the last few of the skipped lines and removed records that have text. */
  leftOutLines?: ShownLine[];
  /** Some exported records that look like a total, a further header or a note. */
  doubtfulRecords?: DoubtfulRecord[];
}

export interface ExportSummary extends ExportCounts {
  /** How many findings were fixed. */
  fixedCount: number;
  /** The findings that remain after the fixes, at their lines in the input. */
  report: LintReport;
  /** Present if fixes were not made because the result did not read back as meant. It says why. */
  withheld?: string;
}

/** The next bytes of each output. They are valid until the next call. */
export interface Written {
  table: Uint8Array;
  rejects: Uint8Array;
}

export interface PassPlan {
  rounds: readonly Round[];
  lateReasons: LateReasons | undefined;
  quoting: Quoting;
  writes: boolean;
  keepsExcerpts: boolean;
}

/** One run through the input: the rounds of fixes, one after the other, then the check and the writing. */
export class ExportPass {
  readonly repairers: Repairer[] = [];
  readonly sorter: Sorter;
  /** Known after `end`. */
  checked!: CheckedFile;
  readonly table: RecordWriter;
  readonly writes: boolean;
  private readonly rejects: RejectsWriter | undefined;

  constructor({ input, table, rejects }: ExportSettings, plan: PassPlan) {
    const { repairers } = this;
    const { rounds, lateReasons, quoting, writes, keepsExcerpts } = plan;
    for (const round of rounds) repairers.push(new Repairer(input, round, repairers.at(-1)?.origins));
    this.writes = writes;
    this.table = new RecordWriter(table, quoting, input.packageContext);
    this.rejects = writes && rejects ? new RejectsWriter(rejects) : undefined;
    this.sorter = new Sorter(input, {
      findsReasons: rejects !== undefined,
      keepsExcerpts,
      origins: repairers.at(-1)?.origins,
      lateReasons,
      writes,
      table: this.table,
      rejects: this.rejects,
    });
  }

  write(piece: Piece): Written {
    this.writeFrom(0, piece);
    return this.take();
  }

  end(): Written {
    this.repairers.forEach((repairer, index) => this.writeFrom(index + 1, repairer.end()));
    this.checked = this.sorter.end();
    return this.take();
  }

  private writeFrom(stage: number, piece: Piece): void {
    this.sorter.write(this.repairers.slice(stage).reduce((text, repairer) => repairer.write(text), piece));
  }

  private take(): Written {
    const table = this.table.take();
    return { table: this.writes ? table : NO_BYTES, rejects: this.rejects?.take() ?? NO_BYTES };
  }
}
