import type { SchemaWording } from '../common/wording';
import type { FieldType } from './checks/types/field-type';
import type { ColumnModel, DialectModel, Notice, SchemaModel } from './model';

/** The help that names parts of a schema, and so differs from one language to the next. */
export interface SchemaHelp {
  /** For a text that does not have its column's type. */
  wrongType(text: string, type: FieldType): string;
  /** For a column of the file that the schema does not have. */
  extraColumn: string;
  /** For columns that are not in the schema's order. */
  wrongOrder: string;
  /** For dates that must be converted, and may have the day or the month first. Only a type with `castInOrder` has those. */
  openDateOrder?: string;
}

export interface RowFault {
  problem: 'required' | 'type' | 'constraint';
  /** The index of its column in the file. */
  index: number;
  /** `labelOf` gives what a message calls the column of a property, in quotes. */
  describe(labelOf: (name: string) => string): SchemaWording;
}

/** Judges whole records, for a schema whose rules may span columns. */
export interface RowCheck {
  /** Whether no record may have a value in a column of this name. */
  refusesColumn(name: string): boolean;
  /** Whether the schema says anything about the values of a column with this name. */
  checksColumn(name: string): boolean;
  /** `names` has the name of each of the file's columns, but for those that are not to be judged. */
  forColumns(names: readonly (string | undefined)[]): (textAt: (index: number) => string) => RowFault[];
}

/** A table that a schema describes, with the place of its file. */
export interface ListedTable {
  /** Its URL from the schema's folder, decoded. Foreign keys know the table by this name. */
  name: string;
  /** Its place in the schema. */
  place: string;
  dialect: DialectModel;
  model?: SchemaModel;
  notices: Notice[];
}

export interface TableGroup {
  tables: ListedTable[];
  /** Those that are about no single table. */
  notices: Notice[];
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
  compileRowCheck?(model: SchemaModel): RowCheck | undefined;
  /** The URLs of the other files that a schema's file at `url` needs. They start from the schema's folder. */
  urlsNamedIn?(content: object, url: string): string[];
  /** For a schema that names its own files. It throws as `readModel` does. */
  readTableGroup?(content: object, place: string): TableGroup;
  help: SchemaHelp;
}
