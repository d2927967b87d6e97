import type { RawRecord } from '../parser/record';
import type { Line, Row } from './contract';

/** A line as a plugin sees it. It has its own copy of the record, which the plugin cannot reach. */
export class PluginLine implements Line {
  readonly line: number;
  readonly #record: RawRecord;

  constructor(record: RawRecord) {
    this.#record = record.detach();
    this.line = record.line;
    Object.freeze(this);
  }

  static recordOf(place: unknown): RawRecord | undefined {
    return place instanceof PluginLine ? place.#record : undefined;
  }

  get text(): string {
    return this.#record.text();
  }
}

export class PluginRow extends PluginLine implements Row {
  readonly #columns: ReadonlyMap<string, number>;
  #values: readonly string[] | undefined;

  constructor(record: RawRecord, columns: ReadonlyMap<string, number>) {
    super(record);
    this.#columns = columns;
  }

  get values(): readonly string[] {
    const record = PluginLine.recordOf(this) as RawRecord;
    return (this.#values ??= Object.freeze(record.values().slice(0, record.valueCount)));
  }

  get(column: string | number): string | undefined {
    const record = PluginLine.recordOf(this) as RawRecord;
    const field = fieldOf(column, record, this.#columns);
    return field === undefined ? undefined : record.value(field);
  }
}

export function fieldOf(
  column: string | number,
  record: RawRecord,
  columns: ReadonlyMap<string, number>,
): number | undefined {
  const field = typeof column === 'number' ? column : (columns.get(column) ?? -1);
  return record.kind === 'fields' && Number.isInteger(field) && field >= 0 && field < record.valueCount
    ? field
    : undefined;
}
