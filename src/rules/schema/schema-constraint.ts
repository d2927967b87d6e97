import { defineRule } from '../rule';
import { ID, NAME, reportCells, withSchema } from './with-schema';

export const schemaConstraint = defineRule({
  name: 'schema-constraint',
  severity: 'error',
  summary: "A value must meet its field's constraints.",
  details: 'These are the bounds, the lengths, enum, categories, pattern, jsonSchema and arrayItem.',
  examples: {
    bad: 'id,name\n0,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [{ ...ID, constraints: { minimum: 1 } }, NAME] } },
  },
  create: withSchema((context) => reportCells(context, 'constraint')),
});
