const text = (description) => ({ description, type: 'string', minLength: 1 });
const texts = (description) => ({ ...text(description), type: ['string', 'array'], items: { type: 'string' } });
const count = (description, minimum) => ({ description, type: 'integer', minimum });
const globs = (description) => ({ description, type: ['string', 'array'], items: { type: 'string' } });

/** The JSON Schema of .csvlintrc.json, for editors. */
export function configSchema(rules, specRules, presetNames) {
  const level = (description) => ({ description, enum: ['off', 'warn', 'error'] });
  const levels = [
    ...rules.map(({ name, summary }) => [name, level(summary)]),
    ...specRules.map(({ statement }, index) => [index + 1, level(statement)]),
  ];
  const options = {
    delimiter: text('What separates fields. Detected unless given.'),
    quote: {
      description: 'The enclosing character, or null for none.',
      type: ['string', 'null'],
      minLength: 1,
      maxLength: 1,
    },
    escape: { ...text('A character that escapes a quote.'), maxLength: 1 },
    recordSeparator: text('What ends a record, in place of a line break.'),
    encoding: text('A WHATWG encoding label. Detected unless given.'),
    header: { description: 'Whether the first record names the columns.', type: 'boolean' },
    skipLines: count('How many lines to skip at the top.', 0),
    skipBlankLines: { description: 'Allows blank lines.', type: 'boolean' },
    comment: texts('Lines that start with this are skipped.'),
    skipPattern: texts('Lines that match this regular expression are skipped.'),
    maxRecordSize: count('The longest record, in bytes.', 1),
    preset: { description: 'The levels to start from.', enum: presetNames },
    rules: {
      description: 'Levels by rule name or spec number.',
      type: 'object',
      properties: Object.fromEntries(levels),
      additionalProperties: false,
    },
    lineEnding: { description: 'The line break that records must end with.', enum: ['crlf', 'lf'] },
    schema: {
      description: 'A Table Schema, its path from this file, or null for none.',
      type: ['string', 'object', 'null'],
    },
    maxFindings: count('How many findings each rule lists for a file; 0 for all.', 0),
    fileName: text('A name whose extension breaks a tie between delimiters.'),
  };
  const references = Object.fromEntries(Object.keys(options).map((name) => [name, { $ref: `#/properties/${name}` }]));
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'csv-lint configuration',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      ...options,
      ignore: globs('Files that are never checked.'),
      overrides: {
        description: 'Options for the files that match. Later ones win.',
        type: 'array',
        items: {
          type: 'object',
          required: ['files'],
          additionalProperties: false,
          properties: { files: globs('The files that this applies to.'), ...references },
        },
      },
    },
  };
}
