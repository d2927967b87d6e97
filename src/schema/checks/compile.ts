import type { FrontEnd, RowCheck, SchemaHelp } from '../front-end';
import { loadFrontEnd } from '../load-front-end';
import type { ColumnModel, KeyModel, SchemaModel } from '../model';
import { compileConstraint, type Constraint } from './constraints';
import { TABLE_SCHEMA_HELP } from './table-schema-help';
import { compileType } from './types';
import type { FieldType } from './types/field-type';

/** A column of the model, with the functions that check its values. */
export interface Field extends Pick<ColumnModel, 'name' | 'title' | 'aliases' | 'example' | 'mustBePresent' | 'csvw'> {
  type: FieldType;
  typeName: ColumnModel['type']['name'];
  missingValues: readonly string[];
  isRequired: boolean;
  constraints: Constraint[];
  sql?: ColumnModel['sql'];
}

export interface ForeignKey {
  fields: Field[];
  /** The resource that it refers to, or undefined for this table. */
  resource: string | undefined;
  referencedNames: string[];
  needsOneMatch?: boolean;
}

/** The options that change how a file is matched with a schema. */
export interface SchemaReading {
  isHeaderLoose?: boolean;
  /** White space around a value that is not enclosed is no part of it. */
  trims?: boolean;
  /** The values are converted, and the conversion reports those that are in doubt. */
  isConverted?: boolean;
  /** Gives a column a second name, which is tried if its own name is not a field's. */
  convertName?(name: string, index: number): string;
  /** The names of the columns of a file that has no header. */
  columnNames?: readonly string[];
}

/** A model, and the checks that were built from it. */
export interface Schema extends Pick<SchemaModel, 'fieldsMatch' | 'ignoresHeaderCase' | 'notices'> {
  model: SchemaModel;
  help: SchemaHelp;
  rowCheck?: RowCheck;
  fields: Field[];
  uniqueKeys: Field[][];
  foreignKeys: ForeignKey[];
  reading?: SchemaReading;
}

const compiledSchemas = new WeakSet<object>();

export function isCompiled(value: object): value is Schema {
  return compiledSchemas.has(value);
}

function compileField(column: ColumnModel, frontEnd: FrontEnd | undefined): Field {
  const type = frontEnd?.compileType?.(column) ?? compileType(column.type);
  const constraints = column.constraints.map((constraint) => compileConstraint(constraint, type));
  return { ...column, type, typeName: column.type.name, constraints };
}

export function compileSchema(model: SchemaModel): Schema {
  const frontEnd = model.language === 'table-schema' ? undefined : loadFrontEnd(model.language);
  const fields = model.columns.map((column) => compileField(column, frontEnd));
  const fieldsOf = (key: KeyModel): Field[] => key.map((column) => fields[column]);
  const schema: Schema = {
    model,
    help: frontEnd?.help ?? TABLE_SCHEMA_HELP,
    rowCheck: frontEnd?.compileRowCheck?.(model),
    fields,
    fieldsMatch: model.fieldsMatch,
    ignoresHeaderCase: model.ignoresHeaderCase,
    uniqueKeys: model.uniqueKeys.map(fieldsOf),
    foreignKeys: model.foreignKeys.map(({ columns, resource, ...reference }) => ({
      fields: fieldsOf(columns),
      resource,
      ...reference,
    })),
    notices: model.notices,
  };
  compiledSchemas.add(schema);
  return schema;
}
