import { OptionError } from '../common/option-error';
import { unknownRule } from '../options/rule-levels';
import { type Preset, spelledOutThorough } from '../rules/presets';
import type { Level, Rule } from '../rules/rule';

/** The level of each rule that is on. A rule's name wins, then its parent's, then its spec number, then the preset. */
export function resolveLevels(
  rules: readonly Rule[],
  preset: Preset,
  given: Record<string, Level | undefined>,
  wantsLineEnding: boolean,
): Map<string, Level> {
  const names = rules.map(({ name }) => name);
  // A level for a rule that does not run would let the user think that it had passed.
  const missing = Object.keys(given).find((key) => key.includes('/') && given[key] !== 'off' && !names.includes(key));
  if (missing) throw new OptionError('rules', unknownRule(missing, rules));
  const levelOf = ({ name, parent = name, specRule, severity }: Rule): Level =>
    given[name] ??
    given[parent] ??
    given[String(specRule)] ??
    (wantsLineEnding && name === 'line-ending' ? 'error' : (preset.levels[name] ?? preset.levels[parent] ?? severity));
  const levels = new Map(
    rules.map((rule) => [rule.name, levelOf(rule)] as const).filter(([, level]) => level !== 'off'),
  );
  if (levels.has('line-ending')) levels.delete('mixed-line-endings');
  // A file that was not read to its end must not pass.
  for (const { name, leavesUnread } of rules) if (leavesUnread === 'rest') levels.set(name, 'error');
  return levels;
}

/** The rules that the user names. If the user lists all levels of the preset `thorough`, its rules do not count as named. */
export function namedRules(given: Record<string, Level | undefined>): Set<string> {
  const ofPreset = spelledOutThorough(given);
  return new Set(Object.keys(given).filter((name) => given[name] && !ofPreset.includes(name)));
}
