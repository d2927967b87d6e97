import type { ValueType } from './values';

/** The heading under which `--help-all` lists a flag. */
export type FlagGroup = 'reading' | 'rules' | 'output' | 'failing' | 'exporting' | 'information';

/** A control of the page's form. While it is empty, the option is not given, and `whenEmpty` is shown. */
export type Control<Value> = { label: string; whenEmpty: string } & (
  | { kind: 'select'; choices: Record<string, Value> }
  | { kind: 'text'; suggestions?: readonly string[] }
  | { kind: 'number' | 'json' | 'lines' }
);

/** One row of the table of options. */
export interface Option<Value> {
  type: ValueType<Value>;
  /** For `--help-all` and for the config's JSON Schema. */
  help: string;
  /** A flag without an argument is a switch. With `helpWhenOff`, which a switch must have, it also gets a `--no-` form. */
  flag?: { group: FlagGroup; short?: string; name?: string } & (
    { argument: string; helpWhenOff?: string } | { argument?: undefined; helpWhenOff: string }
  );
  control?: Control<Value>;
}

/** A row for each key of `Options` and for no other, each with a value of that key's type. */
export type OptionTable<Options> = { [Name in keyof Required<Options>]: Option<Exclude<Options[Name], undefined>> };

/** The flag that sets an option: its name in kebab-case, unless its row gives another. */
export function flagOf(name: string, option?: Option<unknown>): string {
  return `--${option?.flag?.name ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
