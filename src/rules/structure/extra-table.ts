import type { Description } from '../report';
import { defineRule, reportEach } from '../rule';

const describe = (): Description => ({
  message: 'Another table starts here, with a header of its own.',
  help: 'A CSV file holds one table. Give each table a file of its own.',
});

export const extraTable = defineRule({
  name: 'extra-table',
  parent: 'field-count',
  specRule: 4,
  severity: 'error',
  summary: 'A file must hold only one table.',
  details:
    'A further table has its own header, and either another width or a blank line above it. ' +
    'Its records are not checked, and there is no fix.',
  examples: {
    bad: 'id,name,qty\n1,ash,4\n2,elm,5\n\ncity,people\nOslo,700\nRome,2800\n',
    good: 'id,name,qty\n1,ash,4\n2,elm,5\n',
  },
  scope: 'section',
  create: reportEach('extra-table', describe),
});
