import { advice } from '../../common/advice';
import { quoted } from '../../common/visible-text';
import { defineRule } from '../rule';

export const duplicateHeader = defineRule({
  name: 'duplicate-header',
  severity: 'warn',
  summary: 'No two columns should have the same name.',
  details: 'Programs that read by name keep one of them and lose the other.',
  examples: { bad: 'id,qty,qty\n1,4,5\n', good: 'id,qty,spare\n1,4,5\n' },
  create: ({ report }) => ({
    header(header) {
      const firstUses = new Map<string, number>();
      header.values().forEach((name, field) => {
        const firstUse = firstUses.get(name);
        if (firstUse === undefined) return void (name.trim() !== '' && firstUses.set(name, field + 1));
        report(header, header.fieldSpan(field), {
          describe: () => ({
            message: `The name ${quoted(name)} is already that of column ${firstUse}.`,
            help: advice`Rename one of them. If this line is data, use ${{ header: false }}.`,
          }),
        });
      });
    },
  }),
});
