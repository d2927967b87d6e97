import { runsAllCases } from './long';

/** `npm test` tries one in this many of a property's cases, and `npm run test:system` tries all. */
const QUICK_SHARE = 25;

export function seeded(caseCount = 300, seed = 20_261_221) {
  return { seed, numRuns: runsAllCases ? caseCount : Math.ceil(caseCount / QUICK_SHARE) };
}
