import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { BIN, codeBlocks, project, ROOT, run } from '../support/command';
import { bytes } from '../support/library';
import { fetchNode, fetchPackage, freshCheckout, LONG, OUTSIDE, succeed } from './checkout';

/** The first two crash on bytecode that a later Node 20 made. */
const VERSIONS = ['20.18.0', '20.19.5', '22.24.0', '24.24.0', '26.14.0'];
const NPM_12 = 'npm@12.2.3';

const files = () =>
  project({
    'orders.csv': readFileSync(join(ROOT, 'test-data/samples/orders.csv')),
    'latin.csv': bytes('id,name\n1,caf\xe9 3" tin\n2,\x80 5\n'),
    // The second byte of the first character is a backslash in ASCII.
    'japanese.csv': bytes('id,name\n1,\x95\x5c\x8e\xa6 3" tin\n2,x\n'),
    'padded.csv.gz': Buffer.concat([gzipSync('a,b\n1,2\n'), Buffer.alloc(9), gzipSync('3,3" tin\n')]),
  });

let packedCommand: string;
beforeAll(() => {
  // The package holds the build that these tests run on, with its bytecode.
  const { folder, path } = project({ 'package.json': { private: true } });
  const packed = project().folder;
  const { files: shipped } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const members = ['package.json', ...shipped.filter((name: string) => !name.startsWith('!'))];
  succeed('cp', ['-R', ...members, packed], ROOT);
  succeed('npm', ['pkg', 'delete', 'scripts.prepare'], packed);
  const tarball = succeed('npm', ['pack', '--loglevel=error'], packed).trim();
  succeed('npm', ['install', join(packed, tarball)], folder);
  packedCommand = path('node_modules/csv-lint/bin/csv-lint.js');
}, LONG);

test.each(VERSIONS)(
  'the packed command lints and fixes files on Node %s',
  (version) => {
    const node = fetchNode(version);
    expect(run(node, ['--version']).stdout).toBe(`v${version}\n`);
    const { folder, path, read } = files();
    const packed = (...args: string[]) => run(node, [packedCommand, ...args], { cwd: folder });

    const expected = run(process.execPath, [BIN, '--json', '.'], { cwd: folder }).stdout;
    expect(packed('--json', '.')).toMatchObject({ status: 1, stdout: expected, stderr: '' });
    expect(packed('-e', 'shift_jis', 'japanese.csv').stdout).toContain('表示 3" tin');

    expect(packed('--fix', 'orders.csv', 'padded.csv.gz').status).toBe(1);
    expect(read('orders.csv')).toContain('1015,Graz,"pipe 3"" wide",4\r\n');
    expect(String(gunzipSync(readFileSync(path('padded.csv.gz'))))).toBe('a,b\n1,2\n3,"3"" tin"\n');
    expect(packed('--fix', '-e', 'windows-1252', 'latin.csv').status).toBe(0);
    expect(readFileSync(path('latin.csv'), 'latin1')).toBe('id,name\n1,"caf\xe9 3"" tin"\n2,\x80 5\n');
    expect(packed('--fix', '-e', 'shift_jis', 'japanese.csv').status).toBe(0);
    expect(readFileSync(path('japanese.csv'), 'latin1')).toBe('id,name\n1,"\x95\x5c\x8e\xa6 3"" tin"\n2,x\n');
  },
  LONG,
);

test(
  "the README's two ways to install work on npm 12",
  () => {
    const npm = fetchPackage(NPM_12);
    const tools = project();
    succeed('ln', ['-s', fetchNode(VERSIONS.at(-1)!), 'node'], tools.folder);
    for (const name of ['npm', 'npx']) succeed('ln', ['-s', join(npm, `bin/${name}-cli.js`), name], tools.folder);
    const prefix = project().folder;
    const env = { ...OUTSIDE, npm_config_prefix: prefix, PATH: `${tools.folder}:${prefix}/bin:${process.env.PATH}` };
    const clone = freshCheckout().folder;
    const blocks = codeBlocks('README.md', 'sh');

    for (const marker of ['git+file:', '--global']) {
      const script = blocks.find((block) => block.includes(marker))!.replaceAll('/path/to/csv-lint', clone);
      const { folder } = project({ 'package.json': { private: true }, 'data/a.csv': 'a,b\n1,2\n' });
      expect(run('bash', ['-ec', `npm --version\n${script}`], { cwd: folder, env })).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/^12\.[^]*0 errors, 0 warnings/),
      });
    }
  },
  LONG,
);
