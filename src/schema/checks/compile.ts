import type { FrontEnd, SchemaHelp } from '../front-end';
import { loadFrontEnd } from '../load-front-end';
import type { ColumnModel, KeyModel, SchemaModel } from '../model';
import { compileConstraint, type Constraint } from './constraints';
import { TABLE_SCHEMA_HELP } from './table-schema-help';
import { compileType } from './types';
import type { FieldType } from './types/field-type';

/** A column of the model, with the functions that check its values. */
export interface Field {
  name: string;
  type: FieldType;
  missingValues: readonly string[];
  isRequired: boolean;
  constraints: Constraint[];
}

export interface ForeignKey {
  fields: Field[];
  /** The resource that it refers to, or undefined for this table. */
  resource: string | undefined;
  referencedNames: string[];
}

/** A model, and the checks that were built from it. */
export interface Schema extends Pick<SchemaModel, 'fieldsMatch' | 'ignoresHeaderCase' | 'notices'> {
  model: SchemaModel;
  help: SchemaHelp;
  fields: Field[];
  uniqueKeys: Field[][];
  foreignKeys: ForeignKey[];
}

const compiledSchemas = new WeakSet<object>();

export function isCompiled(value: object): value is Schema {
  return compiledSchemas.has(value);
}

function compileField(column: ColumnModel, frontEnd: FrontEnd | undefined): Field {
  const type = frontEnd?.compileType?.(column) ?? compileType(column.type);
  return { ...column, type, constraints: column.constraints.map((constraint) => compileConstraint(constraint, type)) };
}

export function compileSchema(model: SchemaModel): Schema {
  const frontEnd = model.language === 'table-schema' ? undefined : loadFrontEnd(model.language);
  const fields = model.columns.map((column) => compileField(column, frontEnd));
  const fieldsOf = (key: KeyModel): Field[] => key.map((column) => fields[column]);
  const schema: Schema = {
    model,
    help: frontEnd?.help ?? TABLE_SCHEMA_HELP,
    fields,
    fieldsMatch: model.fieldsMatch,
    ignoresHeaderCase: model.ignoresHeaderCase,
    uniqueKeys: model.uniqueKeys.map(fieldsOf),
    foreignKeys: model.foreignKeys.map(({ columns, resource, referencedNames }) => ({
      fields: fieldsOf(columns),
      resource,
      referencedNames,
    })),
    notices: model.notices,
  };
  compiledSchemas.add(schema);
  return schema;
}
