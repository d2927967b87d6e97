import type { CleanRun } from '../../../parser/simd/clean-run';

/** Finds the bytes of a run's cells, without their enclosing quotes, and makes no record for that. */
export class RunCell {
  start = 0;
  end = 0;
  private readonly bytes: Uint8Array;
  private readonly quote: number;
  private readonly delimiterLength: number;

  constructor(private readonly run: CleanRun) {
    this.bytes = run.bytes;
    this.quote = run.scanner.quote[0] ?? -1;
    this.delimiterLength = run.scanner.delimiter.length;
  }

  moveTo(index: number, field: number): void {
    const { run } = this;
    const at = index * run.fieldCount + field;
    const start = field === 0 ? run.startOf(index) : run.ends[at - 1] + this.delimiterLength;
    const inset = this.bytes[start] === this.quote ? 1 : 0;
    this.start = start + inset;
    this.end = run.ends[at] - inset;
  }
}
