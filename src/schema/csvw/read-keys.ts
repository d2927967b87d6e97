import { didYouMean } from '../../common/nearest';
import { quoted, visible } from '../../common/visible-text';
import type { DescriptorNode } from '../descriptor/descriptor-node';
import type { ForeignKeyModel, KeyModel } from '../model';
import { pathOfUrl, resolveUrl } from '../urls';
import { type Description, ignore } from './description';
import type { Columns } from './read-columns';

/** A table, as far as a foreign key needs it. */
export interface KeyedTable {
  /** Its `url`, decoded. */
  name: string;
  /** Absent if it has no schema, or one that could not be read. */
  schema?: { description: Description; urls: string[]; columns: Columns; primaryKey: KeyModel };
  /** The URL of its schema, if that could not be read. */
  unreadSchema?: string;
}

function whyUnknown(name: string, { indexes, models }: Columns): [reason: string, help: string] {
  const isTitle = models.some(({ csvw }) => csvw?.titles?.includes(name));
  const meant = isTitle ? '' : visible(didYouMean(name, indexes.keys())).trim();
  return [
    `no column has the "name" ${quoted(name)}`,
    meant || 'Give the column a "name", since a title does not count.',
  ];
}

/** Reads `primaryKey` or `rowTitles`. Empty if it is absent or ignored. */
export function readColumnReference(schema: Description, key: string, columns: Columns): KeyModel {
  const names = schema.strings(key) ?? [];
  const unknown = names.find((name) => !columns.indexes.has(name));
  const rule = key === 'primaryKey' ? 'schema-unique' : undefined;
  if (unknown !== undefined)
    return ignore(schema.node.get(key), schema.context, ...whyUnknown(unknown, columns), rule) ?? [];
  // A virtual column has no value, so it tells no rows apart.
  return names.map((name) => columns.indexes.get(name) ?? -1).filter((index) => index >= 0);
}

function readKeyColumns(node: DescriptorNode, columns: Columns): number[] {
  return node
    .oneOrMore()
    .map((item) => columns.indexes.get(item.string()) ?? item.fail(whyUnknown(item.string(), columns).join('. ')));
}

function refuseOtherKeys(node: DescriptorNode, allowed: string[]): void {
  const stray = Object.keys(node.object()).find((key) => !allowed.includes(key));
  if (stray) node.get(stray).fail(`is not allowed here.${didYouMean(stray, allowed)}`);
}

/** Undefined for a table that a schema alone cannot know of. */
function findTarget(
  reference: DescriptorNode,
  own: KeyedTable,
  tables: KeyedTable[] | undefined,
): KeyedTable | undefined {
  const [resource, schemaReference] = [reference.get('resource'), reference.get('schemaReference')];
  if (resource.isAbsent === schemaReference.isAbsent)
    reference.fail('must have either "resource" or "schemaReference".');
  const node = resource.isAbsent ? schemaReference : resource;
  const url = resolveUrl(node.string(), own.schema?.description.context.base ?? '');
  const found = (tables ?? [own]).filter(({ name, schema, unreadSchema }) =>
    node === resource ? name === pathOfUrl(url) : url === unreadSchema || schema?.urls.includes(url),
  );
  if (found.length > 1 && node === schemaReference)
    node.fail('several tables have this schema. Name one with "resource".');
  if (found.length > 0 || !tables) return found[0];
  const names = tables.map(({ name }) => name);
  return node === resource
    ? node.fail(`no table has the "url" ${quoted(url)}.${visible(didYouMean(url, names))}`)
    : node.fail(`no table has a schema with the "@id" ${quoted(url)}.`);
}

/** `tables` are those of the group. There are none if the metadata is only a schema. */
export function readForeignKeys(own: KeyedTable, tables: KeyedTable[] | undefined): ForeignKeyModel[] {
  if (!own.schema) return [];
  const { description, columns: ownColumns } = own.schema;
  return description.objects('foreignKeys').flatMap((node) => {
    const skip = (reason: string, help: string): [] =>
      ignore(node, description.context, reason, help, 'schema-foreign-key') ?? [];
    const reference = node.get('reference');
    refuseOtherKeys(node, ['columnReference', 'reference']);
    refuseOtherKeys(reference, ['resource', 'schemaReference', 'columnReference']);
    const columns = readKeyColumns(node.get('columnReference'), ownColumns);
    const target = findTarget(reference, own, tables);
    if (!target) return skip('it refers to another table', 'Give the metadata of the whole table group.');
    if (target.unreadSchema)
      return skip('the schema of the other table was not read', 'Make that schema a local file.');
    const names = reference.get('columnReference');
    const { columns: targetColumns, primaryKey } = target.schema ?? names.fail('the other table has no schema.');
    const referenced = readKeyColumns(names, targetColumns);
    if (referenced.length !== columns.length)
      names.fail(`must name as many columns as the key has, ${columns.length}.`);
    if ([...columns, ...referenced].includes(-1))
      return skip('it has a virtual column', 'Name columns that the files have.');
    return {
      columns,
      ...(target !== own && { resource: target.name }),
      referencedNames: referenced.map((index) => targetColumns.models[index].name),
      // A repeated primary key has a finding of its own.
      needsOneMatch: primaryKey.length === 0 || !primaryKey.every((index) => referenced.includes(index)),
    };
  });
}
