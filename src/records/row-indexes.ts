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
    const { runs } = this;
    let [low, high] = [0, runs.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (runs[middle].from <= recordNumber) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : recordNumber + runs[low - 1].shift;
  }
}
