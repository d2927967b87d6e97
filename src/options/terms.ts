import type { OptionEntry, Terms } from '../common/advice';
import { safeJson } from '../common/visible-text';
import { listed } from '../common/wording';
import { flagOf } from './option';
import { ALL_OPTIONS } from './command-table';

/** A flag's value as a POSIX shell takes it. */
function argumentOf(value: string): string {
  if (value === '\t') return 'tab';
  if (/^\w[\w-]*$/.test(value)) return value;
  if (value.length === 1 && value < ' ') return `'\\x${value.charCodeAt(0).toString(16).padStart(2, '0')}'`;
  return value.includes("'") ? `"${value}"` : `'${value}'`;
}

function asFlag([name, value]: OptionEntry): string {
  const flag = flagOf(name, ALL_OPTIONS[name]);
  if (value === false) return flag.replace('--', '--no-');
  return value === true || value === undefined ? flag : `${flag} ${argumentOf(String(value ?? 'none'))}`;
}

function asKeys(entries: OptionEntry[], quote: string): string {
  const keys = entries.map(
    ([name, value]) => quote + name + quote + (value === undefined ? '' : `: ${safeJson(value)}`),
  );
  return `the option${keys.length > 1 ? 's' : ''} ${listed(keys, 'and')}`;
}

const exportFlags = (entries: OptionEntry[]): string => ['--export FILE', ...entries.map(asFlag)].join(' ');

export const LIBRARY_TERMS: Terms = {
  options: (entries) => asKeys(entries, ''),
  fix: 'call fix()',
  export: (entries) => `call exportStream()${entries.length > 0 ? ` with ${asKeys(entries, '')}` : ''}`,
};

export const COMMAND_TERMS: Terms = {
  options: (entries) => entries.map(asFlag).join(' '),
  fix: 'run --fix',
  export: (entries) => `run ${exportFlags(entries)}`,
  hasShell: true,
};

export const EDITOR_TERMS: Terms = {
  options: (entries) => `${asKeys(entries, '"')} in the config`,
  fix: 'apply the quick fix',
  export: (entries) => `run csv-lint ${exportFlags(entries)}`,
};

/** An option that the page has no control for can only be given to the command. */
function asSetting([name]: OptionEntry): string {
  const label = ALL_OPTIONS[name].control?.label;
  return label ? `the setting “${label}”` : `the option ${name} of the csv-lint command`;
}

export const PAGE_TERMS: Terms = {
  options: (entries) => listed(entries.map(asSetting), 'and'),
  fix: 'accept the fix',
  export: (entries) => (entries.length > 0 ? EDITOR_TERMS.export(entries) : 'download the clean export'),
};
