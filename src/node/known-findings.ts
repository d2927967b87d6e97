import { createHash } from 'node:crypto';
import { countStale, totalIn } from '../baseline/entries';
import { type Expected, Matcher } from '../baseline/matcher';
import type { KnownFindings } from '../lint/reporting';
import type { FileResult } from '../reporters/reporter';

const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** It counts what it has matched, so each check needs a new one. */
export function matcherFor(expected: Expected): Matcher {
  return new Matcher(expected, sha256);
}

/** Runs a check that leaves out the findings of a baseline, and adds to its result which those were. */
export async function checkAgainst(
  expected: Expected,
  check: (known: KnownFindings) => FileResult | Promise<FileResult>,
): Promise<FileResult> {
  const matcher = matcherFor(expected);
  const result = await check(matcher);
  if (result.report.failure !== undefined) return result;
  const { found } = matcher;
  const baseline = { knownCount: totalIn(found), staleCount: expected === 'all' ? 0 : countStale(expected, found) };
  return { ...result, report: { ...result.report, baseline }, knownEntries: found };
}
