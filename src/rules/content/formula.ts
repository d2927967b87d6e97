import type { RawRecord } from '../../parser/record';
import { isFormula } from '../../values/formula';
import { defineRule } from '../rule';

function holdsFormula(record: RawRecord, field: number): boolean {
  const first = record.bytes[record.contentStart(field)];
  return (first < 0x30 || first === 0x3d || first === 0x40) && isFormula(record.value(field));
}

export const formula = defineRule({
  name: 'formula',
  severity: 'off',
  summary: 'A value should not start like a spreadsheet formula.',
  details: 'Spreadsheets run a value that starts with =, +, - or @, quoted or not. Numbers are exempt.',
  examples: { bad: 'id,note\n1,=SUM(A1)\n', good: "id,note\n1,'=SUM(A1)\n" },
  create: ({ report }) => ({
    record(record) {
      for (let field = 0; field < record.fieldCount; field++) {
        if (!holdsFormula(record, field)) continue;
        report(record, record.fieldSpan(field), {
          describe: (column) => ({
            message: `A spreadsheet would run this value${column} as a formula.`,
            help: 'Put an apostrophe before it to keep it as text.',
          }),
        });
      }
    },
  }),
});
