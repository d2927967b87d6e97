// The keys of a schema and of a field that affect checking.

export const SCHEMA_KEYS: readonly string[] = [
  'fields',
  'fieldsMatch',
  'missingValues',
  'primaryKey',
  'uniqueKeys',
  'foreignKeys',
];

export const FIELD_KEYS: readonly string[] = [
  ...['type', 'format', 'constraints', 'missingValues', 'categories', 'arrayItem', 'itemType', 'delimiter'],
  ...['trueValues', 'falseValues', 'decimalChar', 'groupChar', 'bareNumber'],
];
