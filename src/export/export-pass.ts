import { NO_BYTES } from '../common/bytes';
import { FixPass } from '../fix/fix-pass';
import type { Round } from '../fix/round';
import { Verifier } from '../fix/verifier';
import { pieceOf } from '../input/source';
import { ExportWriter } from './export-writer';
import type { Outputs, RejectsOutput, TableOutput } from './outputs';
import { RejectsWriter } from './rejects';
import type { ExportSettings } from './settings';
import { Sorter, type PassPlan } from './sorter';

/** The next bytes of each output. They are valid until the next record is written. */
export interface Written {
  table: Uint8Array;
  rejects: Uint8Array;
}

export function writersFor({ input, table, rejects }: ExportSettings, { quoting }: PassPlan): Outputs {
  return {
    table: new ExportWriter(table, quoting, input.packageContext, !!input.conversion),
    rejects: rejects && new RejectsWriter(rejects),
  };
}

/** A pass of the fixer over the input, whose result is sorted into the table and the rejects. */
export class ExportPass extends FixPass {
  readonly sorter: Sorter;
  readonly table: TableOutput;
  readonly writes: boolean;
  /** Checks the exported table as it is written, with the rules that are about the copy. */
  readonly copyCheck: Verifier | undefined;
  private readonly rejects: RejectsOutput | undefined;

  constructor({ input, copy }: ExportSettings, rounds: Round[], plan: PassPlan, { table, rejects }: Outputs) {
    const sorter = new Sorter(input, table, rejects, plan);
    const noteError = rejects && sorter.noteError.bind(sorter);
    const options = {
      keepsExcerpts: plan.keepsExcerpts,
      get onError() {
        return sorter.hasStopped ? undefined : noteError;
      },
    };
    const conversion = input.conversion && { dateOrders: plan.dateOrders };
    super(input, rounds, new Verifier({ ...input, conversion }, options, sorter), { tracesInput: true });
    [this.sorter, this.table, this.rejects, this.writes] = [sorter, table, rejects, plan.writes];
    this.copyCheck = copy && plan.writes ? new Verifier(copy, { keepsExcerpts: plan.keepsExcerpts }) : undefined;
  }

  /** Call it after each `write`, and after `end`. */
  take(): Written {
    const written = { table: this.table.take(), rejects: this.rejects?.take() ?? NO_BYTES };
    this.copyCheck?.reader.write(pieceOf(written.table));
    return this.writes ? written : { table: NO_BYTES, rejects: NO_BYTES };
  }
}
