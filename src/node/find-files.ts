import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { causeOf } from './failure';
import { isRepositoryRoot, pathsIgnoredByGit } from './git';
import { escapeParentheses, toSlashes } from './globs';
import { IgnoreFiles } from './ignore-files';

export const CSV_NAME: RegExp = /\.[ct]sv(\.gz)?$/i;
const SKIPPED_FOLDERS = ['node_modules', '.git'];

/** A file to check, or a path that could not be searched. */
export interface Found {
  path: string;
  failure?: string;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function walk(start: string): Found[] {
  const found: Found[] = [];
  const visited = new Set<string>();
  const ignoreFiles = new IgnoreFiles(resolve(start));
  // Links wait until the real folders are done, so that a file is reported under its own name.
  const linked: string[] = [];

  /**
   * `inherited` holds the real paths that git ignores. Where git gave no answer, the ignore files and the index decide.
   * `isInIgnored` says that the folder is searched only for its tracked files.
   */
  function visit(folder: string, inherited?: Set<string>, isInIgnored: boolean = false): void {
    let entries: Dirent[];
    let real: string;
    try {
      real = realpathSync.native(folder);
      if (visited.has(real)) return;
      visited.add(real);
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      return void found.push({ path: folder, failure: `Cannot read the folder: ${causeOf(error)}.` });
    }
    const ignored = folder === start || isRepositoryRoot(real) ? pathsIgnoredByGit(real) : inherited;
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const target = isLink ? statOf(path) : entry;
      const isFolder = target?.isDirectory() ?? false;
      // A dangling link is kept, so that it is reported.
      const isWanted = isFolder
        ? !SKIPPED_FOLDERS.includes(entry.name)
        : CSV_NAME.test(entry.name) && (target?.isFile() ?? true);
      if (!isWanted || ignored?.has(real) || ignored?.has(join(real, entry.name))) continue;
      // Git does not follow links, so its answer does not cover a linked folder.
      const asksIgnoreFiles = !ignored || (isLink && isFolder);
      const isIgnored = asksIgnoreFiles && (isInIgnored || ignoreFiles.ignores(resolve(path), isFolder));
      if (isIgnored && ((isLink && isFolder) || !ignoreFiles.mayBeTracked(join(real, entry.name)))) continue;
      if (!isFolder) found.push({ path });
      else if (isLink) linked.push(path);
      else visit(path, ignored, isIgnored);
    }
  }

  visit(start);
  for (const folder of linked) visit(folder);
  return found.length > 0
    ? found
    : [{ path: start, failure: 'The folder holds no .csv or .tsv file that is not ignored.' }];
}

function expandGlob(pattern: string): Found[] {
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby');
  const ignore = SKIPPED_FOLDERS.filter((name) => !pattern.includes(name)).map((name) => `**/${name}/**`);
  const paths = globSync(escapeParentheses(toSlashes(pattern)), {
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
