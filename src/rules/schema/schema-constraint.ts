import { counted, withSeparators } from '../../common/wording';
import type { SchemaModel } from '../../schema/model';
import type { FileStats } from '../../table/table';
import { defineRule, type RuleContext } from '../rule';
import { ID, NAME, reportCells, withSchema } from './with-schema';

function checkRowCount(
  { table, reportAt }: RuleContext,
  stats: FileStats,
  { least = 0, most = Infinity }: NonNullable<SchemaModel['rowCount']>,
): void {
  const count = Math.max(0, stats.recordCount - Number(table.hasHeader));
  const isTooFew = count < least && !stats.wasStopped && !stats.hasUnreadPart;
  if (!isTooFew && count <= most) return;
  const limit = isTooFew ? least : most;
  reportAt('file', {
    describe: () => ({
      message: `The table has ${counted(count, 'record')} of data, but must have at ${isTooFew ? 'least' : 'most'} ${withSeparators(limit)}.`,
      help: 'Is it the right file? Otherwise change the limit in the schema.',
      constraint: { name: isTooFew ? 'minRows' : 'maxRows', limit },
    }),
  });
}

export const schemaConstraint = defineRule({
  name: 'schema-constraint',
  severity: 'error',
  summary: "A value must meet its field's constraints.",
  details:
    'These are the bounds, the lengths, enum, categories, pattern, jsonSchema and arrayItem, and in SQL the lengths, enums and CHECK.',
  examples: {
    bad: 'id,name\n0,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [{ ...ID, constraints: { minimum: 1 } }, NAME] } },
  },
  create: withSchema((context, { model: { rowCount } }) => {
    reportCells(context, 'constraint');
    return rowCount ? { end: (stats) => checkRowCount(context, stats, rowCount) } : {};
  }),
});
