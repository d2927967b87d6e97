const globs = (description) => ({ description, type: ['string', 'array'], items: { type: 'string' } });

/** The JSON Schema of .csvlintrc.json, for editors, from the table of options. */
export function configSchema(table) {
  const forEachOption = (describe) =>
    Object.fromEntries(Object.entries(table).map(([name, option]) => [name, describe(name, option)]));
  const options = forEachOption((_, { help, type }) => ({
    description: help[0].toUpperCase() + help.slice(1),
    ...type.jsonSchema,
  }));
  const references = forEachOption((name) => ({ $ref: `#/properties/${name}` }));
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
