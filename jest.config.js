const shared = {
  testEnvironment: 'node',
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    { ...shared, displayName: 'node', roots: ['<rootDir>/tests'], testPathIgnorePatterns: ['<rootDir>/tests/system/'] },
    { ...shared, displayName: 'system', roots: ['<rootDir>/tests/system'] },
  ],
};
