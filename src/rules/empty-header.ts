import type { RawRecord } from '../parser/record';
import { defineRule, type FileContext, inFields } from './rule';

/** The fields past this one are delimiters at the end, which have their own finding. */
function namedWidth(record: RawRecord, { layout, survey }: FileContext): number {
  return Math.min(record.fieldCount, layout.width) - survey.trailingColumns;
}

function isPaddedTitle(record: RawRecord): boolean {
  return record.fieldCount > 2 && record.trailingEmptyFields(record.fieldCount) >= record.fieldCount - 1;
}

export const emptyHeader = defineRule({
  name: 'empty-header',
  specRule: null,
  severity: 'warn',
  summary: 'Every column should have a name.',
  details: 'Programs that read by name drop such a column, or invent a name for it.',
  examples: { bad: 'id,,qty\n1,ash,4\n', good: 'id,name,qty\n1,ash,4\n' },
  check: {
    on: 'header',
    find: (record, file) =>
      inFields(record, (field) =>
        field < namedWidth(record, file) && record.value(field).trim() === '' ? record.fieldSpan(field) : undefined,
      ),
  },
  describe({ record, field }) {
    const skip = `--skip-lines ${record.line}`;
    const usual = field === 0 ? 'Name it. Is it an index that pandas or R wrote?' : 'Name it, or remove it.';
    return {
      message: `Column ${field + 1} has no name.`,
      help: isPaddedTitle(record)
        ? `Is this line a title that a spreadsheet padded? Remove it, or skip it with ${skip}.`
        : usual,
    };
  },
});
