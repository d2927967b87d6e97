import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';
import type { Source } from '../../input/source';
import type { RawRecord } from '../../parser/record';
import { isData, type ReadOptions, type Table } from '../../table/table';
import { feed, TableReader } from '../../table/table-reader';
import { type Column, SchemaColumns } from './columns';
import type { ForeignKey, Schema } from './compile';
import { KeySet } from './key-set';

/** What a data package tells one of its tables. */
export interface PackageContext {
  /** The table's own name, by which its keys may refer to itself. */
  name: string;
  /** The keys of another table, if it could be read. */
  keysOf(foreignKey: ForeignKey): KeySet | undefined;
  skipsInitialSpace: boolean;
}

export const listNames = (names: readonly string[]): string => listed(names.map(quoted), 'and');

/** Some columns whose values together make a key. */
export class Key {
  constructor(
    private readonly table: SchemaColumns,
    readonly columns: readonly Column[],
  ) {}

  /** The key with these columns, or undefined if the file lacks one. The header has a finding for that. */
  static named(table: SchemaColumns, names: readonly string[]): Key | undefined {
    const columns = table.named(names);
    return columns && new Key(table, columns);
  }

  /** As in SQL, a key with a missing part is no key. */
  valueIn(record: RawRecord): string | undefined {
    const { table, columns } = this;
    if (columns.length === 1) return table.logicalValue(record, columns[0]);
    const values = columns.map((column) => table.logicalValue(record, column));
    return values.includes(undefined) ? undefined : values.map((value = '') => `${value.length}:${value}`).join('');
  }

  /** Returns the line of the key's first use if it was in the set already, and otherwise 0. */
  addTo(keys: KeySet, record: RawRecord): number {
    const value = this.valueIn(record);
    return value === undefined ? 0 : keys.add(value, record.line);
  }

  describe(record: RawRecord): string {
    const { table, columns } = this;
    const values = columns.map(({ index }) => quoted(table.textOf(record, index))).join(', ');
    const names = listNames(columns.map(({ field }) => field.name));
    return columns.length > 1 ? `(${values}) in columns ${names}` : `${values} in column ${names}`;
  }
}

/** The keys that a table has in some columns. Undefined if it cannot be read to its end, or lacks those columns. */
export async function readKeys(
  source: Source,
  options: ReadOptions & { schema: Schema; skipsInitialSpace: boolean },
  names: readonly string[],
): Promise<KeySet | undefined> {
  const keys = new KeySet();
  let table: Table;
  let key: Key | undefined;
  const reader = new TableReader(options, {
    start: (found) => ((table = found), 'all-records'),
    record(record) {
      if (record.number === 1 && !table.betterDelimiter)
        key = Key.named(new SchemaColumns(options.schema, table, options.skipsInitialSpace), names);
      if (isData(record, table)) key?.addTo(keys, record);
    },
  });
  await feed(reader, source);
  return !reader.end().wasStopped && key ? keys : undefined;
}
