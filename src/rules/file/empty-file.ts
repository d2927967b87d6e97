import { defineRule, errorInExport } from '../rule';

export const emptyFile = defineRule({
  name: 'empty-file',
  severity: 'warn',
  summary: 'A file should hold at least one record.',
  details: 'An empty file is more often a failed export than an empty table, which would still have its header.',
  examples: { bad: '', good: 'id,name\n' },
  scope: 'file',
  // As a warning, it would let an empty export replace an earlier one.
  levelInExport: errorInExport,
  create: ({ reportAt }) => ({
    end({ recordCount, hasUnreadPart, wasStopped }) {
      if (recordCount > 0 || hasUnreadPart || wasStopped) return;
      reportAt('file', {
        describe: () => ({ message: 'This file has no records.', help: 'Did the export or the download fail?' }),
      });
    },
  }),
});
