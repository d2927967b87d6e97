import type { CellChecks, CellProblem } from '../../schema/checks/cell-checks';
import { SchemaColumns } from '../../schema/checks/columns';
import type { ReferencedKeys } from '../../schema/checks/referenced-keys';
import type { PackageContext } from '../../schema/checks/package-context';
import type { ForeignKey, Schema } from '../../schema/checks/compile';
import type { FileContext, Listener, Rule, RuleContext, RuleSettings } from '../rule';

/** Fields for the rules' examples. */
export const ID = { name: 'id', type: 'integer' };
export const NAME = { name: 'name', type: 'string' };

/** The `create` of a rule that has nothing to do without a schema. */
export function withSchema(create: (context: RuleContext, schema: Schema) => Listener): Rule['create'] {
  return (context) => {
    const { settings, table } = context;
    return settings.schema && !table.fileType && !table.betterDelimiter ? create(context, settings.schema) : {};
  };
}

/** For `context.shared`, from the `start` event on. */
export function schemaColumns({ settings: { schema, packageContext }, table }: FileContext): SchemaColumns {
  return new SchemaColumns(schema as Schema, table, packageContext);
}

export function refersToItself({ resource }: ForeignKey, packageContext: PackageContext | undefined): boolean {
  return resource === undefined || resource === packageContext?.name;
}

/** The keys that a foreign key may refer to, if they are in other files that could be read. */
export function keysInOtherFiles(foreignKey: ForeignKey, settings: RuleSettings): ReferencedKeys | undefined {
  return settings.packageContext?.keysOf(foreignKey) ?? settings.referencedKeys?.get(foreignKey);
}

type CellRules = Partial<Record<CellProblem, RuleContext>>;

/** The one pass over the cells that serves the rules for missing values, types and constraints. */
function cellPass({ shared, table }: FileContext): { rules: CellRules; listener: Listener } {
  const rules: CellRules = {};
  let checks: CellChecks | undefined;
  const listener: Listener = {
    start() {
      const cells = require('../../schema/checks/cell-checks') as typeof import('../../schema/checks/cell-checks');
      checks = new cells.CellChecks(shared(schemaColumns), table.syntax, {
        report: (problem, record, index, describe) =>
          rules[problem]?.report(record, record.fieldSpan(index), { describe }),
        postpone(record, index, describe) {
          const place = rules.constraint?.keep(record, record.fieldSpan(index));
          return () => place && rules.constraint?.reportAt(place, { describe });
        },
      });
    },
    values: (record) => checks?.check(record),
    fastPath: { passOver: (run, from) => checks?.passOver(run, from) ?? from, learnsNothing: true },
    end: () => checks?.end(),
  };
  return { rules, listener };
}

/** Has the pass over the cells report one kind of problem under this rule. */
export function reportCells(context: RuleContext, problem: CellProblem): Listener {
  context.shared(cellPass).rules[problem] = context;
  return {};
}
