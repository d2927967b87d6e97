import { CellChecks, type CellProblem } from '../../schema/checks/cell-checks';
import { SchemaColumns } from '../../schema/checks/columns';
import type { PackageContext } from '../../schema/checks/package-context';
import type { ForeignKey, Schema } from '../../schema/descriptor';
import type { Listener, Rule, RuleContext } from '../rule';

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
export function schemaColumns({ settings: { schema, packageContext }, table }: RuleContext): SchemaColumns {
  return new SchemaColumns(schema as Schema, table, packageContext);
}

export function refersToItself({ resource }: ForeignKey, packageContext: PackageContext | undefined): boolean {
  return resource === undefined || resource === packageContext?.name;
}

export const cellChecks = ({ shared, table }: RuleContext): CellChecks =>
  new CellChecks(shared(schemaColumns), table.syntax);

/** Reports one kind of problem in cells. The three rules that use it share one pass over each record. */
export function reportCells({ shared, report }: RuleContext, problem: CellProblem): Listener {
  let checks: CellChecks;
  return {
    start() {
      checks = shared(cellChecks);
      checks.listeners[problem] = (record, index, describe) => report(record, record.fieldSpan(index), { describe });
    },
    values: (record) => checks.check(record),
    passOver: (run, from) => checks.passOver(run, from),
    learnsNothing: true,
  };
}
