import { quoted } from '../common/visible-text';
import type { RawRecord } from '../parser/record';
import { defineRule, inFields } from './rule';

const firstUses = new WeakMap<RawRecord, Map<string, number>>();

export const duplicateHeader = defineRule({
  name: 'duplicate-header',
  specRule: null,
  severity: 'warn',
  summary: 'No two columns should have the same name.',
  details: 'Programs that read by name keep one of them and lose the other.',
  examples: { bad: 'id,qty,qty\n1,4,5\n', good: 'id,qty,spare\n1,4,5\n' },
  check: {
    on: 'header',
    find(record) {
      const firstUse = new Map<string, number>();
      firstUses.set(record, firstUse);
      return inFields(record, (field) => {
        const name = record.value(field);
        if (firstUse.has(name)) return record.fieldSpan(field);
        if (name.trim() !== '') firstUse.set(name, field + 1);
        return undefined;
      });
    },
  },
  describe: ({ record, field }) => ({
    message: `The name ${quoted(record.value(field))} is already that of column ${firstUses.get(record)?.get(record.value(field))}.`,
    help: 'Rename one of them. If this line is data, pass --no-header.',
  }),
});
