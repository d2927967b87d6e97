import { hasBytesAt } from '../../common/bytes';
import type { Step } from '../../parser/guess/align';
import type { RawRecord } from '../../parser/record';
import { unescaped } from '../../parser/unescape';
import type { Table } from '../../table/table';
import { replace, unsafe } from '../helpers/edits';
import type { Change } from '../report';
import { defineRule } from '../rule';
import { describeStep } from '../helpers/width-faults';

/** What the lost line break must replace: nothing inside a field, or the delimiter before one. */
function rangeOf(record: RawRecord, { field, cutAt }: Step): [start: number, end: number] {
  return cutAt === undefined ? [record.fieldEnd(field - 1), record.fieldStart(field)] : [cutAt, cutAt];
}

/** The value of one of the two parts of a field. */
function valueOf(record: RawRecord, start: number, end: number): string {
  const { quote, syntax } = record.scanner;
  const inset = start < end && quote.length > 0 && hasBytesAt(record.bytes, start, quote) ? quote.length : 0;
  return unescaped(record.text(start + inset, end - inset), syntax, inset > 0);
}

function addLineBreaks(record: RawRecord, table: Table, steps: Step[]): Change {
  const records: string[][] = [[]];
  for (let field = 0, next = 0; field < record.fieldCount; field++) {
    const step = steps[next]?.field === field ? steps[next++] : undefined;
    const { cutAt } = step ?? {};
    if (cutAt !== undefined) records[records.length - 1].push(valueOf(record, record.fieldStart(field), cutAt));
    if (step) records.push([]);
    records[records.length - 1].push(
      cutAt === undefined ? record.value(field) : valueOf(record, cutAt, record.fieldEnd(field)),
    );
  }
  const breaks = steps.map((step) => replace(...rangeOf(record, step), table.layout.lineEnding));
  return { edits: breaks.map((edit) => ({ ...edit, startsRecord: true })), records };
}

export const joinedRecords = defineRule({
  name: 'joined-records',
  parent: 'field-count',
  specRule: 1,
  severity: 'error',
  summary: 'Each record must have a line of its own.',
  details:
    'Appending to a file that has no final line break puts two records on one line. ' +
    'The fix adds the break, if the other records show where it belongs.',
  examples: {
    bad: 'day,site,rain\n1,north,dry\n2,south,wet3,north,dry\n4,south,wet\n',
    good: 'day,site,rain\n1,north,dry\n2,south,wet\n3,north,dry\n4,south,wet\n',
  },
  fix: 'unsafe',
  create: ({ table, report }) => ({
    violations: {
      'joined-records'(record) {
        const { steps = [], isClear } = record.alignment() ?? {};
        const [first] = steps;
        const [start, end] =
          isClear || first.cutAt === undefined
            ? rangeOf(record, first)
            : [record.fieldStart(first.field), record.fieldEnd(first.field)];
        report(
          record,
          { start, end, field: table.layout.width - 1 },
          {
            describe: () => describeStep(record, table, first),
            fix: isClear ? unsafe(() => addLineBreaks(record, table, steps)) : undefined,
          },
        );
      },
    },
  }),
});
