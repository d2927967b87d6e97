import { defineRule } from '../rule';

export const missingTabs = defineRule({
  name: 'missing-tabs',
  severity: 'warn',
  summary: 'A TSV file should not have spaces in place of its tabs.',
  details:
    'An editor or a copy from a terminal turns tabs into spaces, and readers then see one column. ' +
    'It is reported where a .tsv file, or one that is read with tabs, has none, and its lines have the same number of words. ' +
    'A schema of one field says that one column is meant.',
  examples: {
    bad: 'id name\n1 ash\n2 elm\n',
    good: 'id\tname\n1\tash\n2\telm\n',
    options: { fileName: 'trees.tsv' },
  },
  create: ({ table: { spacedColumns, fileType }, reportAt }) => ({
    end() {
      if (spacedColumns === 0 || fileType) return;
      reportAt('file', {
        describe: () => ({
          message: `This file has no tabs, so a TSV reader sees one column. Its spaces seem to separate ${spacedColumns} columns.`,
          help: 'Did an editor turn the tabs into spaces? Put them back. If one column is meant, turn this rule off.',
        }),
      });
    },
  }),
});
