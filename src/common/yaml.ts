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
      const isCellText = key !== 'key' && KEYS_OF_CELL_TEXT.includes(keys.at(-1)) && !keys.includes('jsonSchema');
      const isBooleanChoice = typeof scalar.value === 'boolean' && keys.at(-1) === 'enum';
      if (isCellText && !isBooleanChoice && scalar.value !== null && scalar.source !== String(scalar.value))
        scalar.value = scalar.source;
    },
  });
  return document.toJS({ maxAliasCount: MOST_ALIASES });
}
