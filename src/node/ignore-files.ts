import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { getOrMake } from '../common/cached';
import { isRepositoryRoot, repositoryRoot } from './git';
import { toSlashes } from './globs';

/** The patterns of one ignore file, and the folder that they are relative to. */
interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

function noPatterns(): Ignore {
  const ignore = require('ignore') as (options: object) => Ignore;
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

function readIgnoreFile(folder: string, name: string): IgnoreFile[] {
  const path = join(folder, name);
  try {
    return statSync(path).isFile() ? [{ folder, patterns: noPatterns().add(readFileSync(path, 'utf8')) }] : [];
  } catch {
    // As in git, a file that is missing or unreadable ignores nothing.
    return [];
  }
}

/** The deepest file with a matching pattern decides. */
function isIgnoredBy(files: IgnoreFile[], path: string, isFolder: boolean): boolean {
  const verdicts = files.map(({ folder, patterns }) =>
    patterns.test(toSlashes(relative(folder, path)) + (isFolder ? '/' : '')),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/**
 * For use inside `subfolder`, which a deeper file has included again. The library would still ignore everything in it,
 * so a last pattern includes the folders at that depth.
 */
function includingAgain(file: IgnoreFile, subfolder: string): IgnoreFile {
  if (!isIgnoredBy([file], subfolder, true)) return file;
  const depth = relative(file.folder, subfolder).split(sep).length;
  const folderAtDepth = `/${'*/'.repeat(depth)}`;
  return { ...file, patterns: noPatterns().add(file.patterns).add(`!${folderAtDepth}`) };
}

/** Applies .gitignore files and .git/info/exclude without git. */
export class IgnoreFiles {
  private readonly top: string;
  private readonly byFolder = new Map<string, IgnoreFile[]>();
  private readonly trackedByRoot = new Map<string, Set<string> | undefined>();

  /** All paths are absolute, and below `start`. */
  constructor(start: string) {
    this.top = repositoryRoot(start) ?? start;
  }

  ignores(path: string, isFolder: boolean): boolean {
    return isIgnoredBy(this.filesFor(dirname(path)), path, isFolder);
  }

  /** Whether git tracks the file, or one in the folder. If that cannot be told it may, so that no tracked file is missed. */
  mayBeTracked(path: string): boolean {
    const root = repositoryRoot(dirname(path));
    if (root === undefined) return false;
    const { trackedPaths } = require('./git-index') as typeof import('./git-index');
    return getOrMake(this.trackedByRoot, root, trackedPaths)?.has(path) ?? true;
  }

  private filesFor(folder: string): IgnoreFile[] {
    const files = this.byFolder.get(folder) ?? [...this.inheritedBy(folder), ...readIgnoreFile(folder, '.gitignore')];
    this.byFolder.set(folder, files);
    return files;
  }

  private inheritedBy(folder: string): IgnoreFile[] {
    if (isRepositoryRoot(folder)) return readIgnoreFile(folder, '.git/info/exclude');
    // A folder that is ignored is only searched because the user named it.
    if (folder === this.top || this.ignores(folder, true)) return [];
    return this.filesFor(dirname(folder)).map((file) => includingAgain(file, folder));
  }
}
