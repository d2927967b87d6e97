import { counted, withSeparators } from '../../common/wording';
import { defineRule, reportEach } from '../rule';

export const truncatedRecord = defineRule({
  name: 'truncated-record',
  parent: 'field-count',
  specRule: 4,
  severity: 'error',
  summary: 'The file must not end in the middle of a record.',
  details:
    'A last record that is short and has no line break is what a broken download or a full disk leaves. ' +
    'There is no fix, since adding fields would hide the loss.',
  examples: { bad: 'id,name,qty\n1,ash,4\n2,el', good: 'id,name,qty\n1,ash,4\n2,elm,5\n' },
  create: reportEach('truncated-record', ({ record, table }) => ({
    message: `The file ends in the middle of this record, after ${withSeparators(record.fieldCount)} of its ${counted(table.layout.width, 'field')}.`,
    help: 'Was it cut off? More records may be missing, so export or download it again.',
  })),
});
