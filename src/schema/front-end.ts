import type { FieldType } from './checks/types/field-type';
import type { ColumnModel, SchemaModel } from './model';

/** The help that names parts of a schema, and so differs from one language to the next. */
export interface SchemaHelp {
  /** For a text that does not have its column's type. */
  wrongType(text: string, type: FieldType): string;
  /** For a column of the file that the schema does not have. */
  extraColumn: string;
  /** For columns that are not in the schema's order. */
  wrongOrder: string;
}

/**
 * What a schema language adds to the common checks. It is built as a file of its own, with its own copy of what it
 * imports, so it shares no class and no cache with its caller.
 */
export interface FrontEnd {
  /** Throws an `OptionError` that starts with `place` if the schema is malformed. `fileName` is that of the CSV file. */
  readModel(content: object, place: string, fileName?: string): SchemaModel;
  /** Whether the schema has several tables, so that `readModel` needs the file's name. It throws as `readModel` does. */
  dependsOnFile?(content: object, place: string): boolean;
  /** The language's own reading of a column's values. Without one, the column's `type` is read as in Table Schema. */
  compileType?(column: ColumnModel): FieldType | undefined;
  help: SchemaHelp;
}
