import { counted } from '../common/wording';
import type { FailingOptions } from '../options/command-table';

/** The flags, a config's top level or one override, with what it says about warnings. */
export interface LimitSource extends FailingOptions {
  /** The config and the place in it. Absent for the flags. */
  place?: string;
}

export interface WarningLimit {
  allowed: number;
  /** The flag or config key that set it. Files with the same one share the limit. */
  setBy: string;
}

/** The last source that sets a limit wins. `strict: false` sets none, and only cancels an earlier `strict`. */
export function warningLimitOf(sources: readonly LimitSource[]): WarningLimit | undefined {
  let isStrictCancelled = false;
  for (const { strict, maxWarnings, place } of sources.toReversed()) {
    if (strict && !isStrictCancelled) return { allowed: 0, setBy: place ? `"strict" in ${place}` : '--strict' };
    if (maxWarnings !== undefined)
      return { allowed: maxWarnings, setBy: place ? `"maxWarnings" in ${place}` : '--max-warnings' };
    isStrictCancelled ||= strict === false;
  }
  return undefined;
}

/** A message for each limit that is exceeded by the files that share it. */
export function exceededLimits(files: readonly { limit?: WarningLimit; warningCount: number }[]): string[] {
  const totals = new Map<string, { allowed: number; total: number }>();
  for (const { limit, warningCount } of files) {
    if (limit) totals.set(limit.setBy, { ...limit, total: (totals.get(limit.setBy)?.total ?? 0) + warningCount });
  }
  return [...totals]
    .filter(([, { allowed, total }]) => total > allowed)
    .map(([setBy, { allowed, total }]) => `${counted(total, 'warning')}, and ${setBy} allows ${allowed || 'none'}.`);
}
