import { warnIfUnchecked } from '../helpers/unchecked';
import { defineRule } from '../rule';
import { reportDoubts } from './value-conversion';
import { ID, NAME, reportCells, withSchema } from './with-schema';

export const schemaType = defineRule({
  name: 'schema-type',
  severity: 'error',
  summary: "A value must have its field's type and format.",
  details: 'Missing values are not checked, and neither is a record with a structural error.',
  examples: {
    bad: 'id,name\none,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [ID, NAME] } },
  },
  create(context) {
    withSchema(() => reportCells(context, 'type'))(context);
    if (!context.settings.schema) return {};
    const doubts = context.settings.conversion && withSchema(reportDoubts)(context);
    return {
      ...doubts,
      end(stats) {
        doubts?.end?.(stats);
        warnIfUnchecked(context, stats, 'the schema');
      },
    };
  },
});
