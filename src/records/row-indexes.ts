import { lastIndexAtMost } from '../common/search';

/** Which row of the result each record became. The two differ after a header, or a row that is no record of the table. */
export class RowIndexes {
  rowCount = 0;
  /** From the record `from` on, a row's index is its record's number plus `shift`. */
  private readonly runs: { from: number; shift: number }[] = [];
  private shift = NaN;

  /** Counts a row. `recordNumber` is 0 if it is no record. */
  add(recordNumber: number): void {
    const shift = this.rowCount++ - recordNumber;
    if (recordNumber > 0 && shift !== this.shift) this.runs.push({ from: recordNumber, shift: (this.shift = shift) });
  }

  /** Undefined for a header that gave no row. */
  of(recordNumber: number): number | undefined {
    const index = lastIndexAtMost(this.runs, recordNumber, ({ from }) => from);
    return index < 0 ? undefined : recordNumber + this.runs[index].shift;
  }
}
