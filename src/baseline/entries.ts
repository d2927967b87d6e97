/** One file's findings: how many there are, by rule and then by the key that they are known by. */
export type Entries = Map<string, Map<string, number>>;

/** What a baseline holds for one file, and the version of the format that gives the entries their meaning. */
export interface StoredEntries {
  version: 1 | 2;
  entries: Entries;
}

/** By the file's path from the baseline's folder, with forward slashes. */
export type Baseline = Map<string, StoredEntries>;

/** The key of a finding that is about the whole file. */
export const WHOLE_FILE = 'file';

/** The key of a habit starts with this. */
export const HABIT_PREFIX = 'habit ';

export const FINGERPRINT_DIGITS = 12;

export function countIn(entries: Entries, rule: string, key: string): number {
  return entries.get(rule)?.get(key) ?? 0;
}

export function setCount(entries: Entries, rule: string, key: string, count: number): void {
  entries.set(rule, (entries.get(rule) ?? new Map<string, number>()).set(key, count));
}

function* eachOf(entries: Entries): Generator<[rule: string, key: string, count: number]> {
  for (const [rule, counts] of entries) for (const [key, count] of counts) yield [rule, key, count];
}

export function totalIn(entries: Entries): number {
  let total = 0;
  for (const [, , count] of eachOf(entries)) total += count;
  return total;
}

/** How many of the stored findings were not found. */
export function countStale(stored: Entries, found: Entries): number {
  let total = 0;
  for (const [rule, key, count] of eachOf(stored)) total += Math.max(0, count - countIn(found, rule, key));
  return total;
}

/** Adds what another check of the same file found, as when two resources of a data package name it. */
export function mergeInto(entries: Entries, others: Entries): void {
  for (const [rule, key, count] of eachOf(others))
    setCount(entries, rule, key, Math.max(count, countIn(entries, rule, key)));
}
