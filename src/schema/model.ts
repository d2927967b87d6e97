// A schema as plain data, whatever language it was written in. It holds no functions and no defaults to fill in.
// `descriptor/` makes one from a Table Schema, a front end from another language, and `checks/` builds the checks from it.

import type { Wording } from '../common/wording';
import type { CsvwCellModel } from './csvw-model';
import type { SchemaLanguage } from './language';
import type { SqlColumnModel, SqlTableModel } from './sql-model';

export const STRING_FORMATS = ['default', 'email', 'uri', 'binary', 'uuid'] as const;
export const GEOPOINT_FORMATS = ['default', 'array', 'object'] as const;
export const GEOJSON_FORMATS = ['default', 'topojson'] as const;
export const FIELDS_MATCH = ['exact', 'equal', 'subset', 'superset', 'partial'] as const;

export interface StringModel {
  name: 'string';
  format: (typeof STRING_FORMATS)[number];
}

export interface NumberModel {
  name: 'number' | 'integer';
  decimalChar: string;
  /** Empty if digits are not grouped. */
  groupChar: string;
  /** False if a unit may stand around the number, as in `95%`. */
  isBare: boolean;
}

export interface BooleanModel {
  name: 'boolean';
  trueValues: readonly string[];
  falseValues: readonly string[];
}

export interface TemporalModel {
  name: 'date' | 'time' | 'datetime';
  /** `default` for ISO 8601, `any`, or a strptime pattern. */
  format: string;
}

export interface PeriodModel {
  name: 'year' | 'yearmonth';
  /** `default` or a strptime pattern. */
  format: string;
}

export interface ListModel {
  name: 'list';
  delimiter: string;
  item: TypeModel;
}

export interface GeopointModel {
  name: 'geopoint';
  format: (typeof GEOPOINT_FORMATS)[number];
}

export interface GeojsonModel {
  name: 'geojson';
  format: (typeof GEOJSON_FORMATS)[number];
}

export type TypeModel =
  | StringModel
  | NumberModel
  | BooleanModel
  | TemporalModel
  | PeriodModel
  | ListModel
  | GeopointModel
  | GeojsonModel
  | { name: 'object' | 'array' | 'duration' | 'any' };

export const PLAIN_NUMBER: NumberModel = { name: 'number', decimalChar: '.', groupChar: '', isBare: true };
export const PLAIN_BOOLEAN: BooleanModel = {
  name: 'boolean',
  trueValues: ['true', 'True', 'TRUE', '1'],
  falseValues: ['false', 'False', 'FALSE', '0'],
};

/** A value that a constraint names. */
export interface Literal {
  /** What the column's type casts it to. */
  canonical: string;
  /** As the schema wrote it, for messages. */
  spelling: string;
}

export type Side = 'least' | 'most';

export interface BoundModel {
  kind: 'bound';
  side: Side;
  isInclusive: boolean;
  limit: Literal;
}

export interface LengthModel {
  kind: 'length';
  side: Side;
  limit: number;
}

export interface ChoicesModel {
  kind: 'choices';
  allowed: readonly Literal[];
}

export interface PatternModel {
  kind: 'pattern';
  /** In XML Schema's syntax. It must match the whole value. */
  pattern: string;
}

export interface RegExpModel {
  kind: 'regexp';
  /** In JavaScript's syntax. It may match any part of the value. */
  pattern: string;
}

/** What each item of a `list` must meet. */
export interface EachItemModel {
  kind: 'each-item';
  constraint: ConstraintModel;
}

export interface JsonSchemaModel {
  kind: 'json-schema';
  schema: Record<string, unknown>;
}

/** What each item of a JSON array must be. */
export interface ItemsModel {
  kind: 'items';
  item: ValueModel;
}

/** A constraint that one value can break alone. */
export type ConstraintModel =
  BoundModel | LengthModel | ChoicesModel | PatternModel | RegExpModel | EachItemModel | JsonSchemaModel | ItemsModel;

export interface ValueModel {
  type: TypeModel;
  missingValues: readonly string[];
  isRequired: boolean;
  /** A value is reported for the first that it breaks. */
  constraints: readonly ConstraintModel[];
}

/** What a JSON Schema says of a column's values beyond its `type` in the model. */
export interface JsonCellModel {
  /** The JSON types that a cell is tried as, and the strings of the property's `enum` and `const`. */
  tried: readonly string[];
  listedTexts: readonly string[];
  isDateTime: boolean;
}

export interface ColumnModel extends ValueModel {
  name: string;
  /** For a column of a database. Only a field without quotes is then missing, so `""` is an empty text. */
  sql?: SqlColumnModel;
  /** What people call the column. Messages show it, and a loose header may have it in place of the name. */
  title?: string;
  /** Further names that a loose header may have. */
  aliases?: readonly string[];
  /** The text of a cell. Messages show it, if it is valid. */
  example?: string;
  /** The header must have this column, even if its values may be missing. */
  mustBePresent?: boolean;
  csvw?: CsvwCellModel;
  json?: JsonCellModel;
}

/** Indexes into the schema's `columns`. */
export type KeyModel = readonly number[];

export interface ForeignKeyModel {
  columns: KeyModel;
  /** The table that it refers to. Absent for this table. */
  resource?: string;
  /** Names, since the other table may have no schema. */
  referencedNames: string[];
  /** A key that several records of that table have is a fault too. */
  needsOneMatch?: boolean;
}

/** Tells of a part of a schema or a package that is not checked. */
export interface Notice extends Wording {
  /** The rule that would have checked that part. If that rule is off, nothing is lost. */
  rule?: string;
  /** The column whose values it is about. If the file lacks that column, nothing is lost. */
  column?: string;
}

/** How a schema says that its file is written. Options that the user gives win over it. */
export interface DialectModel {
  options: {
    delimiter?: string;
    quote?: string | null;
    escape?: string;
    comment?: string;
    recordSeparator?: string;
    encoding?: string;
    skipBlankLines?: boolean;
  };
  /** The rows above the header. */
  skipRows: number;
  headerRowCount: number;
}

/** A JSON Schema of a row, as ajv takes it. */
export interface RowSchemaModel {
  draft: '4' | '7' | '2019-09' | '2020-12';
  row: Record<string, unknown> | boolean;
  /** What each `$ref` stands for. */
  definitions: Record<string, Record<string, unknown> | boolean>;
  /** A record whose cells meet the model's columns also meets `row`. */
  isSaidByColumns: boolean;
}

export interface SchemaModel {
  /** The front end of this language words the help, and may read the values. */
  language: SchemaLanguage;
  columns: readonly ColumnModel[];
  /** How closely the file's header must match `columns`. */
  fieldsMatch: (typeof FIELDS_MATCH)[number];
  ignoresHeaderCase: boolean;
  /** Each set of columns once. */
  uniqueKeys: readonly KeyModel[];
  /** A missing value is a value like any other in a key. Otherwise a key with a missing part is no key. */
  keysHoldMissingValues?: boolean;
  /** No record may have the same values as another in all of the file's columns. */
  hasUniqueRows?: boolean;
  /** How many records of data the table must have. */
  rowCount?: Partial<Record<Side, number>>;
  /** If it is set, it judges the values in place of `columns`. */
  rowSchema?: RowSchemaModel;
  dialect?: DialectModel;
  foreignKeys: readonly ForeignKeyModel[];
  notices: Notice[];
  sql?: SqlTableModel;
}
