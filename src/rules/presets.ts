import type { RuleName } from './registry';
import type { Level } from './rule';
import { VALUE_RULES } from './values';

export type PresetName = 'recommended' | 'thorough' | 'csv-spec' | 'rfc4180';

export interface Preset {
  /** What differs from each rule's own level. */
  levels: Record<string, Level>;
  delimiter?: string;
}

const STRICT_WRITING: Record<string, Level> = { 'line-ending': 'error', 'space-around-quotes': 'error' };

/** These are off by default, and warnings in `thorough`. An empty column is nearly always known to the file's owner. */
const THOROUGH_RULES: readonly RuleName[] = [
  'padded-footer',
  ...VALUE_RULES.map(({ name }) => name).filter((name) => name !== 'empty-column'),
];

/** A list of the preset's rules in an older config lacks these, and has `empty-column`. */
const NEWER_THOROUGH_RULES: readonly RuleName[] = ['utf-7-text', 'mixed-digit-grouping', 'broken-email', 'stray-text'];

/** Which of the given levels spell out `thorough`, as it is now or as a release had it. It is empty if they do not. */
export function spelledOutThorough(given: Record<string, Level | undefined>): readonly string[] {
  const isListed = (name: RuleName): boolean => given[name] === 'warn';
  if (THOROUGH_RULES.every(isListed)) return THOROUGH_RULES;
  const released: RuleName[] = [
    ...THOROUGH_RULES.filter((name) => !NEWER_THOROUGH_RULES.includes(name)),
    'empty-column',
  ];
  return released.every(isListed) ? released : [];
}

export const PRESETS: Record<PresetName, Preset> = {
  recommended: { levels: {} },
  thorough: { levels: Object.fromEntries(THOROUGH_RULES.map((name) => [name, 'warn'])) },
  'csv-spec': { levels: { ...STRICT_WRITING, 'unnecessary-quotes': 'warn' } },
  rfc4180: { levels: { ...STRICT_WRITING, 'missing-final-newline': 'off' }, delimiter: ',' },
};
