import type { Wording } from '../../common/wording';
import { defineRule } from '../rule';

function describe(field: number): Wording {
  return {
    message: `Column ${field + 1} has no name.`,
    help: field === 0 ? 'Name it. Is it an index that pandas or R wrote?' : 'Name it, or remove it.',
  };
}

export const emptyHeader = defineRule({
  name: 'empty-header',
  severity: 'warn',
  summary: 'Every column should have a name.',
  details: 'Programs that read by name drop such a column, or invent a name for it.',
  examples: { bad: 'id,,qty\n1,ash,4\n', good: 'id,name,qty\n1,ash,4\n' },
  create: ({ table, report }) => ({
    header(header, columnCount) {
      if (table.paddedTitleEnd > 0) return;
      for (let field = 0; field < Math.min(header.fieldCount, columnCount); field++) {
        if (header.value(field).trim() === '')
          report(header, header.fieldSpan(field), { describe: () => describe(field) });
      }
    },
  }),
});
