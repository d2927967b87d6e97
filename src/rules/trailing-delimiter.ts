import { counted, delimiterName } from '../common/wording';
import type { RawRecord, Span } from '../parser/record';
import { remove } from './edits';
import { defineRule, type FileContext } from './rule';

/** The delimiters that this record ends in, like every other. They count as one fault, in the first record. */
export function sharedTrailingDelimiters(record: RawRecord, { layout, survey }: FileContext): Span | undefined {
  const field = layout.width - survey.trailingColumns;
  if (survey.trailingColumns === 0 || record.kind !== 'fields' || record.fieldCount !== layout.width) return undefined;
  return { start: record.fieldEnd(field - 1), end: record.end, field, continues: record.number > 1 };
}

export const trailingDelimiter = defineRule({
  name: 'trailing-delimiter',
  specRule: 5,
  severity: 'error',
  summary: 'No delimiter may follow the last field.',
  details:
    'It adds an empty field. An empty last value under a named column is no fault. The fix removes the delimiter. ' +
    'It is unsafe when other records have an empty last value, because an unquoted delimiter earlier in this one would look the same.',
  examples: { bad: 'id,name\n1,ash,\n2,elm\n', good: 'id,name\n1,ash\n2,elm\n' },
  describe({ record, file, field }) {
    const name = delimiterName(file.syntax.delimiter);
    const surplus = record.fieldCount - field;
    const what = `${surplus === 1 ? `a ${name}` : counted(surplus, 'delimiter')}, which adds ${surplus === 1 ? 'an empty field' : 'empty fields'}`;
    return record.fieldCount === file.layout.width
      ? {
          message: `Every record ends with ${what}.`,
          help: 'Run --fix to remove them all, or give the last column a name.',
        }
      : {
          message: `This record ends with ${what}.`,
          help: `Remove it, unless an unquoted ${name} earlier has shifted the values.`,
        };
  },
  fixer: {
    safety: 'safe',
    safetyIn: (survey) => (survey.trailingColumns > 0 || !survey.hasEmptyLastField ? 'safe' : 'unsafe'),
    make({ record, file }) {
      const kept = file.layout.width - file.survey.trailingColumns;
      return { edits: [remove(record.fieldEnd(kept - 1), record.end)], values: (values) => values.slice(0, kept) };
    },
  },
});
