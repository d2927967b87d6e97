// What the user's schema allows is no fault, although it may look like one.

import type { FileContext } from '../../rule';

/** The texts that stand for no value in some field of the schema. */
export function declaredMissingValues({ settings }: FileContext): ReadonlySet<string> {
  return new Set(settings.schema?.fields.flatMap(({ missingValues }) => missingValues));
}

export function declaresDigitGroups({ settings }: FileContext): boolean {
  return settings.schema?.model.columns.some(({ type }) => 'groupChar' in type && !!type.groupChar) ?? false;
}
