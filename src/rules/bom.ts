import { defineRule, NOWHERE, startOf } from './rule';

export const bom = defineRule({
  name: 'bom',
  specRule: null,
  severity: 'off',
  summary: 'A file should not start with a byte-order mark.',
  details:
    "Excel needs the mark to recognise UTF-8, but other programs make it part of the first column's name. " +
    'The fix removes it from UTF-8. UTF-16 keeps it, because it tells the byte order.',
  examples: { bad: '\xef\xbb\xbfid,name\n1,ash\n', good: 'id,name\n1,ash\n' },
  check: { on: 'first-line', find: (record, file) => (file.encoding.hasBom ? [startOf(record)] : NOWHERE) },
  describe: () => ({ message: 'The file starts with a byte-order mark.', help: 'Save it as UTF-8 without one.' }),
  fixer: {
    safety: 'safe',
    safetyOf: ({ file }) => (file.encoding.name === 'utf-8' ? 'safe' : null),
    make: 'remove-bom',
  },
});
