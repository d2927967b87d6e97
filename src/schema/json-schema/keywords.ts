// What csv-lint must know of JSON Schema's keywords. Their meaning is ajv's business.

export interface Subschema {
  [keyword: string]: unknown;
}

/** `true` accepts every value, and `false` none. */
export type JsonSchema = Subschema | boolean;

/** Each holds a schema, or a list of schemas. */
export const SCHEMA_KEYWORDS: readonly string[] = [
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'additionalProperties', 'unevaluatedProperties'],
  ...['propertyNames', 'items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
];

/** Each holds an object whose values are schemas. */
export const SCHEMA_MAP_KEYWORDS: readonly string[] = [
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
];

/** A dynamic reference is followed as a plain one, which differs only where one schema extends another. */
export const REFERENCE_KEYWORDS: readonly string[] = ['$ref', '$dynamicRef', '$recursiveRef'];

export const NUMBER_KEYWORDS: readonly string[] = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
];

/** Each holds plain data. */
export const VALUE_KEYWORDS: readonly string[] = [
  ...[
    'type',
    'nullable',
    'enum',
    'const',
    'minLength',
    'maxLength',
    'pattern',
    'format',
    'required',
    'dependentRequired',
  ],
  ...['minProperties', 'maxProperties', 'minItems', 'maxItems', 'uniqueItems', 'minContains', 'maxContains'],
  ...NUMBER_KEYWORDS,
];

/** Those that draft 7 does not have. */
export const LATER_KEYWORDS: readonly string[] = [
  ...[
    'dependentRequired',
    'dependentSchemas',
    'unevaluatedProperties',
    'unevaluatedItems',
    'minContains',
    'maxContains',
  ],
  'prefixItems',
];

/** By these qsv and nf-schema name columns whose values must be unique together. */
export const KEY_KEYWORDS: readonly string[] = ['uniqueCombinedWith', 'uniqueEntries'];

/** By these other tools ask for a check that csv-lint does not make. */
export const FOREIGN_KEYWORDS: readonly string[] = [
  ...[
    'dynamicEnum',
    'dynenum',
    'exists',
    'unique',
    'schema',
    'formatMinimum',
    'formatMaximum',
    'formatExclusiveMinimum',
  ],
  ...[
    'formatExclusiveMaximum',
    'extends',
    'disallow',
    'divisibleBy',
    'regexp',
    'range',
    'prohibited',
    'anyRequired',
    'oneRequired',
  ],
];

/** Stands for a part that cannot be checked. */
export const UNCHECKED: string = 'csv-lint:unchecked';
