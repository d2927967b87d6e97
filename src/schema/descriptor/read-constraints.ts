import { didYouMean } from '../../common/nearest';
import { visible } from '../../common/visible-text';
import { jsonSchemaCheckOf, patternTestOf } from '../checks/constraints';
import { compileType } from '../checks/types';
import type { FieldType } from '../checks/types/field-type';
import type { ChoicesModel, ConstraintModel, JsonSchemaModel, Literal, PatternModel, Side, TypeModel } from '../model';
import { DescriptorNode } from './descriptor-node';

/** Called for a part of the descriptor that will not be checked. */
export type NoticeListener = (node: DescriptorNode, message: string) => void;

interface Context {
  typeName: TypeModel['name'];
  /** Casts the values that constraints name. */
  type: FieldType;
  onNotice: NoticeListener;
}

type Reader = (node: DescriptorNode, context: Context) => ConstraintModel;

function requireType(fits: boolean, node: DescriptorNode, { typeName }: Context): void {
  if (!fits) node.fail(`does not apply to the type ${typeName}.`);
}

function readLiteral(node: DescriptorNode, { type }: Context): Literal {
  const { value } = node;
  const canonical =
    (typeof value === 'string' ? type.cast(value) : undefined) ??
    type.castJson?.(value) ??
    node.fail(`${visible(JSON.stringify(value))} is not ${type.expected}.`);
  return { canonical, spelling: typeof value === 'object' ? JSON.stringify(value) : String(value) };
}

function boundReader(side: Side, isInclusive: boolean): Reader {
  return (node, context) => {
    requireType(context.type.compare !== undefined, node, context);
    return { kind: 'bound', side, isInclusive, limit: readLiteral(node, context) };
  };
}

function lengthReader(side: Side): Reader {
  return (node, context) => {
    requireType(context.type.length !== undefined, node, context);
    return { kind: 'length', side, limit: node.count() };
  };
}

function readChoices(node: DescriptorNode, context: Context, mayHaveLabels: boolean = false): ChoicesModel {
  const items = node.items().map((item) => (mayHaveLabels ? item.unlabelled() : item));
  if (items.length === 0) node.fail('must not be empty.');
  return { kind: 'choices', allowed: items.map((item) => readLiteral(item, context)) };
}

function readPattern(node: DescriptorNode, context: Context): PatternModel {
  requireType(['string', 'any'].includes(context.typeName), node, context);
  const model: PatternModel = { kind: 'pattern', pattern: node.string() };
  try {
    patternTestOf(model);
  } catch (error) {
    node.fail(
      `cannot be used (${(error as Error).message}). RE2 takes no look-around, no back-reference and no repeat above 1,000.`,
    );
  }
  return model;
}

function readJsonSchema(node: DescriptorNode, context: Context): JsonSchemaModel {
  requireType(['object', 'array'].includes(context.typeName), node, context);
  // Fails if the name of the draft is not a string.
  node.get('$schema').string('');
  const model: JsonSchemaModel = { kind: 'json-schema', schema: node.object() };
  try {
    for (const warning of jsonSchemaCheckOf(model).warnings) context.onNotice(node, warning);
  } catch (error) {
    node.fail(`cannot be used: ${(error as Error).message}.`);
  }
  return model;
}

const READERS = new Map<string, Reader>([
  ['enum', readChoices],
  ['minimum', boundReader('least', true)],
  ['maximum', boundReader('most', true)],
  ['exclusiveMinimum', boundReader('least', false)],
  ['exclusiveMaximum', boundReader('most', false)],
  ['minLength', lengthReader('least')],
  ['maxLength', lengthReader('most')],
  ['pattern', readPattern],
  ['jsonSchema', readJsonSchema],
]);

/** A field's `constraints`, which are empty if it has none. */
export function constraintsOf(field: DescriptorNode): DescriptorNode {
  const node = field.get('constraints');
  return node.isAbsent ? new DescriptorNode({}, node.path) : node;
}

function readCategories(field: DescriptorNode, context: Context): ChoicesModel {
  const node = field.get('categories');
  requireType(['string', 'integer'].includes(context.typeName), node, context);
  const categories = readChoices(node, context, true);
  const values = new Set(categories.allowed.map(({ canonical }) => canonical));
  for (const item of constraintsOf(field).get('enum').optionalItems()) {
    if (!values.has(readLiteral(item, context).canonical)) item.fail('is not one of the categories.');
  }
  return categories;
}

/** The constraints that one value can break alone: all but `required` and `unique`, and also `categories`. */
export function readConstraints(field: DescriptorNode, type: TypeModel, onNotice: NoticeListener): ConstraintModel[] {
  const context: Context = { typeName: type.name, type: compileType(type), onNotice };
  const given = constraintsOf(field);
  const names = Object.keys(given.object()).filter((name) => name !== 'required' && name !== 'unique');
  const constraints = names.map((name) => {
    const read =
      READERS.get(name) ??
      given.get(name).fail(`unknown constraint.${didYouMean(name, [...READERS.keys(), 'required', 'unique'])}`);
    return read(given.get(name), context);
  });
  return field.get('categories').isAbsent ? constraints : [...constraints, readCategories(field, context)];
}
