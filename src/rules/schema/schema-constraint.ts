import { defineRule } from '../rule';
import { ID, NAME, reportCells, withSchema } from './with-schema';

export const schemaConstraint = defineRule({
  name: 'schema-constraint',
  specRule: null,
  severity: 'error',
  summary: "A value must meet its field's constraints.",
  details: 'These are the bounds, the lengths, enum, categories, pattern and jsonSchema.',
  examples: {
    bad: 'id,name\n0,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [{ ...ID, constraints: { minimum: 1 } }, NAME] } },
  },
  create: withSchema((context, { notices }) => {
    for (const notice of notices)
      context.warnUnchecked({
        message: `Part of the schema was not checked: ${notice}`,
        help: 'Use a pattern in its place.',
      });
    return reportCells(context, 'constraint');
  }),
});
