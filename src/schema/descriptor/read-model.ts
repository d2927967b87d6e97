import { didYouMean } from '../../common/nearest';
import { quoted, visible } from '../../common/visible-text';
import { FIELDS_MATCH, type ForeignKeyModel, type KeyModel, type SchemaModel } from '../model';
import { isCsvwMetadata } from './csvw';
import { DescriptorNode } from './descriptor-node';
import { Notices } from './notices';
import { readField, readMissingValues } from './read-field';
import { SCHEMA_KEYS } from './standard-keys';

function readKey(node: DescriptorNode, columnNames: string[]): KeyModel {
  return node.oneOrMore().map((item) => {
    const name = item.text();
    const column = columnNames.indexOf(name);
    return column >= 0
      ? column
      : item.fail(`there is no field ${quoted(name)}.${visible(didYouMean(name, columnNames))}`);
  });
}

/** Empty for a key into another package. */
function readForeignKey(node: DescriptorNode, columnNames: string[], notices: Notices): ForeignKeyModel[] {
  const columns = readKey(node.get('fields'), columnNames);
  const reference = node.get('reference');
  const names = reference.get('fields');
  const referencedNames = names.oneOrMore().map((item) => item.text());
  if (referencedNames.length !== columns.length)
    names.fail(`must name as many fields as the key has, ${columns.length}.`);
  if (reference.get('datapackage').value || reference.get('package').value) {
    const help = 'Add that table to this package as a resource, and refer to it by name.';
    notices.add(node, 'it refers to another data package', help, 'schema-foreign-key');
    return [];
  }
  const named = reference.get('resource').string('');
  // Drafts of the standard called this table `self`.
  const resource = named === 'self' && referencedNames.every((name) => columnNames.includes(name)) ? '' : named;
  // A key that refers to this table must name its columns.
  if (!resource) readKey(names, columnNames);
  return [{ columns, ...(resource && { resource }), referencedNames }];
}

/** The standard's own JSON Schema wrongly asks for a list, so some schemas have a list of one. */
function readFieldsMatch(node: DescriptorNode): SchemaModel['fieldsMatch'] {
  const [only] = Array.isArray(node.value) && node.value.length === 1 ? node.items() : [node];
  return only.choice(FIELDS_MATCH, 'exact');
}

function checkIsSchema(root: DescriptorNode): void {
  root.object();
  if (!root.get('fields').isAbsent) return;
  if (isCsvwMetadata(root.value))
    root.fail('is CSV on the Web (CSVW) metadata, but a data package must have a Table Schema here.');
  if (!root.get('resources').isAbsent)
    root.fail("is a data package. Give one resource's schema, or pass the package to the command with --schema.");
  if (!root.get('schema').isAbsent)
    root.fail(
      'is a data resource. Give its "schema", or pass the resource, with its "path", to the command with --schema.',
    );
}

/** Makes the model of a Table Schema. Throws an `OptionError` that names the first place where it is malformed. */
export function readModel(descriptor: unknown, place: string): SchemaModel {
  const root = new DescriptorNode(descriptor, place);
  checkIsSchema(root);
  // A notice is shown with a data file, so its place starts at `schema` wherever the descriptor is stored.
  const notices = new Notices(({ path }) => `schema.${path.slice(place.length).replace(/^\./, '')}`);
  notices.addStrayKeys(root, SCHEMA_KEYS, [
    [['constraints', 'required', 'unique'], 'in the field that it is for'],
    [['dialect'], 'in a data resource, beside "schema"'],
  ]);
  const missingValues = readMissingValues(root.get('missingValues'), ['']);
  const fields = root.get('fields').items();
  const columns = fields.map((field) => readField(field, missingValues, notices));
  const names = columns.map(({ name }) => name);

  const primary = root.get('primaryKey');
  const primaryKey = primary.isEmpty && !names.includes(primary.value as string) ? [] : readKey(primary, names);
  for (const column of primaryKey) columns[column].isRequired = true;
  const keys: KeyModel[] = [
    ...fields.flatMap((field, column) => (field.get('constraints').get('unique').boolean(false) ? [[column]] : [])),
    ...(primaryKey.length > 0 ? [primaryKey] : []),
    ...root
      .get('uniqueKeys')
      .optionalItems()
      .map((key) => readKey(key, names)),
  ];
  return {
    language: 'table-schema',
    columns,
    fieldsMatch: readFieldsMatch(root.get('fieldsMatch')),
    ignoresHeaderCase: false,
    uniqueKeys: [...new Map(keys.map((key) => [String([...key].sort()), key])).values()],
    foreignKeys: root
      .get('foreignKeys')
      .optionalItems()
      .flatMap((node) => readForeignKey(node, names, notices)),
    notices: notices.all,
  };
}
