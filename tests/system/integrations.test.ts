import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parse } from 'yaml';
import { BIN, codeBlocks, project, ROOT, run } from '../support/command';
import { commitAll, freshCheckout, LONG, OUTSIDE } from './checkout';

const FILES = {
  'good.csv': 'a,b\n1,2\n',
  'data/inch marks.csv': 'a,b\n1,3" tin\n',
  'data/b.tsv': 'a\tb\n1\t2\n\n',
  'notes.txt': 'a,"b\n',
};

test(
  'the pre-commit hooks check and fix the CSV and TSV files of a repository',
  () => {
    const { folder: repo, revision } = freshCheckout();
    const { folder, path, read } = project(FILES);
    writeFileSync(
      path('.pre-commit-config.yaml'),
      JSON.stringify({ repos: [{ repo, rev: revision, hooks: [{ id: 'csv-lint' }, { id: 'csv-lint-fix' }] }] }),
    );
    commitAll(folder);
    // Otherwise pre-commit downloads a Node of its own if this one is in the home folder.
    writeFileSync(
      path('.pre-commit-config.yaml'),
      JSON.stringify({ ...JSON.parse(read('.pre-commit-config.yaml')), default_language_version: { node: 'system' } }),
    );
    const env = { ...OUTSIDE, PRE_COMMIT_HOME: project().folder };
    const hook = (id: string) => run('pre-commit', ['run', id, '--all-files'], { cwd: folder, env });

    const { status, stdout } = hook('csv-lint');
    expect([status, stdout.match(/^\S.*:\d+:\d+/gm)?.sort() ?? stdout]).toEqual([
      1,
      ['data/b.tsv:3:1', 'data/inch marks.csv:2:4'],
    ]);
    expect(hook('csv-lint-fix').stdout).toContain('files were modified by this hook');
    expect([read('data/inch marks.csv'), read('notes.txt'), hook('csv-lint').status]).toEqual([
      'a,b\n1,"3"" tin"\n',
      FILES['notes.txt'],
      0,
    ]);
  },
  LONG,
);

test("the action's script annotates files, and never runs its inputs", () => {
  const step = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8')).runs.steps.at(-1);
  const env = {
    ...OUTSIDE,
    GITHUB_ACTION_PATH: ROOT,
    CSV_LINT_FORMAT: 'github',
    CSV_LINT_ARGS: '--rule blank-line=off',
    CSV_LINT_PATHS: 'data/inch marks.csv\n**/*.tsv\n$(echo run)\n',
  };
  const { status, stdout } = run('bash', ['-eo', 'pipefail', '-c', step.run], { cwd: project(FILES).folder, env });
  expect([status, stdout.match(/^::error file=[^,]+/gm)]).toEqual([
    2,
    ['::error file=data/inch marks.csv', '::error file=$(echo run)'],
  ]);
});

test('the GNU parallel recipe merges its reports into one', () => {
  const many = Object.fromEntries(
    Array.from({ length: 450 }, (_, index) => [`data/${index}.csv`, index % 100 ? 'a,b\n1,2\n' : 'a,b\n1\n']),
  );
  const { folder, path, read, json } = project(many);
  const tools = project();
  writeFileSync(tools.path('csv-lint'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, { mode: 0o755 });
  const recipe = codeBlocks('docs/integrations.md', 'sh').find((block) => block.includes('parallel'))!;
  const { status } = run('bash', ['-c', recipe], {
    cwd: folder,
    env: { ...OUTSIDE, PARALLEL_HOME: path('.parallel'), PATH: tools.folder + delimiter + process.env.PATH },
  });
  expect([status, JSON.parse(read('report.json'))]).toEqual([1, json(['data'])]);
});

test('a terminal gets a progress bar after a second, and usage if there is no path', () => {
  const inTerminal = (command: string) =>
    run('script', ['-qec', command, '/dev/null'], { env: { ...OUTSIDE, TERM: 'xterm' } });
  const csvLint = `"${process.execPath}" "${BIN}"`;
  const slowInput = `(while :; do echo 1,2 || exit; sleep 0.1; done) | timeout 3 cat`;
  expect(inTerminal(`${slowInput} | ${csvLint}`).stdout).toMatch(/MB read[^]*\x1b\[K.*records of 2 fields/);
  expect(inTerminal(csvLint)).toMatchObject({ status: 2, stdout: expect.stringContaining('Usage:') });
});

test('the workflows and the YAML in the docs parse', () => {
  const workflows = ['ci.yml', 'release.yml'].map((name) =>
    readFileSync(join(ROOT, '.github/workflows', name), 'utf8'),
  );
  for (const text of [...workflows, ...codeBlocks('docs/integrations.md', 'yaml')])
    expect(parse(text)).toEqual(expect.any(Object));
});
