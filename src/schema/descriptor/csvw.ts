import { isPlainObject } from '../../common/plain-object';

/** Whether a descriptor is CSV on the Web metadata: a table, a group of tables, or a schema alone. */
export function isCsvwMetadata(descriptor: unknown): boolean {
  if (!isPlainObject(descriptor) || ['fields', 'resources'].some((key) => key in descriptor)) return false;
  const hasContext = [descriptor['@context']]
    .flat()
    .some((each) => typeof each === 'string' && each.includes('w3.org/ns/csvw'));
  // A data resource may have such keys beside its own. They get a warning there.
  if (!hasContext && ['path', 'schema'].some((key) => key in descriptor)) return false;
  return hasContext || 'tableSchema' in descriptor || [descriptor.tables, descriptor.columns].some(Array.isArray);
}

/** Whether CSV on the Web metadata is only a schema, and so names no file. */
export function isLoneSchema(metadata: object): boolean {
  return 'columns' in metadata && !['url', 'tables', 'tableSchema'].some((key) => key in metadata);
}
