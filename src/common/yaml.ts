import type { Pair } from 'yaml';

export const YAML_NAME: RegExp = /\.ya?ml$/i;

/** A package may use one anchor in each of many resources. The limit still stops aliases that multiply. */
const MOST_ALIASES = 10_000;

/** Under these keys `01` and `1.10` stand for what a file holds, so they must not become the numbers 1 and 1.1. */
const KEYS_OF_CELL_TEXT: readonly unknown[] = [
  'name',
  'enum',
  'categories',
  'missingValues',
  'trueValues',
  'falseValues',
];

/** Inside a JSON Schema, the type of a value counts. */
const KEYS_OF_JSON_SCHEMA: readonly unknown[] = [
  'jsonSchema',
  'properties',
  'patternProperties',
  '$defs',
  'definitions',
];

/** Throws an error whose message is one line, with the place. */
export function parseYaml(text: string): unknown {
  const yaml = require('yaml') as typeof import('yaml');
  const document = yaml.parseDocument(text, { merge: true, uniqueKeys: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error) throw new Error(error.message.replace(/:?\n[^]*/, ''));
  if (!document.contents) throw new Error('it is empty');
  yaml.visit(document, {
    Alias(_, alias, ancestors) {
      if (ancestors.some((node) => yaml.isCollection(node) && node.anchor === alias.source))
        throw new Error(`the alias *${alias.source} is inside what it refers to`);
    },
    Scalar(key, scalar, ancestors) {
      const keys = ancestors.filter(yaml.isPair).map((pair: Pair) => (yaml.isScalar(pair.key) ? pair.key.value : ''));
      const isCellText =
        key !== 'key' &&
        KEYS_OF_CELL_TEXT.includes(keys.at(-1)) &&
        !keys.some((each) => KEYS_OF_JSON_SCHEMA.includes(each));
      const isBooleanChoice = typeof scalar.value === 'boolean' && keys.at(-1) === 'enum';
      if (isCellText && !isBooleanChoice && scalar.value !== null && scalar.source !== String(scalar.value))
        scalar.value = scalar.source;
    },
  });
  return document.toJS({ maxAliasCount: MOST_ALIASES });
}

/** The line of a place such as `tables[2].url` in JSON or YAML. For a place that the text lacks, it is that of the nearest owner. */
export function lineOfPlace(text: string, place: string): number {
  const yaml = require('yaml') as typeof import('yaml');
  let node: unknown = yaml.parseDocument(text, { uniqueKeys: false, logLevel: 'error' }).contents;
  const startOf = (part: unknown): number | undefined => (yaml.isNode(part) ? part.range?.[0] : undefined);
  let offset = startOf(node) ?? 0;
  for (let rest = place.startsWith('[') ? place : `.${place}`; yaml.isCollection(node);) {
    const steps = node.items.map((item, index) =>
      yaml.isPair(item)
        ? { step: `.${String(item.key)}`, start: startOf(item.key), value: item.value }
        : { step: `[${index}]`, start: startOf(item), value: item },
    );
    // A key may have a dot in it, so the longest that fits is taken.
    const [found] = steps
      .filter(({ step }) => rest.startsWith(step) && /^([.[]|$)/.test(rest.slice(step.length)))
      .sort((a, b) => b.step.length - a.step.length);
    if (!found) break;
    [node, offset, rest] = [found.value, found.start ?? offset, rest.slice(found.step.length)];
  }
  return text.slice(0, offset).split('\n').length;
}
