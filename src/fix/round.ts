import { type FindingId, limited, type Tally } from '../lint/finding-list';
import type { OfferedFix } from '../lint/reporting';
import type { Safety } from '../rules/report';
import type { CheckedFile } from './verifier';

/** The rules whose fixes are to be made, each with the findings to fix if that is not all of them. */
export type Selection = ReadonlyMap<string, ReadonlySet<FindingId> | undefined>;

/** The fixes to make in one reading of a file. */
export interface Round {
  /** What the previous pass found in the same bytes. */
  before: CheckedFile;
  /** The tallies of the rules that have something to fix. */
  tallies: Tally[];
  allowed: readonly Safety[];
  selection?: Selection;
}

/** Whether the rule has a fix of one of these kinds, after its `limit` is applied. */
export function hasAllowedFix({ hasFix, limit }: Tally, allowed: readonly Safety[]): boolean {
  return (['safe', 'unsafe'] as const).some((own) => hasFix[own] && allowed.includes(limited(own, limit) as Safety));
}

/** Whether the round makes this fix. */
export function isAllowedIn(
  { tallies, allowed, selection }: Round,
  { rule, safety, findingId, isChoice }: OfferedFix,
): boolean {
  if (!(selection?.get(rule.name)?.has(findingId) ?? !isChoice)) return false;
  const tally = tallies.find((each) => each.rule === rule);
  return tally !== undefined && allowed.includes(limited(safety, tally.limit) as Safety);
}

export function selectedTallies({ tallies }: CheckedFile, selection?: Selection): Tally[] {
  return selection ? tallies.filter(({ rule }) => selection.has(rule.name)) : tallies;
}

/** The rounds to try in turn: all fixes, then the safe ones, then the safe ones without those for style warnings. */
export function roundsFor(before: CheckedFile, isUnsafe: boolean, selection?: Selection): Round[] {
  const tallies = selectedTallies(before, selection);
  const roundOf = (allowed: Safety[], offered: Tally[]): Round => ({
    before,
    allowed,
    selection,
    tallies: offered.filter((tally) => hasAllowedFix(tally, allowed) || selection?.get(tally.rule.name)),
  });
  const safe = roundOf(['safe'], tallies);
  const withoutStyle = roundOf(
    ['safe'],
    tallies.filter(({ rule, severity }) => rule.severity !== 'off' || severity === 'error'),
  );
  return [
    ...(isUnsafe ? [roundOf(['safe', 'unsafe'], tallies)] : []),
    safe,
    ...(withoutStyle.tallies.length < safe.tallies.length ? [withoutStyle] : []),
  ].filter((round) => round.tallies.length > 0);
}
