import { defineRule } from '../rule';
import { ID, NAME, reportCells, withSchema } from './with-schema';

export const schemaRequired = defineRule({
  name: 'schema-required',
  severity: 'error',
  summary: 'A required field must have a value.',
  details: 'The fields of the primary key are required too. missingValues lists what counts as no value.',
  examples: {
    bad: 'id,name\n1,\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [ID, { ...NAME, constraints: { required: true } }] } },
  },
  create: withSchema((context) => reportCells(context, 'required')),
});
