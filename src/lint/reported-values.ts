import type { Finding } from './report';

type Severity = Finding['severity'];

/**
 * Which values have a finding, so that a rule that `yields` does not report them again. A field of -1 is the whole
 * record. To keep memory flat, the reports on the current record are forgotten when the next line begins.
 */
export class ReportedValues {
  private readonly byRecord = new Map<number, Map<number, Severity>>();
  private current = 0;

  beginRecord(number: number): void {
    // The rules may hear of the header after later records.
    if (this.current !== 1 && this.byRecord.size > 0) this.byRecord.delete(this.current);
    this.current = number;
  }

  add(record: number, field: number, severity: Severity): void {
    const fields = this.byRecord.get(record) ?? new Map<number, Severity>();
    if (fields.get(field) !== 'error') this.byRecord.set(record, fields.set(field, severity));
  }

  /** An earlier warning does not suppress an error, since the file would then pass. */
  has(record: number, field: number, severity: Severity): boolean {
    const fields = this.byRecord.get(record);
    if (!fields) return false;
    const earlier = field < 0 ? [...fields.values()] : [fields.get(field), fields.get(-1)];
    return earlier.some((each) => each === 'error' || each === severity);
  }
}
