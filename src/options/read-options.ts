import { OptionError } from '../common/option-error';
import { anything, type Check, checkOptions } from './checks';
import type { Option, OptionTable } from './option';
import { BadValue, type Origin } from './values';

/** Lets a table's options through `checkOptions`, since `readOptions` checks their values. */
export function keysOf(table: object): Record<string, Check> {
  return Object.fromEntries(Object.keys(table).map((name) => [name, anything]));
}

/** The table's options that are in `given`, each in its standard form. Throws an `OptionError` for a bad value. */
export function readOptions<Options>(table: OptionTable<Options>, given: object, origin: Origin): Options {
  const options: Record<string, unknown> = {};
  for (const [name, { type }] of Object.entries<Option<unknown>>(table)) {
    const value = (given as Record<string, unknown>)[name];
    try {
      if (value !== undefined) options[name] = type.read(value, origin);
    } catch (error) {
      throw error instanceof BadValue ? new OptionError(name, error.message) : error;
    }
  }
  return options as Options;
}

/** Reads the options of a library function, which may have more than the table's. An unknown one is refused. */
export function readLibraryOptions<Options>(
  table: OptionTable<Options>,
  given: object,
  extraChecks: Record<string, Check>,
): Options {
  checkOptions(given, { ...keysOf(table), ...extraChecks });
  return readOptions(table, given, 'library');
}
