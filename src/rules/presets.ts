import type { Level } from './rule';

export type PresetName = 'recommended' | 'csv-spec' | 'rfc4180';

export interface Preset {
  /** What differs from each rule's own level. */
  levels: Record<string, Level>;
  delimiter?: string;
}

const STRICT_WRITING: Record<string, Level> = { 'line-ending': 'error', 'space-around-quotes': 'error' };

export const PRESETS: Record<PresetName, Preset> = {
  recommended: { levels: {} },
  'csv-spec': { levels: { ...STRICT_WRITING, 'unnecessary-quotes': 'warn' } },
  rfc4180: { levels: { ...STRICT_WRITING, 'missing-final-newline': 'off' }, delimiter: ',' },
};
