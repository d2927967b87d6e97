import type { Checker } from '../lint/checker';
import type { RawRecord } from '../parser/record';
import { schemaConversion } from '../rules/schema/conversion';
import { schemaColumns } from '../rules/schema/with-schema';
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
    return (this.known ??= this.checker.shared(schemaConversion));
  }

  /** The name of each column's field, at the column's index. */
  fieldNames(): (string | undefined)[] {
    const names: string[] = [];
    for (const { index, field } of this.checker.shared(schemaColumns).columns) names[index] = field.name;
    return names;
  }

  /** The names of the fields that have no column in the file. */
  absentNames(): string[] {
    const { schema, columns } = this.checker.shared(schemaColumns);
    const present = new Set(columns.map(({ field }) => field));
    return schema.fields.filter((field) => !present.has(field)).map(({ name }) => name);
  }

  /** Replaces each text that has its field's type. A value that is invalid or in doubt stays text. */
  cast(record: RawRecord, values: unknown[]): void {
    for (const column of this.conversion.columns) {
      const { index } = column.column;
      if (index >= values.length) break;
      const text = column.valueIn(record);
      if (text !== undefined) values[index] = text === null ? null : typedValue(column.type, text);
    }
  }
}
