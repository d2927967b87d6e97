// Tests that the types of several programs share.

export const matches =
  (pattern: RegExp) =>
  (value: string): boolean =>
    pattern.test(value);

/** For text that is a whole number. */
export function isInt64(value: string): boolean {
  return value.length < 19 || BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}
