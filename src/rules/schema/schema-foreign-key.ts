import { quoted } from '../../common/visible-text';
import type { SchemaWording } from '../../common/wording';
import type { ForeignKey } from '../../schema/checks/compile';
import { MISSING_IN_KEY } from '../../schema/checks/columns';
import { KeySet } from '../../schema/checks/key-set';
import { Key, listNames } from '../../schema/checks/keys';
import { ReferencedKeys } from '../../schema/checks/referenced-keys';
import { isData } from '../../table/table';
import type { KeptPlace } from '../report';
import { defineRule, type RuleContext } from '../rule';
import { ID, keysInOtherFiles, refersToItself, schemaColumns, withSchema } from './with-schema';

interface Link {
  foreignKey: ForeignKey;
  key: Key;
  /** The columns that it refers to, if they are in this same table. */
  target?: Key;
  /** The keys that it may refer to. */
  known: ReferencedKeys;
}

function linkFor(foreignKey: ForeignKey, { settings, shared }: RuleContext): Link | undefined {
  const { fields, referencedNames } = foreignKey;
  const key = Key.named(
    shared(schemaColumns),
    fields.map(({ name }) => name),
  );
  const known = keysInOtherFiles(foreignKey, settings);
  if (known) return key && { foreignKey, key, known };
  // schema-descriptor tells of a table that is not at hand.
  if (!refersToItself(foreignKey, settings.packageContext)) return undefined;
  const target = Key.named(shared(schemaColumns), referencedNames);
  return key && target && { foreignKey, key, target, known: new ReferencedKeys(foreignKey.needsOneMatch) };
}

function describe(key: string, value: string, { foreignKey, known }: Link, isRejected: boolean = false): SchemaWording {
  const { fields, resource, referencedNames } = foreignKey;
  const table = resource
    ? `the ${fields[0].sql || fields[0].csvw ? 'table' : 'resource'} ${quoted(resource)}`
    : 'this table';
  const isRepeated = known.isRepeated(value);
  const unknownHelp = value.includes(MISSING_IN_KEY)
    ? 'In CSVW a missing value must match a record too. Fill it in, or remove the foreign key.'
    : 'Correct the value, or add the record that it refers to.';
  return {
    message: `${key} matches ${isRepeated ? 'more than one' : 'no'} ${listNames(referencedNames)} in ${table}${isRejected ? ', once the rejects are set aside' : ''}.`,
    help: isRepeated ? 'It must refer to exactly one record. Remove the duplicates there.' : unknownHelp,
    constraint: { name: 'foreignKey', limit: { ...(resource && { resource }), fields: referencedNames } },
  };
}

/** In `known`, a key has this in place of a line, unless its own record has a reference that is still waiting. */
const FIRM = 1;
/** The numbers that are kept of a waiting reference: its link, its key, its spelling and its record. */
const NUMBERS = 4;

/**
 * The indexes of the waiting references that fail, in order. `targets` has the record that each refers to, or 0, and
 * `sources` the record that it is in. A reference to a record that fails, and so is rejected, fails too.
 */
function failing(targets: number[], sources: number[]): number[] {
  const failed = targets.flatMap((target, at) => (target === 0 ? at : []));
  const dependents = new Map<number, number[]>();
  if (failed.length > 0)
    targets.forEach(
      (target, at) => target > FIRM && (dependents.get(target)?.push(at) ?? dependents.set(target, [at])),
    );
  for (const at of failed) {
    for (const dependent of dependents.get(sources[at]) ?? []) failed.push(dependent);
    dependents.delete(sources[at]);
  }
  return failed.sort((a, b) => a - b);
}

export const schemaForeignKey = defineRule({
  name: 'schema-foreign-key',
  severity: 'error',
  summary: 'A foreign key must match a record of the table that it refers to.',
  details:
    'A key with a missing value refers to nothing and is not checked. In CSVW metadata it is checked too, and a key must match exactly one record. In an export with rejects, a record that refers to a rejected record of its own table is rejected too.',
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
    const { hasRejects } = context.settings;
    // A reference to a record that may be still to come, or may yet be rejected, is kept as its place and a few numbers.
    const waiting: number[] = [];
    const places: (KeptPlace | undefined)[] = [];
    const texts = new KeySet();
    const idOf = (text: string): number => (texts.add(text, 1), texts.find(text));
    return {
      start: () => void (links = foreignKeys.flatMap((foreignKey) => linkFor(foreignKey, context) ?? [])),
      // The keys of a faulty record count too, so that the records that refer to it are not blamed as well. With rejects
      // they do not, since the exported table must have every record that it refers to.
      record(record) {
        if (!isData(record, context.table)) return;
        for (const { target, known } of links) {
          const value = target?.valueIn(record);
          if (value === undefined) continue;
          const source = record.number + FIRM;
          if (hasRejects) context.whenKept(() => known.add(value, waiting.at(-1) === source ? source : FIRM));
          else known.add(value, FIRM);
        }
      },
      values(record) {
        // In a record of the wrong width, the reference may have moved to another column.
        if (record.valueCount !== context.table.layout.width && context.levelOf('field-count') === 'error') return;
        links.forEach(({ foreignKey, key, target, known }, index) => {
          const value = key.valueIn(record);
          if (value === undefined) return;
          // A key of this table may still be repeated by a later record.
          if (target ? known.lineOf(value) === FIRM && !foreignKey.needsOneMatch : known.matchOf(value) > 0) return;
          const span = record.fieldSpan(key.columns[0].index);
          if (!target)
            return context.report(record, span, {
              describe: () => describe(key.describe(record), value, links[index]),
            });
          waiting.push(index, idOf(value), idOf(key.describe(record)), record.number + FIRM);
          places.push(context.keep(record, span));
        });
      },
      end({ wasStopped }) {
        if (wasStopped) return;
        const numbersOf = (at: number): number[] => waiting.slice(NUMBERS * at, NUMBERS * (at + 1));
        const targets = places.map((_, at) =>
          links[waiting[NUMBERS * at]].known.matchOf(texts.keyAt(numbersOf(at)[1])),
        );
        for (const at of failing(
          targets,
          places.map((_, at) => numbersOf(at)[3]),
        )) {
          const [place, [index, value, spelling]] = [places[at], numbersOf(at)];
          if (place)
            context.reportAt(place, {
              describe: () => describe(texts.keyAt(spelling), texts.keyAt(value), links[index], hasRejects),
            });
        }
      },
    };
  }),
});
