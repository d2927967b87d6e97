import type { Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { defineRule } from '../rule';

function isPaddedTitle(record: RawRecord): boolean {
  return record.fieldCount > 2 && record.trailingEmptyFields(record.fieldCount) >= record.fieldCount - 1;
}

function describe(header: RawRecord, field: number): Wording {
  const usual = field === 0 ? 'Name it. Is it an index that pandas or R wrote?' : 'Name it, or remove it.';
  return {
    message: `Column ${field + 1} has no name.`,
    help: isPaddedTitle(header)
      ? `Is this line a title that a spreadsheet padded? Remove it, or skip it with --skip-lines ${header.line}.`
      : usual,
  };
}

export const emptyHeader = defineRule({
  name: 'empty-header',
  specRule: null,
  severity: 'warn',
  summary: 'Every column should have a name.',
  details: 'Programs that read by name drop such a column, or invent a name for it.',
  examples: { bad: 'id,,qty\n1,ash,4\n', good: 'id,name,qty\n1,ash,4\n' },
  create: ({ report }) => ({
    header(header, columnCount) {
      for (let field = 0; field < Math.min(header.fieldCount, columnCount); field++) {
        if (header.value(field).trim() === '')
          report(header, header.fieldSpan(field), { describe: () => describe(header, field) });
      }
    },
  }),
});
