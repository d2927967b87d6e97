import { didYouMean } from '../../common/nearest';
import { quoted, visible } from '../../common/visible-text';
import { type ColumnModel, FIELDS_MATCH, type ForeignKeyModel, type KeyModel, type SchemaModel } from '../model';
import { DescriptorNode } from './descriptor-node';
import { constraintsOf, type NoticeListener, readConstraints } from './read-constraints';
import { readType } from './read-type';

function readMissingValues(node: DescriptorNode, inherited: readonly string[]): readonly string[] {
  return node.isAbsent ? inherited : node.items().map((item) => item.unlabelled().string());
}

function readColumn(field: DescriptorNode, missingValues: readonly string[], onNotice: NoticeListener): ColumnModel {
  const name = field.get('name').string();
  const type = readType(field);
  return {
    name,
    type,
    missingValues: readMissingValues(field.get('missingValues'), missingValues),
    isRequired: constraintsOf(field).get('required').boolean(false),
    constraints: readConstraints(field, type, onNotice),
  };
}

function readKey(node: DescriptorNode, columnNames: string[]): KeyModel {
  return node.oneOrMore().map((item) => {
    const name = item.string();
    const column = columnNames.indexOf(name);
    return column >= 0
      ? column
      : item.fail(`there is no field ${quoted(name)}.${visible(didYouMean(name, columnNames))}`);
  });
}

function readForeignKey(node: DescriptorNode, columnNames: string[]): ForeignKeyModel {
  const columns = readKey(node.get('fields'), columnNames);
  const reference = node.get('reference');
  const names = reference.get('fields');
  const resource = reference.get('resource').string('');
  if (names.oneOrMore().length !== columns.length)
    names.fail(`must name as many fields as the key has, ${columns.length}.`);
  // A key that refers to this table must name its columns.
  if (!resource) readKey(names, columnNames);
  return { columns, ...(resource && { resource }), referencedNames: names.oneOrMore().map((item) => item.string()) };
}

/** Makes the model of a Table Schema. Throws an `OptionError` that names the first place where it is malformed. */
export function readModel(descriptor: unknown, place: string): SchemaModel {
  const root = new DescriptorNode(descriptor, place);
  if (root.get('fields').isAbsent && !root.get('resources').isAbsent) {
    root.fail("is a data package. Give one resource's schema, or pass the package to the command with --schema.");
  }
  const notices = new Set<string>();
  // A notice is shown with a data file, so its place starts at `schema` wherever the descriptor is stored.
  const onNotice: NoticeListener = ({ path }, message) =>
    notices.add(`schema.${path.slice(place.length).replace(/^\./, '')}: ${message}.`);
  const missingValues = readMissingValues(root.get('missingValues'), ['']);
  const fields = root.get('fields').items();
  const columns = fields.map((field) => readColumn(field, missingValues, onNotice));
  const names = columns.map(({ name }) => name);

  const primary = root.get('primaryKey');
  const primaryKey =
    primary.isAbsent || (Array.isArray(primary.value) && primary.value.length === 0) ? [] : readKey(primary, names);
  for (const column of primaryKey) columns[column].isRequired = true;
  const keys: KeyModel[] = [
    ...fields.flatMap((field, column) => (constraintsOf(field).get('unique').boolean(false) ? [[column]] : [])),
    ...(primaryKey.length > 0 ? [primaryKey] : []),
    ...root
      .get('uniqueKeys')
      .optionalItems()
      .map((key) => readKey(key, names)),
  ];
  return {
    columns,
    fieldsMatch: root.get('fieldsMatch').choice(FIELDS_MATCH, 'exact'),
    uniqueKeys: [...new Map(keys.map((key) => [String([...key].sort()), key])).values()],
    foreignKeys: root
      .get('foreignKeys')
      .optionalItems()
      .map((node) => readForeignKey(node, names)),
    notices: [...notices],
  };
}
