import type { Input } from '../input/source';
import type { Level } from '../rules/rule';

/** A check, with what is to be said about it. */
export interface CheckOptions {
  /** An expression, as in an SQL `CHECK`. */
  check: string;
  /** What findings and baselines call the check. By default that is its expression. */
  name?: string;
  /** What a finding says. `{qty}` stands for the value in the column `qty`. */
  message?: string;
  /** By default it is the level of the rule `check`. */
  level?: Level;
  /** The content of each file that the check looks values up in, by its path. `csv-lint/node` reads those left out. */
  files?: Readonly<Record<string, Input>>;
}

export type GivenCheck = string | CheckOptions;

export const expanded = (given: GivenCheck): CheckOptions => (typeof given === 'string' ? { check: given } : given);

/** Baselines store it, so it must never change. */
export function titleOf(given: GivenCheck): string {
  const { name, check } = expanded(given);
  return name ?? check.trim();
}

/** Checks add up. A check replaces an earlier one that has its name, or without a name, its expression. */
export function withoutReplaced(checks: readonly GivenCheck[]): GivenCheck[] {
  return [...new Map(checks.map((check) => [titleOf(check), check])).values()];
}
