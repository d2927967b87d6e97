import { defineRule } from '../rule';

/** This rule gives checks their name and their usual level. `src/checks` makes a rule of its own from each check. */
export const check = defineRule({
  name: 'check',
  specRule: null,
  severity: 'error',
  summary: 'A check that you wrote must hold.',
  details:
    'A check is an expression as in an SQL CHECK, given with --check or under "checks" in a config. It fails if it is false, or if a value cannot take part in it. An empty value is NULL, and a check that comes out NULL passes.',
  examples: {
    bad: 'qty,price,total\n2,4.00,9.00\n',
    good: 'qty,price,total\n2,4.00,8.00\n',
    options: { checks: ['qty * price = total'] },
  },
  create: () => ({}),
});
