import type { BrokenConstraint } from '../../common/broken-constraint';
import { cached } from '../../common/cached';
import { nearest } from '../../common/nearest';
import { quoted, visible } from '../../common/visible-text';
import { counted, listed } from '../../common/wording';
import type {
  BoundModel,
  ChoicesModel,
  ConstraintModel,
  EachItemModel,
  ItemsModel,
  JsonSchemaModel,
  LengthModel,
  Literal,
  PatternModel,
  RegExpModel,
  Side,
} from '../model';
import { compileJsonSchema, type JsonSchemaCheck } from './json-schema';
import { compileXsdPattern } from './pattern';
import { compileRegExp } from './regexp';
import { compileType } from './types';
import type { FieldType } from './types/field-type';
import { textOfJson } from './types/json';

/** What a constraint asks, in a form that can be checked on a cell's bytes. */
export type Limit =
  | { on: 'value' | 'length'; side: Side; bound: string; isInclusive: boolean }
  | { on: 'spelling'; allowed: string[] }
  | { on: 'pattern' | 'regexp'; pattern: string };

export interface Constraint {
  isMet(value: string): boolean;
  /** `fault` completes "The value ...". */
  explain(value: string, text: string): { fault: string; help: string };
  limit?: Limit;
  /** What a finding says of it as data. */
  asData: BrokenConstraint;
}

const LISTED_CHOICES = 8;

// `schema/descriptor` compiles these two to find their errors. Compiling is slow, so the results are cached.
export const patternTestOf = cached(({ pattern }: PatternModel) => compileXsdPattern(pattern));
export const jsonSchemaCheckOf = cached(({ schema }: JsonSchemaModel): JsonSchemaCheck => compileJsonSchema(schema));

/** A number that a double holds exactly is a number. Any other value is text, as the schema wrote it. */
function dataOf({ canonical, spelling }: Literal, { compare }: FieldType): number | string {
  return compare && /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(spelling) && String(Number(spelling)) === canonical
    ? Number(canonical)
    : spelling;
}

const BOUND_NAMES = { least: ['exclusiveMinimum', 'minimum'], most: ['exclusiveMaximum', 'maximum'] };

function boundConstraint({ side, isInclusive, limit }: BoundModel, type: FieldType): Constraint {
  const { compare, expected } = type;
  if (!compare) throw new TypeError(`A bound does not apply to ${expected}.`);
  const wanted = isInclusive ? `at ${side}` : side === 'least' ? 'more than' : 'less than';
  return {
    isMet(value) {
      const order = compare(value, limit.canonical);
      return (side === 'least' ? order > 0 : order < 0) || (isInclusive && order === 0);
    },
    explain: () => ({
      fault: `is out of range: it must be ${wanted} ${visible(limit.spelling)}`,
      help: 'Correct the value, or widen the bound in the schema.',
    }),
    limit: { on: 'value', side, bound: limit.canonical, isInclusive },
    asData: { name: BOUND_NAMES[side][Number(isInclusive)], limit: dataOf(limit, type) },
  };
}

function lengthConstraint({ side, limit }: LengthModel, { length, expected }: FieldType): Constraint {
  if (!length) throw new TypeError(`A length does not apply to ${expected}.`);
  return {
    isMet: (value) => (side === 'least' ? length.of(value) >= limit : length.of(value) <= limit),
    explain: (value) => ({
      fault: `has ${counted(length.of(value), length.unit)}, but must have at ${side} ${limit}`,
      help: 'Correct the value, or change the limit in the schema.',
    }),
    limit: { on: 'length', side, bound: String(limit), isInclusive: true },
    asData: { name: side === 'least' ? 'minLength' : 'maxLength', limit },
  };
}

function choicesConstraint(model: ChoicesModel, type: FieldType): Constraint {
  const values = model.allowed.map(({ canonical }) => canonical);
  const allowed = new Set(values);
  const spellings = model.allowed.map(({ spelling }) => spelling);
  const shown = spellings.slice(0, LISTED_CHOICES).map(quoted);
  const choices = listed(
    spellings.length > LISTED_CHOICES ? [...shown, `one of ${spellings.length - LISTED_CHOICES} more`] : shown,
    'or',
  );

  function closest(value: string, text: string): string | undefined {
    const distances = values.map((each) => Math.abs(Number(each) - Number(value)));
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    return type.compare && Number.isFinite(least) ? spellings[distances.indexOf(least)] : nearest(text, spellings);
  }
  return {
    isMet: (value) => allowed.has(value),
    explain(value, text) {
      const suggestion = closest(value, text);
      return {
        fault: 'is not one of the allowed values',
        help:
          values.length === 0
            ? 'The schema allows no value here. List some in it.'
            : `${suggestion === undefined ? '' : `Did you mean ${quoted(suggestion)}? `}Use ${choices}.`,
      };
    },
    limit: { on: 'spelling', allowed: spellings },
    asData: { name: 'enum', limit: model.allowed.map((literal) => dataOf(literal, type)) },
  };
}

