// Compares the kernel with the plain code on random files, for a bounded time. Usage: npm run fuzz -- [SECONDS=600] [SEED]
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.mjs';

const [seconds = 600, firstSeed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const RUNS_PER_SEED = 200;

const require = createRequire(import.meta.url);
const fc = require('fast-check');

async function load(name) {
  mkdirSync('build', { recursive: true });
  writeFileSync(
    `build/${name}.cjs`,
    await bundle(`tests/support/${name}.ts`, { platform: 'node', packages: 'external' }),
  );
  return require(`../build/${name}.cjs`);
}
const properties = [
  (await load('skim-comparison')).skimAgreesWithParser,
  (await load('value-comparison')).valuesAgreeWithPlainCode,
  (await load('split-comparison')).splitAgreesWithOneThread,
];

let seed = firstSeed;
for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; seed++) {
  await fc.assert(properties[seed % properties.length], { seed, numRuns: RUNS_PER_SEED });
}
console.log(`No difference in ${(seed - firstSeed) * RUNS_PER_SEED} files, from seed ${firstSeed}, in ${seconds} s.`);
