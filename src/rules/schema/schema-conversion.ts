import { defineRule } from '../rule';
import { reportCells, withSchema } from './with-schema';

export const schemaConversion = defineRule({
  name: 'schema-conversion',
  severity: 'warn',
  summary: 'A database should store a value as it is written.',
  details:
    'It runs only with an SQL schema. PostgreSQL would load the value, but would round it, drop its time or its zone, or guess the order of day and month.',
  examples: {
    bad: 'id,price\n1,1.505\n',
    good: 'id,price\n1,1.50\n',
    options: { schema: 'CREATE TABLE t (id int, price numeric(6,2))' },
  },
  create: withSchema((context, { model }) => (model.sql ? reportCells(context, 'conversion') : {})),
});
