// ajv judges every value. The model has each column's type for `cast`, checks and repairs, and as many of its
// constraints as the model can say, so that the kernel can pass over the records that plainly meet them.

import { isPlainObject } from '../../common/plain-object';
import { canonicalDecimal } from '../checks/types/decimal';
import type { DescriptorNode } from '../descriptor/descriptor-node';
import { readLabels } from '../descriptor/read-labels';
import {
  type ColumnModel,
  type ConstraintModel,
  type Literal,
  PLAIN_BOOLEAN,
  PLAIN_NUMBER,
  type Side,
  type TypeModel,
} from '../model';
import type { JsonSchema, Subschema } from './keywords';
import { type ColumnTypes, listOf, namesIn, onlyBranchOf, type Outline } from './outline';

export interface ColumnReading {
  column: ColumnModel;
  /** A value that meets the column meets all that the row's sure parts ask of its property. */
  isComplete: boolean;
}

const UUID = '^(urn:uuid:)?[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$';
/** Keywords that the column's type and `valueParts` have taken care of, or that ask for nothing. */
const SETTLED = ['type', 'nullable', '$ref', 'errorMessage'];
const SIDES: Record<string, Side | undefined> = {
  ...{ minimum: 'least', exclusiveMinimum: 'least', minLength: 'least' },
  ...{ maximum: 'most', exclusiveMaximum: 'most', maxLength: 'most' },
};

export function literalOf(value: unknown): Literal {
  const spelling = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return { canonical: Number.isFinite(value) ? canonicalDecimal(spelling) : spelling, spelling };
}

function typeOf({ allowed }: ColumnTypes, parts: readonly Subschema[]): TypeModel {
  const names = [...(allowed ?? [])].filter((name) => name !== 'null').sort();
  const hasFormat = (format: string): boolean => parts.some((part) => part.format === format);
  switch (names.join()) {
    case 'string':
      return hasFormat('date')
        ? { name: 'date', format: 'default' }
        : { name: 'string', format: hasFormat('email') ? 'email' : 'default' };
    case 'integer':
      return { ...PLAIN_NUMBER, name: 'integer' };
    case 'integer,number':
      return PLAIN_NUMBER;
    case 'boolean':
      return PLAIN_BOOLEAN;
    case 'array':
      return { name: 'array' };
    case 'object':
      return { name: 'object' };
    default:
      return { name: 'any' };
  }
}

/** Undefined if the model cannot say what this keyword asks of a value of this type. */
function constraintsFor(part: Subschema, key: string, type: TypeModel): ConstraintModel[] | undefined {
  const value = part[key];
  const side = SIDES[key];
  const isNumber = type.name === 'integer' || type.name === 'number';
  const isText = type.name === 'string';
  if (SETTLED.includes(key) || (key === 'allOf' && listOf(value).every(isPlainObject))) return [];
  if (key === 'anyOf') return isPlainObject(onlyBranchOf(part)) ? [] : undefined;
  if (side && key.endsWith('Length'))
    return isText && typeof value === 'number' ? [{ kind: 'length', side, limit: value }] : undefined;
  if (side && isNumber) {
    // In draft 4, `exclusiveMinimum` is true or false, and changes `minimum`.
    const isInclusive =
      !key.startsWith('exclusive') && part[side === 'least' ? 'exclusiveMinimum' : 'exclusiveMaximum'] !== true;
    return Number.isFinite(value) ? [{ kind: 'bound', side, isInclusive, limit: literalOf(value) }] : [];
  }
  if (key === 'pattern' && isText && typeof value === 'string') return [{ kind: 'regexp', pattern: value }];
  if (key === 'format' && value === 'uuid' && isText) return [{ kind: 'regexp', pattern: UUID }];
  if (key === 'format') return value === (isText ? type.format : type.name) ? [] : undefined;
  if ((key === 'enum' || key === 'const') && (isNumber || (isText && type.format === 'default'))) {
    const allowed = (key === 'enum' ? listOf(value) : [value]).filter(
      (each) => typeof each === (isText ? 'string' : 'number'),
    );
    return allowed.length > 0 ? [{ kind: 'choices', allowed: allowed.map(literalOf) }] : undefined;
  }
  return undefined;
}

/** `sources` has the place of each part in the schema as it was given, where its title and its examples are. */
export function readColumn(
  name: string,
  row: JsonSchema,
  outline: Outline,
  sources: ReadonlyMap<unknown, DescriptorNode>,
): ColumnReading {
  const rowParts = outline.sureParts([row]);
  const parts = outline.valueParts(outline.schemasOf(name, rowParts));
  const types = outline.typesOf(name, row);
  const type = typeOf(types, parts);
  const found = parts.flatMap((part) => Object.keys(part).map((key) => constraintsFor(part, key, type)));
  const isListed = rowParts.some((part) => namesIn(part.required).includes(name));
  // qsv and other tools list every column as required, and allow an empty cell by the type null.
  const isRequired = isListed && !types.allowed?.has('null');
  const nodes = parts.flatMap((part) => sources.get(part) ?? []);
  const isDateTime = type.name === 'string' && parts.some(({ format }) => format === 'date-time');
  const json = { tried: [...types.tried], listedTexts: [...types.listedTexts], isDateTime };
  return {
    column: {
      name,
      ...nodes.reduceRight((labels, node) => ({ ...labels, ...readLabels(node) }), {}),
      ...((isDateTime || type.name === 'any') && { json }),
      type,
      missingValues: [''],
      isRequired,
      mustBePresent: isListed,
      constraints: found.flatMap((each) => each ?? []),
    },
    isComplete: !found.includes(undefined) && (type.name !== 'any' || types.allowed === undefined),
  };
}
