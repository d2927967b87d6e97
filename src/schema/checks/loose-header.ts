import type { Field } from './compile';

/** A name without its letter case, spaces and punctuation. Signs such as `$` and `+` stay, since they tell units apart. */
export function looseName(name: string): string {
  return name
    .normalize('NFKC')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\s\p{P}\p{Cf}]/gu, '');
}

const withoutSigns = (name: string): string => looseName(name).replace(/\p{S}/gu, '');

function spellingsOf({ name, title, aliases = [] }: Field): string[] {
  return [name, ...(title === undefined ? [] : [title]), ...aliases];
}

function fieldsByKey(fields: readonly Field[], keysOf: (field: Field) => string[]): Map<string, Field[]> {
  const byKey = new Map<string, Field[]>();
  for (const field of fields)
    for (const key of new Set(keysOf(field))) if (key !== '') byKey.set(key, [...(byKey.get(key) ?? []), field]);
  return byKey;
}

/** Returns a function that gives the fields which a column's name fits best. The closer spelling always wins. */
export function looseLookup(fields: readonly Field[]): (name: string) => readonly Field[] {
  const byName = fieldsByKey(fields, ({ name }) => [name]);
  const bySpelling = fieldsByKey(fields, spellingsOf);
  const byLooseSpelling = fieldsByKey(fields, (field) => spellingsOf(field).map(looseName));
  // A percent sign is punctuation to Unicode, but it names a unit, so "Discount (€)" must not fit "Discount (%)".
  const byUnitlessSpelling = fieldsByKey(fields, (field) =>
    spellingsOf(field)
      .filter((spelling) => !/[%‰％]/.test(spelling))
      .map(looseName),
  );
  return (name) =>
    byName.get(name) ??
    bySpelling.get(name.trim()) ??
    byLooseSpelling.get(looseName(name)) ??
    byUnitlessSpelling.get(withoutSigns(name)) ??
    [];
}
