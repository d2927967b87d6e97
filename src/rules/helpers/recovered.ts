import type { Fault } from '../rule';

/** Whether the record was read in a way that a fix may write down: it has the table's width, and no close rival. */
export function isClearlyRecovered({ record, table }: Fault): boolean {
  return record.fieldCount === table.layout.width && !record.hasRivalReading;
}
