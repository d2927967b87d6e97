import { findNodeAtLocation, type JSONPath, parseTree } from 'jsonc-parser';

/**
 * JSON text in which the object or list at `path` has `value` under `key`. A new entry goes last, and is indented as
 * its neighbours are. The library's own `modify` is not used, because it also reformats the lines next to the change.
 */
export function withValue(json: string, path: JSONPath, key: string | number, value: unknown): string {
  const root = parseTree(json);
  const parent = root && findNodeAtLocation(root, path);
  if (!parent?.children) throw new Error(`${path.join('.')} is not an object or a list`);
  const splice = (start: number, end: number, text: string): string => json.slice(0, start) + text + json.slice(end);
  const old = findNodeAtLocation(parent, [key]);
  if (old) return splice(old.offset, old.offset + old.length, JSON.stringify(value));

  const lineBreak = json.includes('\r\n') ? '\r\n' : '\n';
  const indent = /^[ \t]+(?=")/m.exec(json)?.[0] ?? '  ';
  const name = typeof key === 'string' ? `${JSON.stringify(key)}: ` : '';
  /** `gap` is the white space before the entry. */
  const entryAfter = (gap: string): string =>
    gap +
    name +
    (gap.includes('\n') ? JSON.stringify(value, null, indent).replaceAll('\n', gap) : JSON.stringify(value));
  const last = parent.children.at(-1);
  if (last) {
    const before = json.slice(0, last.offset);
    const gap = before.slice(before.trimEnd().length).replace(/^\s*\n/, lineBreak);
    return splice(last.offset + last.length, last.offset + last.length, `,${entryAfter(gap)}`);
  }
  const outer = lineBreak + indent.repeat(path.length);
  return splice(parent.offset + 1, parent.offset + parent.length - 1, entryAfter(outer + indent) + outer);
}
