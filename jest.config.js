const shared = {
  testEnvironment: 'node',
  // Looking up a global through jest's sandbox is slow, and the scoring code does it for every cell.
  sandboxInjectedGlobals: ['Math', 'Number', 'Map', 'Object', 'Infinity', 'Uint8Array', 'Int32Array'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    { ...shared, displayName: 'node', roots: ['<rootDir>/tests'], testPathIgnorePatterns: ['<rootDir>/tests/system/'] },
    { ...shared, displayName: 'system', roots: ['<rootDir>/tests/system'] },
  ],
};
