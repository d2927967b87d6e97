import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const BIN = join(ROOT, 'bin/csv-lint.js');

const { FORCE_COLOR, NO_COLOR, NODE_EXTRA_CA_CERTS, ...plain } = process.env;
/** Without what would colour the output or slow each start. */
export const ENV = plain;

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function run(program: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { env: ENV, maxBuffer: 1 << 28, ...options });
  if (error && !/EPIPE/.test(error.message)) throw error;
  return { status, stdout: String(stdout), stderr: String(stderr), stdoutBytes: stdout as Buffer };
}

/** A temporary folder with these files, in which to run the real command. An object is written as JSON. */
export function project(files: Record<string, string | Uint8Array | object> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'csv-lint-test-')));
  folders.push(folder);
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || ArrayBuffer.isView(content) ? (content as string) : JSON.stringify(content),
    );
  }
  const csvLint = (args: string[], options: SpawnSyncOptions = {}) =>
    run(process.execPath, [BIN, ...args], { cwd: folder, ...options });
  return {
    folder,
    path,
    csvLint,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    json: (args: string[], options?: SpawnSyncOptions) => JSON.parse(csvLint(['--json', ...args], options).stdout),
    /** Runs a shell script in which `csv-lint` is the command. */
    shell: (script: string) =>
      run('sh', ['-c', script.replace(/(?<=^|[\s|(])csv-lint(?=\s|$)/g, `"${process.execPath}" "${BIN}"`)], {
        cwd: folder,
      }),
  };
}

/** For tests that need a POSIX shell, signals or symbolic links. */
export const posixTest = process.platform === 'win32' ? test.skip : test;

/** The fenced blocks of one language in a Markdown file of the project. */
export function codeBlocks(file: string, language: string) {
  return [
    ...readFileSync(join(ROOT, file), 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'gm')),
  ].map((match) => match[1]);
}
