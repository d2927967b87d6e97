import { existsSync, readFileSync, writeFileSync } from 'node:fs';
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

test('the hooks take all the files in one run', () => {
  const hooks = parse(readFileSync(join(ROOT, '.pre-commit-hooks.yaml'), 'utf8'));
  expect(hooks).toMatchObject([{ require_serial: true }, { require_serial: true }]);
});

describe('the action', () => {
  const [buildStep, runStep] = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8')).runs.steps;
  const runScript = (script: string, cwd: string, env: object) =>
    run('bash', ['-eo', 'pipefail', '-c', script], { cwd, env: { ...OUTSIDE, ...env } });
  const act = (cwd: string, args: string, paths = '.', format = 'github', actionPath = ROOT) =>
    runScript(runStep.run, cwd, {
      GITHUB_ACTION_PATH: actionPath,
      CSV_LINT_FORMAT: format,
      CSV_LINT_ARGS: args,
      CSV_LINT_PATHS: paths,
    });

  test('annotates files, and never runs its inputs', () => {
    const { folder, path } = project(FILES);
    const args = '--rule blank-line=off --ignore "$(touch ran)" --ignore `>ran`';
    const { status, stdout } = act(folder, args, 'data/inch marks.csv\n**/*.tsv\n$(echo run)\n');
    expect([status, stdout.match(/^::error file=[^,]+/gm), existsSync(path('ran'))]).toEqual([
      2,
      ['::error file=data/inch marks.csv', '::error file=$(echo run)'],
      false,
    ]);
  });

  test.each([
    [`-d "; "`, { delimiter: '; ' }],
    [`--delimiter='; '\n--quote '"'`, { delimiter: '; ', quote: '"' }],
    [`-d ' ' --quote "\\""`, { delimiter: ' ', quote: '"' }],
    [`-d "$HOME"`, { delimiter: '$HOME' }],
    [`-d \\t --quote '`, { delimiter: '\t', quote: "'" }],
  ])('splits the args %s', (args, dialect) => {
    const { stdout } = act(project(FILES).folder, `--detect ${args}`, 'good.csv', 'json');
    expect(JSON.parse(stdout)).toMatchObject(dialect);
  });

  test('refuses args with an unclosed quote', () => {
    expect(act(project(FILES).folder, '--ignore "old files')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('never closed'),
    });
  });

  test('writes the file that the SARIF recipe uploads, although it fails', () => {
    const recipe = codeBlocks('docs/integrations.md', 'yaml').find((block) => block.includes('upload-sarif'))!;
    const { permissions, steps } = parse(recipe).jobs.csv;
    const [, lint, upload] = steps;
    const { folder, read } = project(FILES);
    expect(act(folder, lint.with.args, '.', lint.with.format).status).toBe(1);
    expect(JSON.parse(read(upload.with.sarif_file)).version).toBe('2.1.0');
    expect([upload.if, permissions['security-events']]).toEqual(['always()', 'write']);
  });

  test(
    'builds where npm is set to ignore scripts',
    () => {
      const { folder } = freshCheckout();
      const env = { npm_config_ignore_scripts: 'true', NODE_ENV: 'production' };
      expect(runScript(buildStep.run, folder, env)).toMatchObject({ status: 0 });
      expect(act(project(FILES).folder, '', 'good.csv', 'github', folder)).toMatchObject({ status: 0, stderr: '' });
    },
    LONG,
  );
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

test('the release workflow refuses a tag that differs from the version', () => {
  const { steps } = parse(readFileSync(join(ROOT, '.github/workflows/release.yml'), 'utf8')).jobs.build;
  const script = steps.find((step) => step.run).run;
  const { version } = require('../../package.json');
  const statusFor = (tag: string) =>
    run('bash', ['-ec', script], { cwd: ROOT, env: { ...process.env, GITHUB_REF_NAME: tag } }).status;
  expect([`v${version}`, 'v1.0.0', `v${version}-rc.1`].map(statusFor)).toEqual([0, 1, 1]);
});
