import { didYouMean } from '../common/nearest';
import { quoted, visible } from '../common/visible-text';
import { type Constraint, readConstraints } from './constraints';
import { DescriptorNode } from './descriptor-node';
import { readType, typeNameOf } from './types';
import type { FieldType } from './types/field-type';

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

const FIELDS_MATCH = ['exact', 'equal', 'subset', 'superset', 'partial'] as const;

/** A Table Schema that has been checked and compiled. */
export interface Schema {
  fields: Field[];
  fieldsMatch: (typeof FIELDS_MATCH)[number];
  /** From `unique`, `primaryKey` and `uniqueKeys`, each once. */
  uniqueKeys: Field[][];
  foreignKeys: ForeignKey[];
  /** What in it will not be checked. */
  notices: string[];
}

function readMissingValues(node: DescriptorNode, inherited: readonly string[]): readonly string[] {
  return node.isAbsent ? inherited : node.items().map((item) => item.unlabelled().string());
}

function constraintsOf(field: DescriptorNode): DescriptorNode {
  const node = field.get('constraints');
  return node.isAbsent ? new DescriptorNode({}, node.path) : node;
}

function readField(node: DescriptorNode, missingValues: readonly string[], notice: (message: string) => void): Field {
  const name = node.get('name').string();
  const type = readType(node);
  return {
    name,
    type,
    missingValues: readMissingValues(node.get('missingValues'), missingValues),
    isRequired: constraintsOf(node).get('required').boolean(false),
    constraints: readConstraints(node, constraintsOf(node), { type, typeName: typeNameOf(node), notice }),
  };
}

function findFields(fields: readonly Field[], names: DescriptorNode): Field[] {
  return names.oneOrMore().map((item) => {
    const name = item.string();
    const hint = (): string =>
      visible(
        didYouMean(
          name,
          fields.map((field) => field.name),
        ),
      );
    return fields.find((field) => field.name === name) ?? item.fail(`there is no field ${quoted(name)}.${hint()}`);
  });
}

function readForeignKey(node: DescriptorNode, all: readonly Field[]): ForeignKey {
  const fields = findFields(all, node.get('fields'));
  const reference = node.get('reference');
  const names = reference.get('fields');
  const resource = reference.get('resource').string('') || undefined;
  if (names.oneOrMore().length !== fields.length)
    names.fail(`must name as many fields as the key has, ${fields.length}.`);
  if (resource === undefined) findFields(all, names);
  return { fields, resource, referencedNames: names.oneOrMore().map((item) => item.string()) };
}

/** Checks a descriptor, and throws an `OptionError` that names the first place where it is malformed. */
export function readSchema(descriptor: object, place: string = 'schema'): Schema {
  const root = new DescriptorNode(descriptor, place);
  if (root.get('fields').isAbsent && !root.get('resources').isAbsent) {
    root.fail("is a data package. Give one resource's schema, or pass the package to the command with --schema.");
  }
  const notices = new Set<string>();
  const missingValues = readMissingValues(root.get('missingValues'), ['']);
  const nodes = root.get('fields').items();
  const fields = nodes.map((node) => readField(node, missingValues, (message) => notices.add(message)));

  const primary = root.get('primaryKey');
  const primaryKey =
    primary.isAbsent || (Array.isArray(primary.value) && primary.value.length === 0) ? [] : findFields(fields, primary);
  for (const field of primaryKey) field.isRequired = true;
  const keys = [
    ...fields.filter((_, index) => constraintsOf(nodes[index]).get('unique').boolean(false)).map((field) => [field]),
    ...(primaryKey.length > 0 ? [primaryKey] : []),
    ...root
      .get('uniqueKeys')
      .optionalItems()
      .map((key) => findFields(fields, key)),
  ];
  const identity = (key: Field[]): string => String(key.map((field) => fields.indexOf(field)).sort());
  return {
    fields,
    fieldsMatch: root.get('fieldsMatch').choice(FIELDS_MATCH, 'exact'),
    uniqueKeys: [...new Map(keys.map((key) => [identity(key), key])).values()],
    foreignKeys: root
      .get('foreignKeys')
      .optionalItems()
      .map((node) => readForeignKey(node, fields)),
    notices: [...notices],
  };
}
