import { defineRule, reportEach } from '../rule';

export const mergeConflict = defineRule({
  name: 'merge-conflict',
  severity: 'error',
  summary: 'A file must hold no git conflict block.',
  details: 'The lines inside the block are not checked, and the file is never fixed while it has one.',
  examples: { bad: 'id,item\n<<<<<<< ours\n1,brush\n=======\n1,broom\n>>>>>>> theirs\n', good: 'id,item\n1,broom\n' },
  // The records in a conflict are not read, so an export that passed over it would lose them.
  levelInExport: () => 'error',
  create: reportEach('merge-conflict', () => ({
    message: 'An unresolved merge conflict starts here.',
    help: 'Keep the records that you want, and remove the three marker lines.',
  })),
});
