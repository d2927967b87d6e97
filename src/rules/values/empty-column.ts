import { withSeparators, type Wording } from '../../common/wording';
import { Form } from '../../values/forms';
import type { Column } from './helpers/column';
import { isOptionalName } from './helpers/column-names';
import { defineValueRule } from './helpers/value-check';

/** In fewer records, a column that is seldom filled is often empty by chance. */
const LEAST_RECORDS = 10;

/** The same, for a column whose name says that it is seldom filled, such as "notes". */
const LEAST_RECORDS_IF_OPTIONAL = 200;

const EXAMPLE_IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/**
 * The only column with a name that is mostly empty, if there are enough records to judge it. A config that lists the
 * rules of an older `thorough` does not name this rule, and gets only this column.
 */
function loneSparseColumn(columns: readonly Column[], recordCount: number): Column[] {
  const sparse = columns.filter((column) => column.name?.trim() && column.count([Form.Empty]) > recordCount / 2);
  const leastRecords = isOptionalName(sparse[0]?.name) ? LEAST_RECORDS_IF_OPTIONAL : LEAST_RECORDS;
  return sparse.length === 1 && recordCount >= leastRecords ? sparse : [];
}

export const emptyColumn = defineValueRule({
  name: 'empty-column',
  summary: 'A column should not be empty in every record.',
  details:
    'An export that lost a column often leaves its name. Most empty columns are optional ones, so no preset has this rule.',
  examples: {
    bad: `id,price\n${EXAMPLE_IDS.join(',\n')},\n`,
    good: `id,price\n${EXAMPLE_IDS.join(',4.50\n')},4.50\n`,
  },
  // The finding points at the column's name, but is about its values.
  yields: false,
  check: (context, survey) => ({
    end() {
      const { header } = context.table;
      const { columns, recordCount } = survey;
      const isEmpty = (column: Column): boolean => recordCount > 0 && column.count([Form.Empty]) === recordCount;
      for (const column of (context.isNamed ? columns : loneSparseColumn(columns, recordCount)).filter(isEmpty)) {
        const describe = (): Wording => ({
          message: `Column ${column.label} is empty in ${recordCount === 1 ? 'the only record' : `all ${withSeparators(recordCount)} records`}.`,
          help: 'Did the export lose its values? If it is not needed, remove the column.',
        });
        const report = { describe, subject: column.name ?? `${column.field + 1}` };
        if (header && column.field < header.fieldCount) context.report(header, header.fieldSpan(column.field), report);
        else context.reportAt('file', report);
      }
    },
  }),
});
