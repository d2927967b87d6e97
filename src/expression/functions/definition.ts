import type { Present, Value } from '../values';

/** A function or an operator. */
export interface Definition {
  /** How many arguments it takes, at least and at most. */
  least: number;
  most: number;
  apply(...args: Value[]): Value;
  /** Its result is NULL if any argument is, and `apply` is then not called. */
  isStrict: boolean;
  /** Harmless arguments. They stand in for those that are not constant, to find a faulty pattern or unit at once. */
  samples?: readonly Present[];
}

export type Definitions = Record<string, Definition>;

export function strict(
  least: number,
  most: number,
  apply: (...args: Present[]) => Value,
  samples?: readonly Present[],
): Definition {
  return { least, most, apply, isStrict: true, samples };
}

export function takingNull(least: number, most: number, apply: (...args: Value[]) => Value): Definition {
  return { least, most, apply, isStrict: false };
}