function patternConstraint(model: PatternModel): Constraint {
  return {
    isMet: patternTestOf(model),
    explain: () => ({
      fault: `does not match the pattern ${visible(model.pattern)}`,
      help: 'Correct the value. The pattern must match all of it.',
    }),
    limit: { on: 'pattern', pattern: model.pattern },
    asData: { name: 'pattern', limit: model.pattern },
  };
}

function regExpConstraint({ pattern }: RegExpModel): Constraint {
  return {
    isMet: compileRegExp(pattern),
    explain: () => ({
      fault: `does not match the pattern ${visible(pattern)}`,
      help: 'Correct the value, or the pattern in the schema.',
    }),
    limit: { on: 'regexp', pattern },
    asData: { name: 'pattern', limit: pattern },
  };
}

function eachItemConstraint({ constraint }: EachItemModel, { item, expected }: FieldType): Constraint {
  if (!item) throw new TypeError(`A constraint on items does not apply to ${expected}.`);
  const { isMet, explain, asData } = compileConstraint(constraint, item);
  const itemsOf = (value: string): (string | null)[] => JSON.parse(value) as (string | null)[];
  const isBroken = (each: string | null): boolean => each !== null && !isMet(each);
  return {
    isMet: (value) => !itemsOf(value).some(isBroken),
    explain(value) {
      const index = itemsOf(value).findIndex(isBroken);
      const broken = itemsOf(value)[index] ?? '';
      const { fault, help } = explain(broken, broken);
      return { fault: `has an item, number ${index + 1}, that ${fault}`, help };
    },
    asData,
  };
}

function jsonSchemaConstraint(model: JsonSchemaModel): Constraint {
  const { faultIn } = jsonSchemaCheckOf(model);
  return {
    isMet: (value) => faultIn(value) === undefined,
    explain: (value) => ({ fault: faultIn(value) ?? '', help: 'Correct the value, or the jsonSchema.' }),
    asData: { name: 'jsonSchema', limit: model.schema },
  };
}

function itemsConstraint({ item: model }: ItemsModel): Constraint {
  const type = compileType(model.type);
  const constraints = model.constraints.map((constraint) => compileConstraint(constraint, type));

  function castItem(item: unknown): string | undefined {
    if (typeof item === 'string') return type.cast(item);
    return model.type.name === 'integer' && !Number.isInteger(item) ? undefined : type.castJson?.(item);
  }
  function explainItem(item: unknown): ReturnType<Constraint['explain']> | undefined {
    const help = 'Correct the item, or "arrayItem" in the schema.';
    if (item === null || (typeof item === 'string' && model.missingValues.includes(item)))
      return model.isRequired ? { fault: 'is missing', help } : undefined;
    const value = castItem(item);
    if (value === undefined) return { fault: `is not ${type.expected}`, help };
    return constraints.find(({ isMet }) => !isMet(value))?.explain(value, textOfJson(item));
  }
  return {
    isMet: (value) => !(JSON.parse(value) as unknown[]).some(explainItem),
    explain(value) {
      const items = JSON.parse(value) as unknown[];
      const index = items.findIndex(explainItem);
      const { fault = '', help = '' } = explainItem(items[index]) ?? {};
      return { fault: `has an item, number ${index + 1}, that ${fault}`, help };
    },
    asData: { name: 'arrayItem', limit: model.type.name },
  };
}

export function compileConstraint(model: ConstraintModel, type: FieldType): Constraint {
  switch (model.kind) {
    case 'bound':
      return boundConstraint(model, type);
    case 'length':
      return lengthConstraint(model, type);
    case 'choices':
      return choicesConstraint(model, type);
    case 'pattern':
      return patternConstraint(model);
    case 'regexp':
      return regExpConstraint(model);
    case 'each-item':
      return eachItemConstraint(model, type);
    case 'json-schema':
      return jsonSchemaConstraint(model);
    case 'items':
      return itemsConstraint(model);
  }
}
