import { OptionError } from '../../common/option-error';
import { visible } from '../../common/visible-text';
import { jsonSchemaCheckOf, patternTestOf } from '../checks/constraints';
import { UnusableJsonSchema } from '../checks/json-schema';
import { compileType } from '../checks/types';
import type { FieldType } from '../checks/types/field-type';
import type { ChoicesModel, ConstraintModel, JsonSchemaModel, Literal, PatternModel, Side, ValueModel } from '../model';
import type { DescriptorNode } from './descriptor-node';
import type { Notices } from './notices';
import { misspeltOrShortWord } from './spelling';
import { FIELD_KEYS } from './standard-keys';

interface Context {
  typeName: ValueModel['type']['name'];
  /** Casts the values that constraints name. */
  type: FieldType;
  missingValues: readonly string[];
  /** Gives a notice that the node is not checked. */
  skip(node: DescriptorNode, reason: string, help: string): undefined;
}

/** Returns undefined, after a notice, for a constraint that cannot be used. */
type Reader = (node: DescriptorNode, context: Context) => ConstraintModel | undefined;

function skipForType(node: DescriptorNode, { typeName, skip }: Context): undefined {
  return skip(node, `it does not apply to the type ${typeName}`, "Remove it, or change the field's type.");
}

function literalOf({ value }: DescriptorNode, { type }: Context): Literal | undefined {
  const spelling = typeof value === 'object' ? JSON.stringify(value) : String(value);
  const canonical =
    typeof value === 'string'
      ? (type.cast(value) ?? type.castJson?.(value))
      : (type.castJson?.(value) ?? (typeof value === 'object' ? undefined : type.cast(spelling)));
  return canonical === undefined ? undefined : { canonical, spelling };
}

function skipLiteral(node: DescriptorNode, { type, skip }: Context): undefined {
  return skip(node, `${JSON.stringify(node.value)} is not ${type.expected}`, "Correct it, or the field's type.");
}

function boundReader(side: Side, isInclusive: boolean): Reader {
  return (node, context) => {
    if (!context.type.compare) return skipForType(node, context);
    const limit = literalOf(node, context);
    return limit ? { kind: 'bound', side, isInclusive, limit } : skipLiteral(node, context);
  };
}

function lengthReader(side: Side): Reader {
  return (node, context) =>
    context.type.length ? { kind: 'length', side, limit: node.count() } : skipForType(node, context);
}

function readChoices(node: DescriptorNode, context: Context, hasLabels: boolean = false): ChoicesModel | undefined {
  // A missing value is never compared with the choices, so listing one changes nothing.
  const items = node
    .items()
    .map((item) => (hasLabels ? item.unlabelled() : item))
    .filter(
      (item) => !item.isAbsent && (literalOf(item, context) || !context.missingValues.includes(String(item.value))),
    );
  const allowed = items.flatMap((item) => literalOf(item, context) ?? []);
  if (allowed.length === 0)
    return context.skip(node, `it lists nothing that is ${context.type.expected}`, "Correct it, or the field's type.");
  for (const item of items) if (!literalOf(item, context)) skipLiteral(item, context);
  return { kind: 'choices', allowed };
}

/** Python's flags and group names are left out, since JavaScript writes them differently. */
function isWellFormed(pattern: string): boolean {
  try {
    new RegExp(pattern.replace(/\(\?[a-z]+\)|(?<=\()\?P(?:<\w+>|=)/g, ''));
    return true;
  } catch {
    return false;
  }
}

function readPattern(node: DescriptorNode, context: Context): PatternModel | undefined {
  if (!['string', 'any'].includes(context.typeName)) return skipForType(node, context);
  const model: PatternModel = { kind: 'pattern', pattern: node.string() };
  try {
    patternTestOf(model);
    return model;
  } catch (error) {
    if (error instanceof OptionError) throw error;
    const reason = (error as Error).message.replace(/^error parsing regexp: /, '');
    if (!isWellFormed(model.pattern)) node.fail(`is not a regular expression (${visible(reason)}).`);
    const help = "Write it in XML Schema's syntax, which has no look-arounds and no back-references.";
    return context.skip(node, `the pattern cannot be used (${reason})`, help);
  }
}

function readJsonSchema(node: DescriptorNode, context: Context): JsonSchemaModel | undefined {
  if (!['object', 'array'].includes(context.typeName)) return skipForType(node, context);
  // Fails if the name of the draft is not a string.
  node.get('$schema').string('');
  const model: JsonSchemaModel = { kind: 'json-schema', schema: node.object() };
  try {
    for (const warning of jsonSchemaCheckOf(model).warnings) context.skip(node, warning, 'Use a pattern in its place.');
    return model;
  } catch (error) {
    if (error instanceof OptionError) throw error;
    if (error instanceof UnusableJsonSchema) return context.skip(node, error.message, error.help);
    const { message } = error as Error;
    if (message.startsWith('schema is invalid')) node.fail(`cannot be used: ${message}.`);
    return context.skip(node, message, 'Use draft 7 or later, with no reference to another file and no look-around.');
  }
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

export const CONSTRAINT_NAMES: readonly string[] = [...READERS.keys(), 'required', 'unique'];

function skipUnknown(name: string, node: DescriptorNode, { skip }: Context): undefined {
  if (FIELD_KEYS.includes(name)) return skip(node, 'it has no effect here', `Put "${name}" outside "constraints".`);
  const meant = misspeltOrShortWord(name, CONSTRAINT_NAMES);
  if (meant) node.fail(`unknown constraint. Did you mean "${meant}"?`);
  return skip(node, 'the standard has no such constraint', 'Remove it, or check it with another tool.');
}

function readCategories(field: DescriptorNode, context: Context): ChoicesModel | undefined {
  const node = field.get('categories');
  const categories = node.isAbsent ? undefined : readChoices(node, context, true);
  if (!categories) return undefined;
  const values = new Set(categories.allowed.map(({ canonical }) => canonical));
  for (const item of field.get('constraints').get('enum').optionalItems()) {
    const literal = item.isAbsent ? undefined : literalOf(item, context);
    if (literal && !values.has(literal.canonical)) item.fail('is not one of the categories.');
  }
  return categories;
}

/** The constraints that one value can break alone: all but `required` and `unique`, and also `categories`. */
export function readConstraints(
  field: DescriptorNode,
  { type, missingValues }: Pick<ValueModel, 'type' | 'missingValues'>,
  notices: Notices,
): ConstraintModel[] {
  const context: Context = {
    typeName: type.name,
    type: compileType(type),
    missingValues,
    skip: (node, reason, help) => void notices.add(node, reason, help, 'schema-constraint'),
  };
  const given = field.get('constraints');
  const constraints = given
    .keys()
    .filter((name) => name !== 'required' && name !== 'unique')
    .map((name) => {
      const read = READERS.get(name);
      return read ? read(given.get(name), context) : skipUnknown(name, given.get(name), context);
    });
  return [...constraints, readCategories(field, context)].filter((constraint) => constraint !== undefined);
}
