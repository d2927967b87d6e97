import type { LintOptions } from '../options/table';
import { PRESETS } from '../rules/presets';

/** The value rules are set by level and not by preset, so that they can be on under any preset. */
export function withValueRules(options: LintOptions, areOn: boolean): LintOptions {
  return { ...options, rules: areOn ? PRESETS.thorough.levels : undefined };
}

export function hasValueRules({ rules }: LintOptions): boolean {
  return rules !== undefined;
}
