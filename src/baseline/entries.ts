/** One file's findings: how many there are, by rule and then by the fingerprint of what they are about. */
export type Entries = Map<string, Map<string, number>>;

/** By the file's path from the baseline's folder, with forward slashes. */
export type Baseline = Map<string, Entries>;

/** Stands for the fingerprint of a finding that is about the whole file. */
export const WHOLE_FILE = 'file';

export const FINGERPRINT_DIGITS = 12;

export function countIn(entries: Entries, rule: string, fingerprint: string): number {
  return entries.get(rule)?.get(fingerprint) ?? 0;
}

export function setCount(entries: Entries, rule: string, fingerprint: string, count: number): void {
  entries.set(rule, (entries.get(rule) ?? new Map<string, number>()).set(fingerprint, count));
}

function* eachOf(entries: Entries): Generator<[rule: string, fingerprint: string, count: number]> {
  for (const [rule, counts] of entries) for (const [fingerprint, count] of counts) yield [rule, fingerprint, count];
}

export function totalIn(entries: Entries): number {
  let total = 0;
  for (const [, , count] of eachOf(entries)) total += count;
  return total;
}

/** How many of the stored findings were not found. */
export function countStale(stored: Entries, found: Entries): number {
  let total = 0;
  for (const [rule, fingerprint, count] of eachOf(stored))
    total += Math.max(0, count - countIn(found, rule, fingerprint));
  return total;
}

/** Adds what another check of the same file found, as when two resources of a data package name it. */
export function mergeInto(entries: Entries, others: Entries): void {
  for (const [rule, fingerprint, count] of eachOf(others))
    setCount(entries, rule, fingerprint, Math.max(count, countIn(entries, rule, fingerprint)));
}
