const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const shared = {
  testEnvironment: 'node',
  // Looking up a global through jest's sandbox is slow, and the scoring code does it for every cell.
  sandboxInjectedGlobals: ['Math', 'Number', 'Map', 'Object', 'Infinity', 'Uint8Array', 'Int32Array'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
};
const needsOnlyNode = { ...shared, roots: ['<rootDir>/tests'], testPathIgnorePatterns: ['<rootDir>/tests/system/'] };

const filesWithLongTests = readdirSync(join(__dirname, 'tests'), { recursive: true })
  .filter((file) => file.endsWith('.test.ts'))
  .filter((file) => /\/support\/(seeded|long)'/.test(readFileSync(join(__dirname, 'tests', file), 'utf8')))
  .map((file) => `<rootDir>/tests/${file.replaceAll('\\', '/')}`);

module.exports = {
  testTimeout: 120_000,
  projects: [
    { ...needsOnlyNode, displayName: 'node' },
    { ...needsOnlyNode, displayName: 'all-cases', testMatch: filesWithLongTests, globals: { RUNS_ALL_CASES: true } },
    { ...shared, displayName: 'system', roots: ['<rootDir>/tests/system'] },
  ],
};
