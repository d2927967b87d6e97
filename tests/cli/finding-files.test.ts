import { existsSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { ENV, posixTest, project, run } from '../support/command';

const GOOD = 'a,b\n1,2\n';
const BAD = 'a,b\n1,2,3\n4,5\n';
const paths = (report: { files: { path: string }[] }) => report.files.map(({ path }) => path.replaceAll('\\', '/'));

describe('parentheses in a glob', () => {
  const { json, path } = project({ 'Export (old)/a.csv': GOOD, 'Export old/b.csv': GOOD, 'c(1).csv': GOOD });

  test.each([
    ['Export (old)/*.csv', 'Export (old)/a.csv'],
    ['*(1).csv', 'c(1).csv'],
    ['c[(]1[)].csv', 'c(1).csv'],
    ['**/@(b|z).csv', 'Export old/b.csv'],
  ])('%s matches %s, as an argument and in --ignore', (glob, match) => {
    expect(paths(json([glob]))).toEqual([match]);
    expect(paths(json(['.', '--ignore', glob]))).toEqual(paths(json(['.'])).filter((each) => each !== match));
  });

  test('are literal in an absolute glob', () => {
    expect(json([path('Export (old)/*.csv')])).toMatchObject({ valid: true, files: [{ recordCount: 2 }] });
  });

  test('are literal in a config', () => {
    const { json } = project({
      '.csvlintrc.json': { ignore: 'x (1).csv', overrides: [{ files: '(new)/*', rules: { 'field-count': 'off' } }] },
      'x (1).csv': BAD,
      '(new)/a.csv': BAD,
      'new/a.csv': BAD,
    });
    expect(json(['.']).files).toMatchObject([{ valid: true }, { valid: false }]);
  });
});

describe('a file that is named like a flag', () => {
  const { csvLint, json } = project({ '-data.csv': BAD, '--output=x.csv': BAD, 'b.csv': GOOD, '--help': '', '-x': '' });

  test.each(['-data.csv', '--output=x.csv'])('%s is checked', (name) => {
    expect(json([name, 'b.csv']).files).toMatchObject([{ path: `./${name}`, valid: false }, { valid: true }]);
    expect(json(['--', name]).files).toMatchObject([{ path: name, valid: false }]);
  });

  test('is refused if it is exactly a flag', () => {
    expect(csvLint(['--help', 'b.csv'])).toMatchObject({ status: 2, stderr: expect.stringContaining('./--help') });
  });

  test("does not change a flag's value", () => {
    expect(json(['--comment', '-x', '-'], { input: `${GOOD}-x\n` }).valid).toBe(true);
  });
});

describe('a folder walk', () => {
  const TREE = {
    '.gitignore': 'out/\n*.tmp.csv\n/data/\nlogs/*\n!logs/keep.csv\nvendored/\n',
    'a.csv': GOOD,
    'a.tmp.csv': GOOD,
    'excluded.csv': GOOD,
    'out/a.csv': GOOD,
    'logs/a.csv': GOOD,
    'logs/keep.csv': GOOD,
    'data/tracked.csv': GOOD,
    'data/untracked.csv': GOOD,
    'data/deep/a.csv': GOOD,
    'only/a.tmp.csv': GOOD,
    'é (1)/.gitignore': '!out/\n',
    'é (1)/out/a.csv': GOOD,
    'é (1)/out/a.tmp.csv': GOOD,
    'é (1)/out/deep/a.csv': GOOD,
  };
  const UNTRACKED = ['a.csv', 'logs/keep.csv', 'é (1)/out/a.csv', 'é (1)/out/deep/a.csv'];

  function repository() {
    const home = project({ '.config/git/ignore': 'global.csv\n' }).folder;
    const outside = Object.entries(ENV).filter(([name]) => !/^(GIT_|XDG_)/.test(name));
    const env = { ...Object.fromEntries(outside), HOME: home };
    const tree = project(TREE);
    const git = (...args: string[]) => run('git', args, { cwd: tree.folder, env }).stdout;
    git('init');
    writeFileSync(tree.path('.git/info/exclude'), 'excluded.csv\n');
    git('add', '--force', 'data/tracked.csv');
    const walk = (folder: string, more = {}) => paths(tree.json([folder], { env: { ...env, ...more } })).sort();
    return { ...tree, git, walk };
  }

  test.each(['.', 'data', 'logs', 'é (1)', 'é (1)/out'])('of %s finds the files that git lists', (folder) => {
    const { git, walk, path } = repository();
    writeFileSync(path('global.csv'), GOOD);
    const listed = git('ls-files', '-z', '-co', '--exclude-standard', folder).split('\0');
    expect(walk(folder)).toEqual(listed.filter((name) => name.endsWith('.csv')).sort());
  });

  test('checks an ignored folder that is named, but not a folder of ignored files', () => {
    const { walk, csvLint } = repository();
    expect([walk('out'), walk('data/deep')]).toEqual([['out/a.csv'], ['data/deep/a.csv']]);
    expect(csvLint(['only'])).toMatchObject({ status: 2, stderr: expect.stringContaining('not ignored') });
  });

  test('skips a tracked file that was deleted', () => {
    const { walk, path } = repository();
    rmSync(path('data/tracked.csv'));
    expect(walk('.')).toEqual(UNTRACKED);
  });

  test.each([{}, { PATH: '/nowhere' }])("applies a nested repository's own rules, with the environment %j", (env) => {
    const { git, walk, path } = repository();
    for (const name of ['nested', 'vendored']) {
      git('init', name);
      writeFileSync(path(`${name}/.gitignore`), 'own.csv\n');
      for (const file of ['own.csv', 'a.tmp.csv']) writeFileSync(path(`${name}/${file}`), GOOD);
    }
    expect(walk('.', env).filter((name) => /nested|vendored/.test(name))).toEqual(['nested/a.tmp.csv']);
  });

  test.each(['2', '3', '4'])(
    'finds tracked files in an index of version %s when git refuses the checkout',
    (version) => {
      const { git, walk, path } = repository();
      git('add', '--force', '--intent-to-add', 'out/a.csv');
      git('add', '--force', 'a.csv', 'a.tmp.csv', ...(version === '2' ? ['out/a.csv'] : []));
      git('update-index', '--index-version', version);
      const expected = walk('.');
      writeFileSync(path('.git/config'), '[broken');
      expect(git('ls-files')).toBe('');
      // Only git knows the user's own ignore file.
      expect(walk('.').filter((name) => name !== 'global.csv')).toEqual(expected);
      expect(expected).toEqual(expect.arrayContaining(['data/tracked.csv', 'out/a.csv', 'a.tmp.csv']));
    },
  );

  test('ignores nothing if neither git nor the index can tell what is tracked', () => {
    const { walk, path } = repository();
    writeFileSync(path('.git/index'), 'damaged');
    expect(walk('.')).toEqual(expect.arrayContaining(['data/tracked.csv', 'data/untracked.csv']));
  });

  test('is not misled by the variables that git sets for a hook', () => {
    const { walk } = repository();
    expect(walk('data', { GIT_DIR: '.git', GIT_INDEX_FILE: 'other' })).toEqual(['data/tracked.csv']);
  });

  test('reads the ignore files itself without git, or outside a repository', () => {
    const { walk, path } = repository();
    expect(walk('.', { PATH: '/nowhere' })).toEqual([...UNTRACKED, 'data/tracked.csv'].sort());
    rmSync(path('.git'), { recursive: true });
    expect(walk('.')).toEqual([...UNTRACKED, 'excluded.csv'].sort());
  });

  posixTest('applies the ignore files to linked folders', () => {
    const { walk, path } = repository();
    const elsewhere = project({ 'x.csv': GOOD, 'x.tmp.csv': GOOD }).folder;
    symlinkSync(elsewhere, path('linked'));
    symlinkSync(project({ 'y.csv': GOOD }).folder, path('vendored'));
    expect(walk('.').filter((name) => /linked|vendored/.test(name))).toEqual(['linked/x.csv']);
  });

  posixTest("does not run a program from the repository's config", () => {
    const { git, walk, path } = repository();
    git('config', 'core.fsmonitor', 'touch ran; false');
    expect([walk('data'), existsSync(path('ran'))]).toEqual([['data/tracked.csv'], false]);
    git('ls-files', '--others');
    expect(existsSync(path('ran'))).toBe(true);
  });
});
