import { isPlainObject } from '../../common/plain-object';
import { quoted } from '../../common/visible-text';
import { DescriptorNode } from '../descriptor/descriptor-node';
import type { ReferencedFiles } from '../referenced-files';
import { pathOfUrl, resolveUrl } from '../urls';
import { REFERENCE_KEYWORDS, SCHEMA_MAP_KEYWORDS } from './keywords';

/** The URLs that a reference is tried against: that of the nearest `$id`, and that of the file. */
interface Bases {
  id: string;
  file: string;
}

const DATA_KEYWORDS = ['enum', 'const', 'default', 'examples'];
const NAME_MAPS = [...SCHEMA_MAP_KEYWORDS, '$defs', 'definitions'];
const DEEPEST = 200;

const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

/** Visits every object that may be a schema, also under keys such as `components` that JSON Schema does not have. */
function walk(
  node: DescriptorNode,
  outer: Bases,
  visit: (node: DescriptorNode, bases: Bases) => void,
  depth: number = 0,
): void {
  if (depth > DEEPEST) node.fail('is nested too deeply.');
  if (Array.isArray(node.value)) return node.items().forEach((item) => walk(item, outer, visit, depth + 1));
  if (!isPlainObject(node.value)) return;
  const id = node.value.$id ?? node.value.id;
  const bases = typeof id === 'string' ? { ...outer, id: resolveUrl(id, outer.id) } : outer;
  visit(node, bases);
  for (const key of node.keys().filter((each) => !DATA_KEYWORDS.includes(each))) {
    const child = node.get(key);
    const children =
      NAME_MAPS.includes(key) && isPlainObject(child.value) ? child.keys().map((name) => child.get(name)) : [child];
    for (const each of children) walk(each, bases, visit, depth + 1);
  }
}

/** The URLs of the other files that a schema refers to. `url` is that of its own file. */
export function urlsNamedIn(content: object, url: string): string[] {
  const [named, own] = [new Set<string>(), new Set<string>()];
  const references: { reference: string; bases: Bases }[] = [];
  walk(new DescriptorNode(content, ''), { id: url, file: url }, (node, bases) => {
    own.add(withoutFragment(bases.id));
    for (const reference of REFERENCE_KEYWORDS.map((key) => node.get(key).value))
      if (typeof reference === 'string') references.push({ reference: withoutFragment(reference), bases });
  });
  for (const { reference, bases } of references)
    if (!own.has(resolveUrl(reference, bases.id))) named.add(resolveUrl(reference, bases.file));
  return [...named];
}

/** A schema and the files that it refers to. It finds what a reference means. */
export class Documents {
  private readonly byUrl = new Map<string, DescriptorNode>();
  private readonly basesOf = new Map<unknown, Bases>();

  constructor(
    root: DescriptorNode,
    readonly files: ReferencedFiles,
  ) {
    this.add(root, '');
  }

  /** The target of the reference `owner[keyword]`, or the URL of a file that is not at hand. */
  targetOf(owner: DescriptorNode, keyword: string): DescriptorNode | string {
    const node = owner.get(keyword);
    const { id, file } = this.basesOf.get(owner.value) ?? { id: '', file: '' };
    const urls = [id, file].map((base) => resolveUrl(node.string(), base));
    const local = withoutFragment(urls[1]);
    const unread = urls.some((url) => this.byUrl.has(withoutFragment(url))) ? undefined : this.files.rootOf(local);
    if (unread) this.add(unread, local);
    const url = urls.find((each) => this.byUrl.has(withoutFragment(each)));
    if (url === undefined) return local;
    const fragment = pathOfUrl(url.slice(withoutFragment(url).length + 1));
    const target = /^(\/|$)/.test(fragment)
      ? this.follow(this.byUrl.get(withoutFragment(url)), fragment)
      : this.byUrl.get(url);
    return target?.value === undefined ? node.fail(`there is nothing at ${quoted(node.string())}.`) : target;
  }

  private follow(root: DescriptorNode | undefined, pointer: string): DescriptorNode | undefined {
    let node = root;
    for (const step of pointer.split('/').slice(1)) {
      const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
      node = Array.isArray(node?.value)
        ? node.items()[Number(key)]
        : isPlainObject(node?.value)
          ? node.get(key)
          : undefined;
    }
    return node;
  }

  private add(root: DescriptorNode, url: string): void {
    this.byUrl.set(url, root);
    walk(root, { id: url, file: url }, (node, bases) => {
      this.basesOf.set(node.value, bases);
      const anchors = ['$anchor', '$dynamicAnchor']
        .map((key) => node.get(key).value)
        .filter((name) => typeof name === 'string');
      const documents = [withoutFragment(bases.id), bases.file];
      for (const each of [
        bases.id.replace(/#$/, ''),
        ...anchors.flatMap((name) => documents.map((document) => `${document}#${name}`)),
      ])
        if (!this.byUrl.has(each)) this.byUrl.set(each, node);
    });
  }
}
