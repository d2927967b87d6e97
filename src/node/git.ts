import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** Git sets these for its hooks. They would override the repository that a folder is in. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

export function isRepositoryRoot(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

/** The nearest folder, from this one up, that is the root of a git repository. */
export function repositoryRoot(folder: string): string | undefined {
  if (isRepositoryRoot(folder)) return folder;
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder));
}

/** What git prints, or undefined if it is not installed or fails. It runs no program that the repository names. */
function runGit(folder: string, args: string[]): string | undefined {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  const { status, stdout } = spawnSync('git', ['-C', folder, '-c', 'core.fsmonitor=', ...args], {
    // Windows looks for a program in the working folder first, so that must not be the repository.
    cwd: dirname(process.execPath),
    // A partial clone would fetch a .gitignore that it lacks, with whatever command its config gives.
    env: { ...Object.fromEntries(inherited), GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' },
    stdio: ['ignore', 'pipe', 'ignore'],
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

/**
 * The absolute paths of the files and folders that git ignores below a folder. A folder that holds a tracked file is
 * not among them. Undefined if git cannot tell, or if it ignores the folder itself.
 */
export function pathsIgnoredByGit(folder: string): Set<string> | undefined {
  if (!repositoryRoot(folder)) return undefined;
  const listing = runGit(folder, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']);
  if (listing === undefined) return undefined;
  const names = listing.split('\0').filter(Boolean);
  const paths = new Set(names.map((name) => resolve(folder, name)));
  // Git also lists a folder that is not ignored itself, if everything in it is.
  const isIgnoredItself =
    paths.has(folder) && runGit(dirname(folder), ['check-ignore', `./${basename(folder)}`]) !== undefined;
  return isIgnoredItself ? undefined : paths;
}
