import { cpSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { project, ROOT, run } from '../support/command';

export const LONG = 900_000;

/** With the certificates that npm may need, and without what `npm run` or a git hook passes down. */
export const OUTSIDE = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile))|GIT_(DIR|INDEX|WORK)|FORCE_COLOR)/.test(name),
  ),
);

/** Runs a program that must succeed, and returns what it printed. */
export function succeed(program: string, args: string[], cwd: string) {
  const { status, stdout, stderr } = run(program, args, { cwd, env: OUTSIDE });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Commits all that is in a folder to a new repository, and returns the commit. */
export function commitAll(folder: string) {
  succeed('git', ['init', '--quiet'], folder);
  succeed('git', ['add', '.'], folder);
  succeed(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.test', 'commit', '--quiet', '-m', 'Test'],
    folder,
  );
  return succeed('git', ['rev-parse', 'HEAD'], folder).trim();
}

/** The working tree as a repository of its own, with nothing built or installed. */
export function freshCheckout() {
  const { folder, path } = project();
  const files = succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT).split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), path(file));
  return { folder, revision: commitAll(folder) };
}

/** Unpacks an exact version of an npm package into build/, where later runs find it, and returns its folder. */
export function fetchPackage(spec: string) {
  const folder = join(ROOT, 'build/test-packages', spec);
  const unpacked = join(folder, 'unpacked');
  if (existsSync(unpacked)) return unpacked;
  mkdirSync(folder, { recursive: true });
  succeed('tar', ['-xzf', succeed('npm', ['pack', '--loglevel=error', spec], folder).trim()], folder);
  renameSync(join(folder, 'package'), unpacked);
  return unpacked;
}

/** The path of an official Node executable. */
export function fetchNode(version: string) {
  const target = `${process.platform}-${process.arch}`;
  return join(fetchPackage(`node-${target === 'darwin-arm64' ? 'bin-' : ''}${target}@${version}`), 'bin/node');
}
