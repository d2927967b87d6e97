import { safe } from '../helpers/edits';
import { defineRule, offInExport, reportEach } from '../rule';

export const bom = defineRule({
  name: 'bom',
  severity: 'off',
  summary: 'A file should not start with a byte-order mark.',
  details:
    "Excel needs the mark to recognise UTF-8, but other programs make it part of the first column's name. " +
    'The fix removes it from UTF-8. UTF-16 keeps it, because it tells the byte order.',
  examples: { bad: '\xef\xbb\xbfid,name\n1,ash\n', good: 'id,name\n1,ash\n' },
  fix: 'safe',
  scope: 'file',
  levelInExport: offInExport,
  create: reportEach(
    'bom',
    () => ({ message: 'The file starts with a byte-order mark.', help: 'Save it as UTF-8 without one.' }),
    ({ table }) => (table.encoding.name === 'utf-8' ? safe('remove-bom') : undefined),
  ),
});
