import { lintFile, loadConfig } from '../../src/node';
import { project } from '../support/command';

const ONE_WARNING = 'a,b\n1,2';
const twoFiles = (config: object) => project({ '.csvlintrc.json': config, 'a.csv': ONE_WARNING, 'b.csv': ONE_WARNING });

test.each([
  [{ strict: true }, [], 1],
  [{ maxWarnings: 2 }, [], 0],
  [{ maxWarnings: 1 }, [], 1],
  [{ strict: true, maxWarnings: 2 }, [], 1],
  [{ strict: true }, ['--no-strict'], 0],
  [{ strict: true, maxWarnings: 1 }, ['--no-strict'], 1],
  [{ strict: true }, ['--max-warnings', '2'], 0],
  [{ maxWarnings: 2 }, ['--strict'], 1],
  [{ strict: true, overrides: [{ files: '*.csv', strict: false }] }, [], 0],
  [{ strict: true, overrides: [{ files: 'a.csv', strict: false }] }, [], 1],
  [{ maxWarnings: 1, overrides: [{ files: 'a.csv', maxWarnings: 1 }] }, [], 0],
  [{ maxWarnings: 1, overrides: [{ files: 'a.csv', header: true }] }, [], 1],
])('two warnings under %j with the flags %j exit %d', (config, flags, status) => {
  expect(twoFiles(config).csvLint([...flags, '.']).status).toBe(status);
});

test("a config's limit counts only its own files, and the message names it", () => {
  const { csvLint } = project({
    'one/.csvlintrc.json': { maxWarnings: 1 },
    'one/a.csv': ONE_WARNING,
    'two/.csvlintrc.json': { overrides: [{ files: 'b.csv', strict: true }] },
    'two/a.csv': ONE_WARNING,
    'two/b.csv': ONE_WARNING,
  });
  expect(csvLint(['one', 'two/a.csv']).status).toBe(0);
  expect(csvLint(['.'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^[^\n]*1 warning, and "strict" in two.\.csvlintrc\.json \(overrides\[0]\) allows none\.\n$/,
    ),
  });
});

test('lintFile takes what loadConfig gives for a config with limits', async () => {
  const path = twoFiles({ strict: true, maxWarnings: 0 }).path('a.csv');
  expect(await lintFile(path, await loadConfig(path))).toMatchObject({ valid: true, warningCount: 1 });
});
