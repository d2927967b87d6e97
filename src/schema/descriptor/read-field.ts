import type { ColumnModel, ItemsModel, ValueModel } from '../model';
import type { DescriptorNode } from './descriptor-node';
import type { Notices } from './notices';
import { CONSTRAINT_NAMES, readConstraints } from './read-constraints';
import { readLabels } from './read-labels';
import { readType } from './read-type';
import { FIELD_KEYS } from './standard-keys';

export function readMissingValues(node: DescriptorNode, inherited: readonly string[]): readonly string[] {
  if (node.isAbsent) return inherited;
  return node.items().flatMap((item) => (item.isAbsent ? [] : item.unlabelled().text()));
}

/** `arrayItem` is frictionless-py's addition to the standard: a field without a name, for each item of an array. */
function readItems(node: DescriptorNode, { type }: Pick<ValueModel, 'type'>, notices: Notices): ItemsModel[] {
  if (node.keys().length === 0) return [];
  if (type.name !== 'array') {
    notices.add(node, `it does not apply to the type ${type.name}`, 'Use "type": "array".', 'schema-constraint');
    return [];
  }
  const unique = node.get('constraints').get('unique');
  if (unique.boolean(false))
    notices.add(unique, 'it does not apply to items', 'Use "jsonSchema": { "uniqueItems": true }.', 'schema-unique');
  return [{ kind: 'items', item: readValue(node, [''], notices) }];
}

function readValue(field: DescriptorNode, inheritedMissingValues: readonly string[], notices: Notices): ValueModel {
  const constraints = field.get('constraints');
  // Some tools repeat a constraint on the field, and then nothing is lost.
  const notInConstraints = CONSTRAINT_NAMES.filter((name) => constraints.get(name).isAbsent);
  notices.addStrayKeys(field, FIELD_KEYS, [
    [notInConstraints, 'inside "constraints"'],
    [['primaryKey', 'uniqueKeys', 'foreignKeys'], 'beside "fields", in the form that the standard gives'],
  ]);
  const value = {
    type: readType(field, notices),
    missingValues: readMissingValues(field.get('missingValues'), inheritedMissingValues),
  };
  return {
    ...value,
    isRequired: constraints.get('required').boolean(false),
    constraints: [...readConstraints(field, value, notices), ...readItems(field.get('arrayItem'), value, notices)],
  };
}

export function readField(field: DescriptorNode, missingValues: readonly string[], notices: Notices): ColumnModel {
  const name = field.get('name').text();
  return { name, ...readLabels(field), ...readValue(field, missingValues, notices.forField(name)) };
}
