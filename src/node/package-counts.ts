import { isPlainObject } from '../common/plain-object';
import type { StatedCounts } from '../schema/checks/package-context';
import type { DescriptorNode } from '../schema/descriptor/descriptor-node';
import type { Notices } from '../schema/descriptor/notices';

/** The `rows` and `fields` that frictionless-py writes on a resource, or in older versions under its `stats`. */
export function readCounts(resource: DescriptorNode, fileCount: number, notices: Notices): StatedCounts {
  const holders = [resource, resource.get('stats')].filter(({ value }) => isPlainObject(value));
  function read(key: keyof StatedCounts): number | undefined {
    // A list under `fields` is a misplaced schema, and has a warning of its own.
    const node = holders
      .map((holder) => holder.get(key))
      .find(({ isEmpty, value }) => !isEmpty && !(key === 'fields' && Array.isArray(value)));
    if (!node) return undefined;
    if (!/^\d+$/.test(String(node.value))) notices.add(node, 'it is not a whole number', `Give the number of ${key}.`);
    else if (key === 'rows' && fileCount > 1)
      notices.add(node, 'the resource has several files', 'Remove it, or join the files.');
    else return Number(node.value);
    return undefined;
  }
  return { rows: read('rows'), fields: read('fields') };
}
