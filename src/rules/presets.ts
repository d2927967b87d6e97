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

/** These are off by default, and warnings in `thorough`. */
const THOROUGH_RULES: readonly RuleName[] = ['padded-footer', ...VALUE_RULES.map(({ name }) => name)];

export const PRESETS: Record<PresetName, Preset> = {
  recommended: { levels: {} },
  thorough: { levels: Object.fromEntries(THOROUGH_RULES.map((name) => [name, 'warn'])) },
  'csv-spec': { levels: { ...STRICT_WRITING, 'unnecessary-quotes': 'warn' } },
  rfc4180: { levels: { ...STRICT_WRITING, 'missing-final-newline': 'off' }, delimiter: ',' },
};
