// Tries properties on random input, for a bounded time. Usage: npm run fuzz -- [--only NAME] [SECONDS=600] [SEED]
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { bundle } from './bundle.mjs';

/** By the name of its file in tests/support. */
const PROPERTIES = {
  'skim-comparison': 'skimAgreesWithParser',
  'value-comparison': 'valuesAgreeWithPlainCode',
  'split-comparison': 'splitAgreesWithOneThread',
  'schema-parsers': 'parsersAcceptOrRefuse',
};
const RUNS_PER_SEED = 50;

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const [seconds = 600, firstSeed = Date.now() % 2 ** 31] = positionals.map(Number);
const names = Object.keys(PROPERTIES).filter((name) => name === (values.only ?? name));
if (names.length === 0) {
  console.error(`--only takes one of ${Object.keys(PROPERTIES).join(', ')}.`);
  process.exit(2);
}

const require = createRequire(import.meta.url);
const fc = require('fast-check');

async function load(name) {
  mkdirSync('build', { recursive: true });
  writeFileSync(
    `build/${name}.cjs`,
    await bundle(`tests/support/${name}.ts`, { platform: 'node', packages: 'external' }),
  );
  return require(`../build/${name}.cjs`)[PROPERTIES[name]];
}
const properties = await Promise.all(names.map(load));

let seed = firstSeed;
for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; seed++) {
  // Shrinking a large file can take hours, so a failure is shown as it was found.
  await fc.assert(properties[seed % properties.length], { seed, numRuns: RUNS_PER_SEED, endOnFailure: true });
}
console.log(`No failure in ${(seed - firstSeed) * RUNS_PER_SEED} cases, from seed ${firstSeed}, in ${seconds} s.`);
