import { lint } from '../lint/lint';
import type { AsArgument, LintOptions } from '../options/table';
import type { PluginRule } from '../plugins/contract';
import { fix } from './fix';

export interface RuleTest {
  /** Each finding of the rule, as `line:column message`. */
  findings: string[];
  /** The text after all fixes, the unsafe ones included. */
  fixed: string;
}

/** Runs a plugin's rule on a text, for use with any test runner. */
export function testRule(rule: PluginRule, text: string, options: AsArgument<LintOptions> = {}): RuleTest {
  const withRule = { maxFindings: 0, ...options, plugins: [rule] };
  const { findings } = lint(text, withRule);
  // The rule does not hear a broken record, so a test that expects no finding would pass for the wrong reason.
  const fault = findings.find((each) => each.rule !== rule.name && each.severity === 'error');
  if (fault) throw new Error(`The text of the test has another error on line ${fault.line}: ${fault.message}`);
  return {
    findings: findings.flatMap((each) =>
      each.rule === rule.name ? `${each.line}:${each.column} ${each.message}` : [],
    ),
    fixed: fix(text, { ...withRule, unsafe: true }).output,
  };
}
