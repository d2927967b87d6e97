import { didYouMean } from '../common/nearest';
import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';
import type { Preset } from '../rules/presets';
import { REGISTRY, RULES_BY_NAME } from '../rules/registry';
import type { Level, Rule } from '../rules/rule';
import { SPEC_RULES } from '../rules/spec';
import { oneOf, shown } from './option-checks';

const LEVELS: readonly Level[] = ['off', 'warn', 'error'];

export function isSpecNumber(key: string): boolean {
  return /^[1-9]\d?$/.test(key) && Number(key) <= SPEC_RULES.length;
}

export function unknownRule(key: string): string {
  const hint = /^\d+$/.test(key)
    ? ` The spec's rules are 1 to ${SPEC_RULES.length}.`
    : didYouMean(key, RULES_BY_NAME.keys());
  return `there is no rule ${quoted(key)}.${hint}`;
}

export function checkRuleLevels(levels: unknown): string | undefined {
  if (!isPlainObject(levels)) return `must map rule names to off, warn or error, not be ${shown(levels)}.`;
  for (const [key, level] of Object.entries(levels)) {
    if (!RULES_BY_NAME.has(key) && !isSpecNumber(key)) return unknownRule(key);
    const reason = oneOf(LEVELS)(level);
    if (reason) return `the level of ${key} ${reason}`;
  }
  return undefined;
}

/** The level of each rule that is on. A rule's name wins over its spec number, and both over the preset. */
export function resolveLevels(
  preset: Preset,
  given: Record<string, Level>,
  wantsLineEnding: boolean,
): Map<string, Level> {
  const levelOf = ({ name, specRule, severity }: Rule): Level =>
    given[name] ??
    given[String(specRule)] ??
    (wantsLineEnding && name === 'line-ending' ? 'error' : (preset.levels[name] ?? severity));
  const levels = new Map(
    REGISTRY.map((rule) => [rule.name, levelOf(rule)] as const).filter(([, level]) => level !== 'off'),
  );
  if (levels.has('line-ending')) levels.delete('mixed-line-endings');
  // A file that was not read to its end must not pass.
  levels.set('record-too-large', 'error');
  return levels;
}
