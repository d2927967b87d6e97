import { quoted } from '../../common/visible-text';
import type { SchemaWording } from '../../common/wording';
import type { ForeignKey } from '../../schema/checks/compile';
import { KeySet } from '../../schema/checks/key-set';
import { Key, listNames } from '../../schema/checks/keys';
import { isData } from '../../table/table';
import type { KeptPlace } from '../report';
import { defineRule, type RuleContext } from '../rule';
import { ID, refersToItself, schemaColumns, withSchema } from './with-schema';

interface Link {
  foreignKey: ForeignKey;
  key: Key;
  /** The columns that it refers to, if they are in this same table. */
  target?: Key;
  /** The keys that it may refer to. */
  known: KeySet;
}

function linkFor(foreignKey: ForeignKey, { settings: { packageContext }, shared }: RuleContext): Link | undefined {
  const { fields, referencedNames } = foreignKey;
  const key = Key.named(
    shared(schemaColumns),
    fields.map(({ name }) => name),
  );
  const known = packageContext?.keysOf(foreignKey);
  if (known) return key && { foreignKey, key, known };
  // schema-descriptor tells of a table that is not at hand.
  if (!refersToItself(foreignKey, packageContext)) return undefined;
  const target = Key.named(shared(schemaColumns), referencedNames);
  return key && target && { foreignKey, key, target, known: new KeySet() };
}

function describe(key: string, { resource, referencedNames }: ForeignKey): SchemaWording {
  const table = resource ? `the resource ${quoted(resource)}` : 'this table';
  return {
    message: `${key} matches no ${listNames(referencedNames)} in ${table}.`,
    help: 'Correct the value, or add the record that it refers to.',
    constraint: { name: 'foreignKey', limit: { ...(resource && { resource }), fields: referencedNames } },
  };
}

export const schemaForeignKey = defineRule({
  name: 'schema-foreign-key',
  severity: 'error',
  summary: 'A foreign key must match a record of the table that it refers to.',
  details: 'A key with a missing value refers to nothing and is not checked.',
  examples: {
    bad: 'id,parent\n1,\n2,7\n',
    good: 'id,parent\n1,\n2,1\n',
    options: {
      schema: {
        fields: [ID, { ...ID, name: 'parent' }],
        foreignKeys: [{ fields: ['parent'], reference: { fields: ['id'] } }],
      },
    },
  },
  comparesRecords: true,
  create: withSchema((context, { foreignKeys }) => {
    if (foreignKeys.length === 0) return {};
    let links: Link[] = [];
    // A reference to a record that may be still to come is kept as its place and three numbers: its link, key and spelling.
    const waiting: number[] = [];
    const places: (KeptPlace | undefined)[] = [];
    const texts = new KeySet();
    const idOf = (text: string): number => (texts.add(text, 1), texts.find(text));
    return {
      start: () => void (links = foreignKeys.flatMap((foreignKey) => linkFor(foreignKey, context) ?? [])),
      // The keys of a faulty record count too, so that the records that refer to it are not blamed as well.
      record(record) {
        if (!isData(record, context.table)) return;
        for (const { target, known } of links) {
          const value = target?.valueIn(record);
          if (value !== undefined) known.add(value, record.line);
        }
      },
      values(record) {
        // In a record of the wrong width, the reference may have moved to another column.
        if (record.valueCount !== context.table.layout.width && context.levelOf('field-count') === 'error') return;
        links.forEach(({ foreignKey, key, target, known }, index) => {
          const value = key.valueIn(record);
          if (value === undefined || known.find(value) >= 0) return;
          const span = record.fieldSpan(key.columns[0].index);
          if (!target)
            return context.report(record, span, { describe: () => describe(key.describe(record), foreignKey) });
          waiting.push(index, idOf(value), idOf(key.describe(record)));
          places.push(context.keep(record, span));
        });
      },
      end({ wasStopped }) {
        places.forEach((place, at) => {
          const [index, value, spelling] = waiting.slice(3 * at, 3 * at + 3);
          const { known, foreignKey } = links[index];
          if (place && !wasStopped && known.find(texts.keyAt(value)) < 0)
            context.reportAt(place, { describe: () => describe(texts.keyAt(spelling), foreignKey) });
        });
      },
    };
  }),
});
