// Compares the skim with the parser on random files, for a bounded time. Usage: npm run fuzz -- [SECONDS=600] [SEED]
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.mjs';

const [seconds = 600, firstSeed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const RUNS_PER_SEED = 200;

mkdirSync('build', { recursive: true });
writeFileSync(
  'build/fuzz.cjs',
  await bundle('tests/support/skim-comparison.ts', { platform: 'node', packages: 'external' }),
);
const require = createRequire(import.meta.url);
const fc = require('fast-check');
const { skimAgreesWithParser } = require('../build/fuzz.cjs');

let seed = firstSeed;
for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; seed++) {
  fc.assert(skimAgreesWithParser, { seed, numRuns: RUNS_PER_SEED });
}
console.log(`No difference in ${(seed - firstSeed) * RUNS_PER_SEED} files, from seed ${firstSeed}, in ${seconds} s.`);
