import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';
import type { Source } from '../../input/source';
import type { RawRecord } from '../../parser/record';
import { isData, type ReadOptions, type Table } from '../../table/table';
import { feed } from '../../table/feed';
import { TableReader } from '../../table/table-reader';
import { type Column, SchemaColumns } from './columns';
import type { Schema } from './compile';
import { labelOf } from './labels';
import type { ResourceReading } from './package-context';

export const listNames = (names: readonly string[]): string => listed(names.map(quoted), 'and');

/** Some columns whose values together make a key. */
export class Key {
  constructor(
    protected readonly table: SchemaColumns,
    readonly columns: readonly Column[],
  ) {}

  /** The key with these columns, or undefined if the file lacks one. The header has a finding for that. */
  static named(table: SchemaColumns, names: readonly string[]): Key | undefined {
    const columns = table.named(names);
    return columns && new Key(table, columns);
  }

  /** The place of its first column in the file. */
  get firstIndex(): number {
    return Math.min(...this.columns.map(({ index }) => index));
  }

  /** As in SQL, a key with a missing part is no key. `isWithinFile`: it is compared only with others of these same columns. */
  valueIn(record: RawRecord, isWithinFile: boolean = false): string | undefined {
    const { table, columns } = this;
    if (columns.length === 1) return table.logicalValue(record, columns[0], isWithinFile);
    const values = columns.map((column) => table.logicalValue(record, column, isWithinFile));
    return values.includes(undefined) ? undefined : values.map((value = '') => `${value.length}:${value}`).join('');
  }

  describe(record: RawRecord): string {
    const { table, columns } = this;
    const values = columns.map(({ index }) => quoted(table.textOf(record, index))).join(', ');
    const names = listed(columns.map(labelOf), 'and');
    return columns.length > 1 ? `(${values}) in columns ${names}` : `${values} in column ${names}`;
  }
}

/** All of a record's values as one key. A value that no field casts counts as it is written. */
export class WholeRow extends Key {
  constructor(table: SchemaColumns) {
    super(table, table.columns);
  }

  override get firstIndex(): number {
    return 0;
  }

  override valueIn(record: RawRecord): string {
    const { table, columns } = this;
    const values = record.values().slice(0, record.valueCount);
    for (const column of columns)
      values[column.index] = table.logicalValue(record, column, true) ?? values[column.index];
    return JSON.stringify(values);
  }

  override describe(): string {
    return 'This record';
  }
}

/** Reads a table for its keys in some columns. Returns false if it cannot be read to its end, or lacks those columns. */
export async function forEachKey(
  source: Source,
  options: ReadOptions & ResourceReading & { schema: Schema },
  names: readonly string[],
  onKey: (value: string) => void,
): Promise<boolean> {
  let table: Table;
  let key: Key | undefined;
  const reader = new TableReader(options, {
    start: (found) => ((table = found), 'all-records'),
    record(record) {
      if (record.number === 1 && !table.betterDelimiter)
        key = Key.named(new SchemaColumns(options.schema, table, options), names);
      const value = isData(record, table) ? key?.valueIn(record) : undefined;
      if (value !== undefined) onKey(value);
    },
  });
  await feed(reader, source);
  const { wasStopped, recordCount } = reader.end();
  return !wasStopped && (key !== undefined || (recordCount === 0 && !options.header));
}
