import type { Checker } from '../lint/checker';
import type { RawRecord } from '../parser/record';
import { valueConversion } from '../rules/schema/value-conversion';
import { schemaColumns } from '../rules/schema/with-schema';
import { hasDefault } from '../schema/checks/header-match';
import type { Conversion } from '../schema/convert/conversion';
import { typedValue } from './typed-values';

/** What a schema says of the rows of one file. The file's first record must have been checked before any call. */
export class SchemaCells {
  private known: Conversion | undefined;

  constructor(private readonly checker: Checker) {}

  /** Some records so far cannot be cast until a later date has shown the order of day and month. */
  get isWaiting(): boolean {
    return this.conversion.isWaiting;
  }

  private get conversion(): Conversion {
    return (this.known ??= this.checker.shared(valueConversion));
  }

  /** The name of each column's field, at the column's index. */
  fieldNames(): (string | undefined)[] {
    const names: string[] = [];
    const table = this.checker.shared(schemaColumns);
    for (const column of table.columns) names[column.index] = table.outputNameOf(column);
    return names;
  }

  /** The names of the fields that have no column in the file, and so no value. */
  absentNames(): string[] {
    const { schema, columns } = this.checker.shared(schemaColumns);
    const present = new Set(columns.map(({ field }) => field));
    return schema.fields.filter((field) => !present.has(field) && !hasDefault(field)).map(({ name }) => name);
  }

  /** Replaces each text that has its field's type. A value that is invalid or in doubt stays text. */
  cast(record: RawRecord, values: unknown[]): void {
    for (const column of this.conversion.columns) {
      const { index, field } = column.column;
      if (index >= values.length) break;
      const value = column.valueIn(record);
      if (value !== undefined)
        values[index] = value && typedValue(value.typed ?? { type: field.typeName, text: value.text });
    }
  }
}
