import { withSeparators } from '../../common/wording';
import { KeySet } from '../../schema/checks/key-set';
import { Key } from '../../schema/checks/keys';
import { defineRule } from '../rule';
import { ID, NAME, schemaColumns, withSchema } from './with-schema';

export const schemaUnique = defineRule({
  name: 'schema-unique',
  specRule: null,
  severity: 'error',
  summary: 'A unique field or key must not repeat.',
  details:
    'It serves unique, primaryKey and uniqueKeys. Values are compared after casting, so the integers 1 and 01 are equal.',
  examples: {
    bad: 'id,name\n1,ash\n1,elm\n',
    good: 'id,name\n1,ash\n2,elm\n',
    options: { schema: { fields: [ID, NAME], primaryKey: ['id'] } },
  },
  create: withSchema(({ report, shared }, { uniqueKeys }) => {
    if (uniqueKeys.length === 0) return {};
    const checks: { key: Key; seen: KeySet }[] = [];
    return {
      start() {
        const table = shared(schemaColumns);
        for (const fields of uniqueKeys) {
          const columns = table.columns.filter(({ field }) => fields.includes(field));
          if (columns.length === new Set(fields).size)
            checks.push({ key: new Key(table, columns), seen: new KeySet() });
        }
      },
      values(record) {
        for (const { key, seen } of checks) {
          const firstLine = key.addTo(seen, record);
          if (firstLine === 0) continue;
          report(record, record.fieldSpan(key.columns[0].index), {
            describe: () => ({
              message: `${key.describe(record)} must be unique, but was first used on line ${withSeparators(firstLine)}.`,
              help: 'Change one of them, or remove the duplicate record.',
            }),
          });
        }
      },
    };
  }),
});
