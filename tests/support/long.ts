declare const RUNS_ALL_CASES: boolean | undefined;

/** `npm run test:system` sets this, and `npm test` does not, so that it stays quick. */
export const runsAllCases = typeof RUNS_ALL_CASES !== 'undefined';

/** For a test that takes seconds, since it needs a large file, many variations or the compiler. */
export const longTest = runsAllCases ? test : test.skip;

/** The same for a test that also needs a POSIX shell or signals. */
export const longPosixTest = process.platform === 'win32' ? test.skip : longTest;
