import type { Rule } from '../../rules/rule';
import { refuse } from './refusal';

/** The build takes these from the real rules. */
declare const VALUE_RULE_FACTS: Pick<Rule, 'name' | 'parent' | 'specRule' | 'severity'>[];

/** The rules keep their names and levels, so that one which is turned off is no error. */
export const VALUE_RULES: readonly Rule[] = VALUE_RULE_FACTS.map((facts) => ({
  ...facts,
  summary: '',
  details: '',
  create: ({ isNamed }) =>
    refuse(isNamed ? 'rules' : 'preset', `the rule ${facts.name}, and the other value rules of the preset thorough`),
}));
