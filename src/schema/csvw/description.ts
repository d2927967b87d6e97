import { isPlainObject } from '../../common/plain-object';
import { quoted, visible } from '../../common/visible-text';
import { listed } from '../../common/wording';
import type { DescriptorNode } from '../descriptor/descriptor-node';
import { misspeltWord } from '../descriptor/spelling';
import type { Notice } from '../model';
import { resolveUrl } from '../urls';
import { checkAnnotation, isCommonProperty, isLanguageTag, refuseBlankNode } from './annotations';

export const INHERITED_KEYS: readonly string[] = [
  ...['aboutUrl', 'datatype', 'default', 'lang', 'null', 'ordered', 'propertyUrl', 'required', 'separator'],
  ...['textDirection', 'valueUrl'],
];
const SHARED_KEYS = ['dialect', 'notes', 'tableDirection', 'tableSchema', 'transformations', ...INHERITED_KEYS];

/** The properties of each kind of object, by its `@type`, and that kind in words. */
const KINDS = {
  TableGroup: ['a table group', ['tables', ...SHARED_KEYS]],
  Table: ['a table', ['url', 'suppressOutput', ...SHARED_KEYS]],
  Schema: ['a schema', ['columns', 'foreignKeys', 'primaryKey', 'rowTitles', ...INHERITED_KEYS]],
  Column: ['a column', ['name', 'titles', 'suppressOutput', 'virtual', ...INHERITED_KEYS]],
  Dialect: [
    'a dialect',
    [
      ...['commentPrefix', 'delimiter', 'doubleQuote', 'encoding', 'header', 'headerRowCount', 'lineTerminators'],
      ...['quoteChar', 'skipBlankRows', 'skipColumns', 'skipInitialSpace', 'skipRows', 'trim'],
    ],
  ],
  Datatype: [
    'a datatype',
    [
      ...['base', 'format', 'length', 'minLength', 'maxLength', 'minimum', 'maximum'],
      ...['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'],
    ],
  ],
  Template: ['a transformation', ['url', 'scriptFormat', 'targetFormat', 'source', 'titles']],
} satisfies Record<string, [string, readonly string[]]>;

type Kind = keyof typeof KINDS;

/** What the objects of one file of metadata share. */
export interface Context {
  /** The URL that relative ones start from. */
  base: string;
  /** The language of titles that name none. */
  language: string;
  /** Where the warnings go. */
  notices: Notice[];
}

export interface Title {
  text: string;
  language: string;
}

const isString = (value: unknown): value is string => typeof value === 'string';

/** The standard has a processor warn of most faults in metadata, and go on as if the property were absent. */
export function ignore(
  node: DescriptorNode,
  { notices }: Context,
  reason: string,
  help: string,
  rule?: string,
): undefined {
  const message = visible(`${node.path} is ignored: ${reason}.`);
  if (!notices.some((notice) => notice.message === message)) notices.push({ message, help, ...(rule && { rule }) });
  return undefined;
}

