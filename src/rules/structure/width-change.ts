import { advice } from '../../common/advice';
import { counted } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { otherCauseOfWidth } from '../helpers/cause-hints';
import { expectedWidth } from '../helpers/slip-wording';
import { readingOf } from '../helpers/width-faults';
import { defineRule } from '../rule';

/** Whether its surplus is best read as values of a column that the header lacks. */
function mayHaveNewColumn(record: RawRecord): boolean {
  return (
    record.reading()?.slips.some(({ kind }) => kind === 'extra' || kind === 'trailing' || kind === 'joined') ?? true
  );
}

export const widthChange = defineRule({
  name: 'width-change',
  parent: 'field-count',
  specRule: 4,
  severity: 'error',
  summary: 'The number of fields must not change partway through the file.',
  details:
    'Five or more records in a row with the same wrong width are one finding. It is what a column that was added or ' +
    'dropped leaves. Each record is fixed as by field-count, unless the run may have a new column.',
  examples: {
    bad: 'id,tree,note\n1,ash,dry\n2,elm,\n3,oak\n4,fir\n5,yew\n6,box\n7,bay\n',
    good: 'id,tree,note\n1,ash,dry\n2,elm,\n3,oak,\n4,fir,\n5,yew,\n6,box,\n7,bay,\n',
  },
  fix: 'unsafe',
  create({ table, settings, fixing, report, wantsDetail }) {
    let isFixable = false;
    return {
      violations: {
        'width-change'(record, span) {
          const fault = { ...span, record, table };
          const isWanted = span.continues ? fixing !== undefined && isFixable : wantsDetail();
          const cause = isWanted ? otherCauseOfWidth(fault, settings) : undefined;
          if (!span.continues) isFixable = !isWanted || (!cause && !mayHaveNewColumn(record));
          const reading = isWanted && isFixable && !cause && !mayHaveNewColumn(record) ? readingOf(fault) : undefined;
          const change = record.fieldCount > table.layout.width ? 'added' : 'dropped';
          const first = reading?.describe();
          report(record, reading?.span ?? span, {
            describe: () => ({
              message: `From here on, five or more records in a row have ${counted(record.fieldCount, 'field')}, but ${expectedWidth(table)}.`,
              help: first
                ? advice`${first.message} ${first.help}`
                : `Was a column ${change}? Give all records the same columns, or split the file here.`,
              ...cause,
            }),
            // A later record of the run may have a fix, although this one has none.
            fix: reading?.fix ?? (isFixable && !span.continues ? 'unknown' : undefined),
          });
        },
      },
    };
  },
});
