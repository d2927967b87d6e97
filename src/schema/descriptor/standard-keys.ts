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

/** Keys by which other tools ask for checks: frictionless-py, Validata, CSV on the Web, JSON Schema, dbt and Pandera. */
export const FOREIGN_CHECK_KEYS: readonly string[] = [
  ...[
    'checklist',
    'checks',
    'customChecks',
    'rowConstraints',
    'validators',
    'validations',
    'expectations',
    'dataTests',
  ],
  ...['tables', 'tableSchema', 'datatype', 'minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'],
  ...['multipleOf', 'regex', 'allowedValues', 'notNull'],
];