/** The context of a file's top object. `outer` has that file's URL as its base. */
export function readContext(root: DescriptorNode, outer: Context): Context {
  const node = root.get('@context');
  if (node.isAbsent) return outer;
  const [namespace, local, ...more] = Array.isArray(node.value) ? node.items() : [node];
  if (
    !isString(namespace?.value) ||
    !/^https?:\/\/www\.w3\.org\/ns\/csvw[#/]?$/.test(namespace.value) ||
    more.length > 0
  )
    node.fail('must be "http://www.w3.org/ns/csvw", or a list of that and one object.');
  if (!local) return outer;
  const stray = Object.keys(local.object()).find((key) => key !== '@base' && key !== '@language');
  if (stray) local.get(stray).fail('is not allowed here. Only "@base" and "@language" are.');
  const [base, language] = [local.get('@base'), local.get('@language')];
  if (!base.isAbsent && !isString(base.value)) ignore(base, outer, 'it must be a string', 'Correct it, or remove it.');
  if (!language.isAbsent && !isLanguageTag(language.value))
    ignore(language, outer, 'it must be a language tag, such as "en"', 'Correct it, or remove it.');
  return {
    notices: outer.notices,
    base: isString(base.value) ? resolveUrl(base.value, outer.base) : outer.base,
    language: isLanguageTag(language.value) ? language.value : outer.language,
  };
}

/** One object of the metadata. Each of its readers warns of a value that is not allowed, and returns nothing for it. */
export class Description {
  /** The URL in its `@id`. */
  readonly id: string | undefined;

  constructor(
    readonly node: DescriptorNode,
    kind: Kind,
    readonly context: Context,
  ) {
    refuseBlankNode(node.get('@id'));
    this.id = this.link('@id');
    const type = node.get('@type');
    if (!type.isAbsent && type.value !== kind) type.fail(`must be "${kind}" here.`);
    const [noun, keys] = KINDS[kind];
    for (const key of Object.keys(node.object())) {
      if (isCommonProperty(key)) checkAnnotation(node.get(key));
      else if (![...keys, '@id', '@type', '@context'].includes(key))
        ignore(node.get(key), context, `${noun} has no such property`, helpForStrayKey(key, keys));
    }
  }

  has(key: string): boolean {
    return this.node.get(key).value !== undefined;
  }

  /** `wanted` completes "It must be ...". */
  read<Value>(key: string, isValid: (value: unknown) => value is Value, wanted: string): Value | undefined {
    return this.valid(this.node.get(key), isValid, wanted);
  }

  string(key: string): string | undefined {
    return this.read(key, isString, 'a string');
  }

  boolean(key: string): boolean | undefined {
    return this.read(key, (value) => typeof value === 'boolean', 'true or false');
  }

  count(key: string): number | undefined {
    const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0;
    return this.read(key, isCount, 'a whole number of 0 or more');
  }

  choice<Choice extends string | boolean>(key: string, choices: readonly Choice[]): Choice | undefined {
    const wanted = listed(
      choices.map((each) => JSON.stringify(each)),
      'or',
    );
    return this.read(key, (value): value is Choice => choices.includes(value as Choice), wanted);
  }

  link(key: string): string | undefined {
    const reference = this.string(key);
    return reference === undefined ? undefined : resolveUrl(reference, this.context.base);
  }

  /** One string, or a list of them. */
  strings(key: string): string[] | undefined {
    return this.stringsIn(this.node.get(key));
  }

  /** The objects in a list. */
  objects(key: string): DescriptorNode[] {
    const items = this.read(key, Array.isArray, 'a list') ? this.node.get(key).items() : [];
    return items.filter((item) => this.valid(item, isPlainObject, 'an object'));
  }

  /** Undefined if it has no `titles`. Titles that cannot be used leave an empty list. */
  titles(): Title[] | undefined {
    const node = this.node.get('titles');
    const titlesIn = (texts: DescriptorNode, language: string): Title[] =>
      (this.stringsIn(texts) ?? []).map((text) => ({ text, language }));
    if (!this.has('titles')) return undefined;
    if (!isPlainObject(node.value)) return titlesIn(node, this.context.language);
    return Object.keys(node.value).flatMap((language) =>
      isLanguageTag(language)
        ? titlesIn(node.get(language), language)
        : (ignore(
            node.get(language),
            this.context,
            `${quoted(language)} is not a language tag`,
            'Use a tag such as "en".',
          ) ?? []),
    );
  }

  private stringsIn(node: DescriptorNode): string[] | undefined {
    if (Array.isArray(node.value)) return node.items().flatMap((item) => this.valid(item, isString, 'a string') ?? []);
    const text = this.valid(node, isString, 'a string or a list of strings');
    return text === undefined ? undefined : [text];
  }

  private valid<Value>(
    node: DescriptorNode,
    isValid: (value: unknown) => value is Value,
    wanted: string,
  ): Value | undefined {
    const { value } = node;
    if (value === undefined) return undefined;
    return isValid(value) ? value : ignore(node, this.context, `it must be ${wanted}`, 'Correct it, or remove it.');
  }
}

function helpForStrayKey(key: string, keys: readonly string[]): string {
  const meant = misspeltWord(key, keys);
  if (meant) return `Did you mean "${meant}"?`;
  const owners = Object.values(KINDS).flatMap(([noun, others]) => (others.includes(key) ? noun : []));
  return owners.length > 0
    ? `It belongs to ${listed(owners, 'or')}.`
    : 'Remove it. A property of your own needs a prefix, as "dc:title" has.';
}
