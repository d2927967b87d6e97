import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Ignore } from 'ignore';
import { causeOf } from './failure';
import { toSlashes } from './globs';

export const CSV_NAME: RegExp = /\.[ct]sv(\.gz)?$/i;
const SKIPPED_FOLDERS = ['node_modules', '.git'];

/** A file to check, or a path that could not be searched. */
export interface Found {
  path: string;
  failure?: string;
}

interface GitIgnore {
  folder: string;
  patterns: Ignore;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The nearest folder, from this one up, that is the root of a git repository. */
export function repositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder));
}

function gitIgnoreIn(folder: string): GitIgnore[] {
  const path = join(folder, '.gitignore');
  if (!statOf(path)?.isFile()) return [];
  const ignore = require('ignore') as (options: object) => Ignore;
  return [
    { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(path, 'utf8')) },
  ];
}

/** The deepest .gitignore that has a say decides. */
function isGitIgnored(ignores: GitIgnore[], path: string, isFolder: boolean): boolean {
  const verdicts = ignores.map(({ folder, patterns }) =>
    patterns.test(toSlashes(relative(folder, path)) + (isFolder ? '/' : '')),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** The .gitignore files above a folder. None if they ignore the folder itself, which was asked for by name. */
function gitIgnoresAbove(folder: string): GitIgnore[] {
  const root = repositoryRoot(folder) ?? folder;
  const ignores: GitIgnore[] = [];
  for (let at = folder; at !== root;) ignores.unshift(...gitIgnoreIn((at = dirname(at))));
  return isGitIgnored(ignores, folder, true) ? [] : ignores;
}

function walk(start: string): Found[] {
  const found: Found[] = [];
  const visited = new Set<string>();
  // Links wait until the real folders are done, so that a file is reported under its own name.
  const linked: [string, GitIgnore[]][] = [];

  function visit(folder: string, inherited: GitIgnore[]): void {
    let entries: Dirent[];
    let ignores: GitIgnore[];
    try {
      const real = realpathSync.native(folder);
      if (visited.has(real)) return;
      visited.add(real);
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      ignores = [...inherited, ...gitIgnoreIn(resolve(folder))];
    } catch (error) {
      return void found.push({ path: folder, failure: `Cannot read the folder: ${causeOf(error)}.` });
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const target = isLink ? statOf(path) : entry;
      const isFolder = target?.isDirectory() ?? false;
      // A dangling link is kept, so that it is reported.
      const isWanted = isFolder
        ? !SKIPPED_FOLDERS.includes(entry.name)
        : CSV_NAME.test(entry.name) && (target?.isFile() ?? true);
      if (!isWanted || (ignores.length > 0 && isGitIgnored(ignores, resolve(path), isFolder))) continue;
      if (!isFolder) found.push({ path });
      else if (isLink) linked.push([path, ignores]);
      else visit(path, ignores);
    }
  }

  visit(start, gitIgnoresAbove(resolve(start)));
  for (const [folder, ignores] of linked) visit(folder, ignores);
  return found.length > 0
    ? found
    : [{ path: start, failure: 'The folder holds no .csv or .tsv file that is not ignored.' }];
}

function expandGlob(pattern: string): Found[] {
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby');
  const ignore = SKIPPED_FOLDERS.filter((name) => !pattern.includes(name)).map((name) => `**/${name}/**`);
  const paths = globSync(toSlashes(pattern), {
    ignore,
    expandDirectories: false,
    absolute: resolve(pattern) === join(pattern),
  });
  return paths.length > 0
    ? paths.sort().map((path) => ({ path }))
    : [{ path: pattern, failure: 'No file matches this pattern.' }];
}

/** The files that paths, folders and globs stand for, in order and each once. A name that exists is never a glob. */
export function findFiles(targets: readonly string[]): Found[] {
  const all = targets.flatMap((target): Found[] => {
    const stats = statOf(target);
    if (stats?.isDirectory()) return walk(target);
    return !stats && /[*?[{]/.test(target) ? expandGlob(target) : [{ path: target }];
  });
  const seen = new Set<string>();
  return all.filter(({ path }) => !seen.has(resolve(path)) && seen.add(resolve(path)));
}
