import { defineRule, type Rule } from './rule';

// These share a file because they are only metadata: their checks and their wording come from the schema.

const ID = { name: 'id', type: 'integer' };
const NAME = { name: 'name', type: 'string' };

function schemaRule(name: string, summary: string, details: string, schema: object, bad: string, good: string): Rule {
  return defineRule({
    name,
    specRule: null,
    severity: 'error',
    summary,
    details,
    examples: { bad, good, options: { schema } },
  });
}

export const schemaRules: Rule[] = [
  schemaRule(
    'schema-header',
    "The header must name the schema's fields.",
    'fieldsMatch says whether by order or by name. A column that does not match is not checked further.',
    { fields: [ID, NAME] },
    'id,Name\n1,ash\n',
    'id,name\n1,ash\n',
  ),
  schemaRule(
    'schema-type',
    "A value must have its field's type and format.",
    'Missing values are not checked, and neither is a record with a structural error.',
    { fields: [ID, NAME] },
    'id,name\none,ash\n',
    'id,name\n1,ash\n',
  ),
  schemaRule(
    'schema-required',
    'A required field must have a value.',
    'The fields of the primary key are required too. missingValues lists what counts as no value.',
    { fields: [ID, { ...NAME, constraints: { required: true } }] },
    'id,name\n1,\n',
    'id,name\n1,ash\n',
  ),
  schemaRule(
    'schema-constraint',
    "A value must meet its field's constraints.",
    'These are the bounds, the lengths, enum, categories, pattern and jsonSchema.',
    { fields: [{ ...ID, constraints: { minimum: 1 } }, NAME] },
    'id,name\n0,ash\n',
    'id,name\n1,ash\n',
  ),
  schemaRule(
    'schema-unique',
    'A unique field or key must not repeat.',
    'It serves unique, primaryKey and uniqueKeys. Values are compared after casting, so the integers 1 and 01 are equal.',
    { fields: [ID, NAME], primaryKey: ['id'] },
    'id,name\n1,ash\n1,elm\n',
    'id,name\n1,ash\n2,elm\n',
  ),
  schemaRule(
    'schema-foreign-key',
    'A foreign key must match a record of the table that it refers to.',
    'A key with a missing value refers to nothing and is not checked.',
    { fields: [ID, { ...ID, name: 'parent' }], foreignKeys: [{ fields: ['parent'], reference: { fields: ['id'] } }] },
    'id,parent\n1,\n2,7\n',
    'id,parent\n1,\n2,1\n',
  ),
];
