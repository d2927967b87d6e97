import { NO_BYTES } from '../common/bytes';
import { FixPass } from '../fix/fix-pass';
import type { Round } from '../fix/round';
import { Verifier } from '../fix/verifier';
import { CopyCheck } from './copy-check';
import { ExportWriter } from './export-writer';
import { RejectsWriter } from './rejects';
import type { ExportSettings } from './settings';
import { Sorter, type PassPlan } from './sorter';

/** The next bytes of each output. They are valid until the next record is written. */
export interface Written {
  table: Uint8Array;
  rejects: Uint8Array;
}

/** A pass of the fixer over the input, whose result is sorted into the table and the rejects. */
export class ExportPass extends FixPass {
  readonly sorter: Sorter;
  readonly table: ExportWriter;
  readonly writes: boolean;
  readonly copyCheck: CopyCheck | undefined;
  private readonly rejects: RejectsWriter | undefined;

  constructor({ input, copy, table: format, rejects: rejectsFormat }: ExportSettings, rounds: Round[], plan: PassPlan) {
    const table = new ExportWriter(format, plan.quoting, input.packageContext);
    const rejects = rejectsFormat && new RejectsWriter(rejectsFormat);
    const sorter = new Sorter(input, table, rejects, plan);
    const noteError = rejects && sorter.noteError.bind(sorter);
    const options = {
      keepsExcerpts: plan.keepsExcerpts,
      get onError() {
        return sorter.hasStopped ? undefined : noteError;
      },
    };
    super(input, rounds, new Verifier(input, options, sorter), { tracesInput: true });
    [this.sorter, this.table, this.rejects, this.writes] = [sorter, table, rejects, plan.writes];
    this.copyCheck = copy && plan.writes ? new CopyCheck(copy, plan.keepsExcerpts) : undefined;
  }

  /** Call it after each `write`, and after `end`. */
  take(): Written {
    const written = { table: this.table.take(), rejects: this.rejects?.take() ?? NO_BYTES };
    this.copyCheck?.write(written.table);
    return this.writes ? written : { table: NO_BYTES, rejects: NO_BYTES };
  }
}
