import { createHash } from 'node:crypto';
import { countStale, totalIn } from '../baseline/entries';
import { Fingerprints } from '../baseline/fingerprints';
import { type Expected, type Matcher, Version2Matcher } from '../baseline/matcher';
import { Version1Matcher } from '../baseline/version-1-matcher';
import type { KnownFindings } from '../lint/known-findings';
import type { FileResult } from '../reporters/reporter';

const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** It counts what it has matched, so each check needs a new one. */
export function matcherFor(expected: Expected): Matcher {
  const fingerprints = new Fingerprints(sha256);
  if (expected === 'all') return new Version2Matcher(expected, fingerprints);
  return new (expected.version === 1 ? Version1Matcher : Version2Matcher)(expected.entries, fingerprints);
}

/** Runs a check that leaves out the findings of a baseline, and adds to its result which those were. */
export async function checkAgainst(
  expected: Expected,
  check: (known: KnownFindings) => Promise<FileResult>,
): Promise<FileResult> {
  const matcher = matcherFor(expected);
  const result = await check(matcher);
  if (result.report.failure !== undefined) return result;
  const { found, warnings } = matcher;
  const staleCount = expected === 'all' ? 0 : countStale(expected.entries, found);
  const report = { ...result.report, baseline: { knownCount: totalIn(found), staleCount } };
  return { ...result, report, known: { entries: found, warnings: [...warnings] } };
}
