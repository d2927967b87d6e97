import type { RawRecord } from '../parser/record';

/** Where a line of fixed text comes from. */
export interface Origin {
  /** Where it starts in the fixed text. */
  offset: number;
  /** Its line in the input. */
  line: number;
  /** Its text in the input, if a fix changed that. */
  text?: string;
  /** The values that a fix promised. */
  values?: string[];
}

function hasValues(record: RawRecord, values: readonly string[]): boolean {
  const isSameWidth = record.kind === 'fields' && record.fieldCount === values.length;
  return isSameWidth && values.every((value, field) => value === record.value(field));
}

/**
 * Leads from fixed text back to the input, so that findings and rejects have the input's lines and text. It holds an
 * origin for each changed line and the line after it, from when that is written until it is read.
 */
export class Origins {
  private pending: Origin[] = [];
  private next = 0;
  /** How much higher the input's line numbers are. */
  private shift = 0;
  private mismatch: number | undefined;

  /** The input's line of the first fixed record that is not read as promised. It is known when all has been read. */
  get mismatchLine(): number | undefined {
    return this.mismatch ?? this.pending[this.next]?.line;
  }

  add(origin: Origin): void {
    if (2 * this.next > this.pending.length) [this.pending, this.next] = [this.pending.slice(this.next), 0];
    this.pending.push(origin);
  }

  /** Call it for every line. It gives the record its line in the input, and returns its text there if that differs. */
  restore(record: RawRecord): string | undefined {
    let text: string | undefined;
    while (this.next < this.pending.length && this.pending[this.next].offset < record.origin + record.next) {
      const origin = this.pending[this.next++];
      const isAsPromised = !origin.values || hasValues(record, origin.values);
      if (origin.offset !== record.origin + record.start || !isAsPromised) this.mismatch ??= origin.line;
      this.shift = origin.line - record.line;
      ({ text } = origin);
    }
    record.line += this.shift;
    return text;
  }
}
