import { didYouMean } from '../common/nearest';
import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';
import { REGISTRY, RULES_BY_NAME } from '../rules/registry';
import type { Level, Rule } from '../rules/rule';
import { SPEC_RULES } from '../rules/spec';
import { shown } from './checks';
import { PLUGIN_RULE_NAME } from './plugins';
import { BadValue, oneOf, type Origin, refuse, type ValueType } from './values';

export const LEVEL: ValueType<Level> = oneOf<Level>(['off', 'warn', 'error'], { warning: 'warn' });

export function isSpecNumber(key: string): boolean {
  return /^[1-9]\d?$/.test(key) && Number(key) <= SPEC_RULES.length;
}

export function unknownRule(key: string, rules: readonly Rule[] = REGISTRY): string {
  const names = rules.map(({ name }) => name);
  const hint = /^\d+$/.test(key)
    ? ` The spec's rules are 1 to ${SPEC_RULES.length}.`
    : didYouMean(key, names) || (PLUGIN_RULE_NAME.test(key) ? ' Its plugin is not loaded.' : '');
  return `there is no rule ${quoted(key)}.${hint}`;
}

function splitFlag(text: string): [string, string] {
  const [, key, level] = /^([^=]+)=(.*)$/s.exec(text) ?? refuse('NAME=off, NAME=warn or NAME=error', text);
  return [key, level];
}

function entriesOf(given: unknown, origin: Origin): [string, unknown][] {
  if (origin === 'flag') return (given as string[]).map(splitFlag);
  if (isPlainObject(given)) return Object.entries(given);
  throw new BadValue(`must map rule names to off, warn or error, not be ${shown(given)}.`);
}

function readLevel(key: string, level: unknown, origin: Origin): Level {
  // The name of a plugin's rule is checked with the settings, when the plugins are known.
  if (!RULES_BY_NAME.has(key) && !isSpecNumber(key) && !PLUGIN_RULE_NAME.test(key))
    throw new BadValue(unknownRule(key));
  try {
    return LEVEL.read(level, origin);
  } catch (error) {
    throw new BadValue(`the level of ${key} ${(error as BadValue).message}`);
  }
}

export const RULE_LEVELS: ValueType<Record<string, Level>> = {
  read: (given, origin) =>
    Object.fromEntries(entriesOf(given, origin).map(([key, level]) => [key, readLevel(key, level, origin)])),
  isRepeatable: true,
  // A getter, because only the script that writes the config's JSON Schema needs this.
  get jsonSchema() {
    const properties = [
      ...[...RULES_BY_NAME].map(([name, { summary }]) => [name, { description: summary }]),
      ...SPEC_RULES.map(({ statement }, index) => [index + 1, { description: statement }]),
    ];
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      patternProperties: { '/': { description: "A plugin's rule." } },
      additionalProperties: false,
      allOf: [{ additionalProperties: LEVEL.jsonSchema }],
    };
  },
};
