import { isPlainObject } from '../../common/plain-object';
import { DescriptorNode } from '../descriptor/descriptor-node';
import type { ListedTable, TableGroup } from '../front-end';
import type { Notice, SchemaModel } from '../model';
import { type ReferencedFiles, splitReferencedFiles } from '../referenced-files';
import { pathOfUrl, resolveUrl } from '../urls';
import { checkAnnotation } from './annotations';
import { type Context, Description, ignore, readContext } from './description';
import { type Inherited, NOTHING_INHERITED, readColumns, readInherited } from './read-columns';
import { type CsvwDialect, defaultDialect, readDialect } from './read-dialect';
import { type KeyedTable, readColumnReference, readForeignKeys } from './read-keys';

interface Table extends KeyedTable {
  place: string;
  dialect: CsvwDialect;
  notices: Notice[];
}

/** The URLs of the schemas and dialects that metadata keeps in other files. */
export function urlsNamedIn(content: object, url: string): string[] {
  // A schema or a dialect names no further files.
  if (url !== '') return [];
  const root = new DescriptorNode(content, '');
  const { base } = readContext(root, { base: '', language: 'und', notices: [] });
  const owners = [content, ...[root.get('tables').value].flat()].filter(isPlainObject);
  const references = owners.flatMap(({ tableSchema, dialect }) => [tableSchema, dialect]);
  return references.flatMap((each) => (typeof each === 'string' ? resolveUrl(each, base) : []));
}

/** Reads an object that stands in place, or in the file that a URL names. Undefined if that file is not at hand. */
function readObject(
  owner: Description,
  key: string,
  kind: 'Schema' | 'Dialect',
  files: ReferencedFiles,
): Description | undefined {
  const { context } = owner;
  const node = owner.node.get(key);
  if (isPlainObject(node.value)) return new Description(node, kind, readContext(node, context));
  if (typeof node.value !== 'string') {
    ignore(node, context, 'it must be an object or a URL', 'Correct it, or remove it.');
    return new Description(new DescriptorNode({}, node.path), kind, context);
  }
  const url = resolveUrl(node.value, context.base);
  const root = files.rootOf(url);
  if (!root) return ignore(node, context, ...files.whyMissing(url));
  return new Description(root, kind, readContext(root, { ...context, base: url, language: 'und' }));
}

/** Checks what a table and a group share, and what says nothing about the data. */
function checkOutputProperties(description: Description): void {
  description.choice('tableDirection', ['rtl', 'ltr', 'auto']);
  if (description.read('notes', Array.isArray, 'a list')) checkAnnotation(description.node.get('notes'));
  for (const node of description.objects('transformations')) {
    const template = new Description(node, 'Template', description.context);
    for (const key of ['url', 'scriptFormat', 'targetFormat']) node.get(key).string();
    if (!node.get('source').isAbsent) template.choice('source', ['json', 'rdf']);
    template.titles();
  }
}

function readSchema(description: Description, outer: Inherited, dialect: CsvwDialect, url?: string): Table['schema'] {
  const columns = readColumns(description, readInherited(description, outer), dialect);
  readColumnReference(description, 'rowTitles', columns);
  const urls = [description.id, url].filter((each) => each !== undefined);
  return { description, urls, columns, primaryKey: readColumnReference(description, 'primaryKey', columns) };
}

function readTable(node: DescriptorNode, context: Context, files: ReferencedFiles, group?: Description): Table {
  const table = new Description(node, 'Table', context);
  if (node.get('url').value === '') node.get('url').fail('must not be empty.');
  const url = resolveUrl(node.get('url').string(), context.base);
  table.boolean('suppressOutput');
  checkOutputProperties(table);
  const inherited = readInherited(table, group ? readInherited(group, NOTHING_INHERITED) : NOTHING_INHERITED);
  const [dialectOwner, schemaOwner] = ['dialect', 'tableSchema'].map((key) =>
    [table, group].find((each) => each?.has(key)),
  );
  const dialectDescription = dialectOwner && readObject(dialectOwner, 'dialect', 'Dialect', files);
  const dialect = dialectDescription ? readDialect(dialectDescription, url) : defaultDialect(url);
  // The file may not be in the default dialect, so detection is the better guide.
  if (dialectOwner && !dialectDescription) dialect.options = {};
  const common = { name: pathOfUrl(url), place: node.path, dialect, notices: context.notices };
  if (!schemaOwner) {
    if (inherited.datatype !== NOTHING_INHERITED.datatype || inherited.isRequired)
      context.notices.push({
        message: 'No value was checked, because the table has no "tableSchema".',
        help: 'List its columns there. They then inherit "datatype" and "required".',
      });
    return common;
  }
  const schemaUrl =
    typeof schemaOwner.node.get('tableSchema').value === 'string' ? schemaOwner.link('tableSchema') : undefined;
  const description = readObject(schemaOwner, 'tableSchema', 'Schema', files);
  return description
    ? { ...common, schema: readSchema(description, inherited, dialect, schemaUrl) }
    : { ...common, unreadSchema: schemaUrl };
}

function modelOf(table: KeyedTable, tables: KeyedTable[] | undefined): SchemaModel | undefined {
  if (!table.schema) return undefined;
  const { columns, primaryKey } = table.schema;
  return {
    language: 'csvw',
    columns: columns.models,
    fieldsMatch: 'exact',
    ignoresHeaderCase: false,
    uniqueKeys: primaryKey.length > 0 ? [primaryKey] : [],
    foreignKeys: readForeignKeys(table, tables),
    keysHoldMissingValues: true,
    notices: [],
  };
}

function open(content: object, place: string): { root: DescriptorNode; context: Context; files: ReferencedFiles } {
  const [own, files] = splitReferencedFiles(content);
  const root = new DescriptorNode(own, place);
  return { root, files, context: readContext(root, { base: '', language: 'und', notices: [] }) };
}

/** Reads metadata that is only a schema. It says nothing of the dialect, so that is detected. */
export function readLoneSchema(content: object, place: string): SchemaModel {
  const { root, context } = open(content, place);
  const schema = readSchema(new Description(root, 'Schema', context), NOTHING_INHERITED, defaultDialect(''));
  return { ...(modelOf({ name: '', schema }, undefined) as SchemaModel), notices: context.notices };
}

/** Reads the metadata of a table, or of a group of tables. Throws an `OptionError` where the standard asks for an error. */
export function readGroup(content: object, place: string): TableGroup {
  const { root, context, files } = open(content, place);
  const isGroup = !root.get('tables').isAbsent || root.get('@type').value === 'TableGroup';
  const group = isGroup ? new Description(root, 'TableGroup', context) : undefined;
  if (group) checkOutputProperties(group);
  const nodes = group?.objects('tables') ?? [root];
  if (nodes.length === 0) root.get('tables').fail('must be a list of at least one table.');
  const tables = nodes.map((node) => readTable(node, group ? { ...context, notices: [] } : context, files, group));
  return {
    tables: tables.map((table): ListedTable => {
      const { name, place, dialect, notices } = table;
      return { name, place, dialect, notices, model: modelOf(table, tables) };
    }),
    notices: group ? context.notices : [],
  };
}
