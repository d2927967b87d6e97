import { limited, type Tally } from '../lint/finding-list';
import type { OfferedFix } from '../lint/reporting';
import type { Safety } from '../rules/rule';
import type { Round } from './rewriter';

/** Whether the rule has a fix of one of these kinds, by what the whole file showed. */
export function hasAllowedFix({ hasFix, limit }: Tally, allowed: readonly Safety[]): boolean {
  return (['safe', 'unsafe'] as const).some((own) => hasFix[own] && allowed.includes(limited(own, limit) as Safety));
}

/** Whether the round makes this fix. */
export function isAllowedIn(round: Round, { rule, safety, findingId }: OfferedFix): boolean {
  const { tallies, allowed, findingIds } = round;
  if (findingIds?.get(rule.name)?.has(findingId) === false) return false;
  const tally = tallies.find((each) => each.rule === rule);
  return tally !== undefined && allowed.includes(limited(safety, tally.limit) as Safety);
}
