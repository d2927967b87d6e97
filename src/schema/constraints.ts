import { didYouMean, nearest } from '../common/nearest';
import { quoted, visible } from '../common/visible-text';
import { counted, listed } from '../common/wording';
import type { DescriptorNode } from './descriptor-node';
import { compileJsonSchema } from './json-schema';
import { compileXsdPattern } from './pattern';
import type { TypeName } from './types';
import type { FieldType } from './types/field-type';

/** What a constraint asks, in a form that can be checked on a cell's bytes. */
export type Limit =
  | { on: 'value' | 'length'; side: 'least' | 'most'; bound: string; isInclusive: boolean }
  | { on: 'spelling'; allowed: string[] };

export interface Constraint {
  isMet(value: string): boolean;
  /** `fault` completes "The value ...". */
  explain(value: string, text: string): { fault: string; help: string };
  limit?: Limit;
}

interface Context {
  type: FieldType;
  typeName: TypeName;
  notice(message: string): void;
}

type Reader = (node: DescriptorNode, context: Context) => Constraint;

const LISTED_CHOICES = 8;

const asText = ({ value }: DescriptorNode): string =>
  typeof value === 'object' ? JSON.stringify(value) : String(value);

function castGiven(node: DescriptorNode, type: FieldType): string {
  const value = (typeof node.value === 'string' ? type.cast(node.value) : undefined) ?? type.castJson?.(node.value);
  return value ?? node.fail(`${visible(JSON.stringify(node.value))} is not ${type.expected}.`);
}

const notFor = (node: DescriptorNode, { typeName }: Context): never =>
  node.fail(`does not apply to the type ${typeName}.`);

function bound(side: 'least' | 'most', isInclusive: boolean): Reader {
  const wanted = isInclusive ? `at ${side}` : side === 'least' ? 'more than' : 'less than';
  return (node, context) => {
    const compare = context.type.compare ?? notFor(node, context);
    const limit = castGiven(node, context.type);
    return {
      isMet(value) {
        const order = compare(value, limit);
        return (side === 'least' ? order > 0 : order < 0) || (isInclusive && order === 0);
      },
      explain: () => ({
        fault: `is out of range: it must be ${wanted} ${visible(asText(node))}`,
        help: 'Correct the value, or widen the bound in the schema.',
      }),
      limit: { on: 'value', side, bound: limit, isInclusive },
    };
  };
}

function lengthBound(side: 'least' | 'most'): Reader {
  return (node, context) => {
    const length = context.type.length ?? notFor(node, context);
    const limit = node.count();
    return {
      isMet: (value) => (side === 'least' ? length.of(value) >= limit : length.of(value) <= limit),
      explain: (value) => ({
        fault: `has ${counted(length.of(value), length.unit)}, but must have at ${side} ${limit}`,
        help: 'Correct the value, or change the limit in the schema.',
      }),
      limit: { on: 'length', side, bound: String(limit), isInclusive: true },
    };
  };
}

function readChoices(node: DescriptorNode, { type }: Context): Constraint {
  if (node.items().length === 0) node.fail('must not be empty.');
  const items = node.items().map((item) => (node.path.endsWith('.categories') ? item.unlabelled() : item));
  const values = items.map((item) => castGiven(item, type));
  const allowed = new Set(values);
  const spellings = items.map(asText);
  const shown = spellings.slice(0, LISTED_CHOICES).map(quoted);
  const choices = listed(
    spellings.length > LISTED_CHOICES ? [...shown, `one of ${spellings.length - LISTED_CHOICES} more`] : shown,
    'or',
  );

  function closest(value: string, text: string): string | undefined {
    const distances = values.map((each) => Math.abs(Number(each) - Number(value)));
    const least = distances.reduce((a, b) => Math.min(a, b));
    return type.compare && Number.isFinite(least) ? spellings[distances.indexOf(least)] : nearest(text, spellings);
  }
  return {
    isMet: (value) => allowed.has(value),
    explain(value, text) {
      const suggestion = closest(value, text);
      return {
        fault: 'is not one of the allowed values',
        help: `${suggestion === undefined ? '' : `Did you mean ${quoted(suggestion)}? `}Use ${choices}.`,
      };
    },
    limit: { on: 'spelling', allowed: spellings },
  };
}

const readPattern: Reader = (node, context) => {
  if (context.typeName !== 'string' && context.typeName !== 'any') notFor(node, context);
  const pattern = node.string();
  try {
    return {
      isMet: compileXsdPattern(pattern),
      explain: () => ({
        fault: `does not match the pattern ${visible(pattern)}`,
        help: 'Correct the value. The pattern must match all of it.',
      }),
    };
  } catch (error) {
    return node.fail(
      `cannot be used (${(error as Error).message}). RE2 takes no look-around, no back-reference and no repeat above 1,000.`,
    );
  }
};

const readJsonSchema: Reader = (node, context) => {
  if (context.typeName !== 'object' && context.typeName !== 'array') notFor(node, context);
  const whyNot = compileJsonSchema(node, context.notice);
  return {
    isMet: (value) => whyNot(value) === undefined,
    explain: (value) => ({ fault: `does not fit its jsonSchema: ${whyNot(value)}`, help: 'Correct the value.' }),
  };
};

const READERS = new Map<string, Reader>([
  ['enum', readChoices],
  ['minimum', bound('least', true)],
  ['maximum', bound('most', true)],
  ['exclusiveMinimum', bound('least', false)],
  ['exclusiveMaximum', bound('most', false)],
  ['minLength', lengthBound('least')],
  ['maxLength', lengthBound('most')],
  ['pattern', readPattern],
  ['jsonSchema', readJsonSchema],
]);

/** The constraints that one value can break alone: all but `required` and `unique`, and also `categories`. */
export function readConstraints(field: DescriptorNode, given: DescriptorNode, context: Context): Constraint[] {
  const names = Object.keys(given.object()).filter((name) => name !== 'required' && name !== 'unique');
  const constraints = names.map((name) => {
    const read =
      READERS.get(name) ??
      given.get(name).fail(`unknown constraint.${didYouMean(name, [...READERS.keys(), 'required', 'unique'])}`);
    return read(given.get(name), context);
  });
  const node = field.get('categories');
  if (node.isAbsent) return constraints;
  if (context.typeName !== 'string' && context.typeName !== 'integer') notFor(node, context);
  const categories = readChoices(node, context);
  const outsider = given
    .get('enum')
    .optionalItems()
    .find((item) => !categories.isMet(castGiven(item, context.type)));
  outsider?.fail('is not one of the categories.');
  return [...constraints, categories];
}
