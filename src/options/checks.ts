import { didYouMean } from '../common/nearest';
import { OptionError } from '../common/option-error';
import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';

/** Returns what is wrong with an option's value, if anything. */
export type Check = (value: unknown) => string | undefined;

export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'a list';
  return value !== null && ['object', 'function'].includes(typeof value)
    ? `${typeof value === 'object' ? 'an' : 'a'} ${typeof value}`
    : String(value);
}

export function expecting(expected: string, test: (value: unknown) => boolean): Check {
  return (value) => (test(value) ? undefined : `must be ${expected}, not ${shown(value)}.`);
}

export const aBoolean: Check = expecting('true or false', (value) => typeof value === 'boolean');

export const aFunction: Check = expecting('a function', (value) => typeof value === 'function');

export const anything: Check = () => undefined;

/** Throws an `OptionError` for the first option that is unknown or fails its check. `undefined` means not given. */
export function checkOptions(options: unknown, checks: Record<string, Check>): void {
  if (!isPlainObject(options)) throw new OptionError('options', `must be an object, not ${shown(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name))
      throw new OptionError(name, `unknown option.${didYouMean(name, Object.keys(checks))}`);
    const reason = value === undefined ? undefined : checks[name](value);
    if (reason) throw new OptionError(name, reason);
  }
}
