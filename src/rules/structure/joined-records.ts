import { repairOf } from '../helpers/repair';
import { describeSlip } from '../helpers/slip-wording';
import { defineRule } from '../rule';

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
      'joined-records'(record, span) {
        const fault = { ...span, record, table };
        const reading = record.reading();
        const slip = reading?.slips.find(({ kind }) => kind === 'joined');
        if (!reading || !slip) return;
        const place = reading.isClear
          ? slip
          : { ...record.fieldSpan(record.fieldAt(slip.start - 1)), field: slip.field };
        report(record, place, { describe: () => describeSlip(fault, reading, slip), fix: repairOf(fault) });
      },
    },
  }),
});
