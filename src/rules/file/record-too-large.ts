import { advice } from '../../common/advice';
import { counted, type Wording } from '../../common/wording';
import { MAX_FIELDS } from '../../parser/syntax';
import { defineRule, reportEach } from '../rule';

function describe(field: number, maxRecordSize: number): Wording {
  const hasTooManyFields = field === MAX_FIELDS;
  const limit = hasTooManyFields ? counted(MAX_FIELDS, 'field') : counted(maxRecordSize, 'byte');
  return {
    message: `This record has more than ${limit}. The rest of the file was not read.`,
    help: advice`If records end in something other than a line break, use ${{ recordSeparator: undefined }}.${hasTooManyFields ? '' : advice` Or raise ${{ maxRecordSize: undefined }}.`}`,
  };
}

export const recordTooLarge = defineRule({
  name: 'record-too-large',
  severity: 'error',
  summary: 'A record may have 64 MiB and a million fields.',
  details: 'Reading stops there, so this rule cannot be turned off. --max-record-size changes the size.',
  examples: { bad: 'id,note\n1,far too long a note\n', good: 'id,note\n1,short\n', options: { maxRecordSize: 16 } },
  leavesUnread: 'rest',
  create: (context) =>
    reportEach('record-too-large', ({ field }) => describe(field, context.settings.maxRecordSize))(context),
});
