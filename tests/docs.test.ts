import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { codeBlocks, posixTest, project, ROOT, run } from './support/command';
import { longTest } from './support/long';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** A folder in which the samples are where the docs say, and the library is installed. */
function readersFolder() {
  const folder = project();
  cpSync(join(ROOT, 'test-data/samples'), folder.path('test-data/samples'), { recursive: true });
  cpSync(join(ROOT, 'test-data/guides'), folder.folder, { recursive: true });
  mkdirSync(folder.path('node_modules'));
  symlinkSync(ROOT, folder.path('node_modules/csv-lint'), 'junction');
  return folder;
}

test('the rule reference and the config schema are what `npm run docs` writes', () => {
  expect(run(process.execPath, ['scripts/write-generated.mjs', '--check'], { cwd: ROOT })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

// The commands of one block run in order, in one folder.
const transcripts = PAGES.flatMap((page) => codeBlocks(page, 'console').map((block) => [block.split('\n')[0], block]));

posixTest.each(transcripts)('`%s` prints what the docs show', (_, block) => {
  const { shell } = readersFolder();
  for (const transcript of block.split(/^\$ /m).slice(1)) {
    const [command] = transcript.split('\n');
    const { stdout } = shell(
      `(${command.replace(/^npm install.*&& /, '').replaceAll('npx csv-lint', 'csv-lint')}) 2>&1`,
    );
    expect(stdout).toBe(transcript.slice(command.length + 1));
  }
});

// In an example, `expression; // => value` is an assertion.
longTest.each(PAGES.flatMap((page) => codeBlocks(page, 'js').map((code, index) => [page, index + 1, code] as const)))(
  '%s: example %d runs',
  (_, __, code) => {
    const checked = code.replace(/^( *)(.+);\s+\/\/ => (.+)$/gm, '$1assert.deepStrictEqual($2, $3);');
    expect(checked).toContain('assert.deepStrictEqual');
    const input = `import assert from 'node:assert';\n${checked}`;
    expect(run(process.execPath, ['--input-type=module'], { cwd: readersFolder().folder, input })).toMatchObject({
      status: 0,
      stderr: '',
    });
  },
);

test('every link leads to a file of the installed package, and to a heading in it', () => {
  const { files } = require('../package.json');
  const headingsOf = (page: string) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^#+ (.+)/gm)].map(([, text]) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = PAGES.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].flatMap(
      ([link, file, heading]) => {
        const target = file ? posix.join(posix.dirname(page), file) : page;
        const isShipped = [...files, 'README.md'].includes(target.split('/')[0]) && existsSync(join(ROOT, target));
        return isShipped && (!heading || headingsOf(target).includes(heading)) ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(dead).toEqual([]);
});

test('the command reference names every flag, and the architecture every folder', () => {
  const page = (name: string) => readFileSync(join(ROOT, 'docs', name), 'utf8');
  const flags =
    project()
      .csvLint(['--help-all'])
      .stdout.match(/--[a-z-]+/g) ?? [];
  expect(flags.filter((flag) => !page('command.md').includes(flag))).toEqual([]);
  const folders = readdirSync(join(ROOT, 'src')).filter((name) => !name.includes('.'));
  expect(folders.filter((name) => !page('architecture.md').includes(`\`src/${name}\``))).toEqual([]);
});
