import { removeLine, unsafe } from '../helpers/edits';
import { defineRule, reportEach } from '../rule';

export const repeatedHeader = defineRule({
  name: 'repeated-header',
  specRule: null,
  severity: 'warn',
  summary: 'The header should not come again among the records.',
  details: 'It is what joining files with cat leaves behind. The fix removes the copy.',
  examples: { bad: 'id,name\n1,ash\nid,name\n2,elm\n', good: 'id,name\n1,ash\n2,elm\n' },
  fix: 'unsafe',
  create: reportEach(
    'repeated-header',
    () => ({ message: 'This record repeats the header.', help: 'Were several files joined? Remove this line.' }),
    ({ record }) => unsafe(() => removeLine(record)),
  ),
});
