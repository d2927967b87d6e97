import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** As many links as Linux follows. */
const MOST_LINKS = 40;

function linkIn(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** The path with its symbolic links resolved, even if the file or some of its folders do not exist yet. */
export function targetOf(path: string, linksLeft: number = MOST_LINKS): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (linksLeft === 0 || dirname(path) === path) return resolve(path);
    const folder = targetOf(dirname(path), linksLeft);
    const file = join(folder, basename(path));
    const link = linkIn(file);
    return link === undefined ? file : targetOf(resolve(folder, link), linksLeft - 1);
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
