declare const RUNS_ALL_CASES: boolean | undefined;

/** `npm test` tries the first tenth of a property's cases, so that it stays quick. `npm run test:system` tries all. */
export function seeded(caseCount = 300, seed = 20_261_221) {
  return { seed, numRuns: typeof RUNS_ALL_CASES === 'undefined' ? Math.ceil(caseCount / 10) : caseCount };
}
