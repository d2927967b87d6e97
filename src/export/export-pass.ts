import { NO_BYTES } from '../common/bytes';
import type { Round } from '../fix/rewriter';
import type { CheckedFile } from '../fix/verifier';
import type { Piece } from '../input/source';
import type { LintReport } from '../lint/report';
import { RejectsWriter } from './rejects';
import { Repairer } from './repairer';
import type { ExportSettings } from './settings';
import { type LateReasons, Sorter, type SorterOptions } from './sorter';
import { TableWriter } from './table-writer';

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
  writes: boolean;
  keepsExcerpts: boolean;
}

/** One run through the input: the rounds of fixes, one after the other, then the check and the writing. */
export class ExportPass {
  readonly repairers: Repairer[] = [];
  readonly sorter: Sorter;
  /** Known after `end`. */
  checked!: CheckedFile;
  private readonly writers: SorterOptions['writers'];

  constructor({ input, table, rejects }: ExportSettings, { rounds, lateReasons, writes, keepsExcerpts }: PassPlan) {
    const { repairers } = this;
    for (const round of rounds) repairers.push(new Repairer(input, round, repairers.at(-1)?.origins));
    if (writes) this.writers = { table: new TableWriter(table), rejects: rejects && new RejectsWriter(rejects) };
    this.sorter = new Sorter(input, {
      findsReasons: rejects !== undefined,
      keepsExcerpts,
      origins: repairers.at(-1)?.origins,
      lateReasons,
      writers: this.writers,
    });
  }

  get writes(): boolean {
    return this.writers !== undefined;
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
    return { table: this.writers?.table.take() ?? NO_BYTES, rejects: this.writers?.rejects?.take() ?? NO_BYTES };
  }
}
