import { counted, delimiterName, type Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { Table } from '../../table/table';
import { remove, safe } from '../helpers/edits';
import { defineRule } from '../rule';

function describe(record: RawRecord, { syntax, layout }: Table, field: number): Wording {
  const name = delimiterName(syntax.delimiter);
  const surplus = record.fieldCount - field;
  const what = `${surplus === 1 ? `a ${name}` : counted(surplus, 'delimiter')}, which adds ${surplus === 1 ? 'an empty field' : 'empty fields'}`;
  return record.fieldCount === layout.width
    ? {
        message: `Every record ends with ${what}.`,
        help: 'Run --fix to remove them all, or give the last column a name.',
      }
    : {
        message: `This record ends with ${what}.`,
        help: `Remove it, unless an unquoted ${name} earlier has shifted the values.`,
      };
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
  fix: 'safe',
  create({ table, fixing, report, limitFixes }) {
    const { width } = table.layout;
    /** `field` is the first one too many. */
    function reportFrom(record: RawRecord, field: number, continues: boolean): void {
      const kept = width - (fixing?.trailingColumns ?? 0);
      report(
        record,
        { start: record.fieldEnd(field - 1), end: record.end, field, continues },
        {
          describe: () => describe(record, table, field),
          fix: safe(() => ({
            edits: [remove(record, record.fieldEnd(kept - 1), record.end)],
            valueChanges: [{ field: kept, count: record.fieldCount - kept, values: [] }],
          })),
        },
      );
    }
    const violations = { 'trailing-delimiter': (record: RawRecord): void => reportFrom(record, width, false) };
    // That every record ends in a delimiter is known only at the end, so the fix relies on the first reading.
    if (fixing?.trailingColumns) {
      const field = width - fixing.trailingColumns;
      return {
        violations,
        record: (record) => void (record.fieldCount === width && reportFrom(record, field, record.number > 1)),
      };
    }
    return {
      violations,
      firstRecord(first, columnCount) {
        if (columnCount < width) reportFrom(first, columnCount, false);
      },
      end({ trailingColumns, hasEmptyLastField }) {
        if (trailingColumns === 0 && hasEmptyLastField) limitFixes('unsafe');
      },
    };
  },
});
