import { quoted } from '../common/visible-text';
import type { PluginRule } from '../plugins/contract';
import { BadValue, refuse, type ValueType } from './values';

/** The slash keeps a plugin's rule apart from any that a later release may add. */
export const PLUGIN_RULE_NAME = /^@?[a-z][\w.-]*\/[\w.-]+$/i;

function checkRule(given: unknown, index: number, all: unknown[]): void {
  const { name, summary, details = '', create } = (given ?? {}) as Partial<PluginRule>;
  if (typeof name !== 'string' || !PLUGIN_RULE_NAME.test(name))
    throw new BadValue(`rule ${index + 1} needs a name with a prefix and a slash, such as "shop/pairs".`);
  if (typeof summary !== 'string' || typeof details !== 'string' || typeof create !== 'function')
    throw new BadValue(`the rule ${quoted(name)} needs a summary, which is a string, and a function named create.`);
  if (all.findIndex((other) => (other as PluginRule).name === name) < index)
    throw new BadValue(`two rules have the name ${quoted(name)}.`);
}

export const PLUGINS: ValueType<readonly PluginRule[]> = {
  read(given, origin) {
    if (origin === 'config')
      throw new BadValue('a config runs no code. Name the file with --plugin on the command line.');
    if (!Array.isArray(given)) return refuse('a list of rules', given);
    given.forEach(checkRule);
    return given;
  },
  isRepeatable: true,
  jsonSchema: { not: {} },
};
