import { isAbsolute, relative, resolve, sep } from 'node:path';

export function toSlashes(path: string): string {
  return path.split(sep).join('/');
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/**
 * A test of paths against globs that are relative to `folder`. As in .gitignore, a glob without a slash matches at
 * any depth, one that matches a folder matches all inside it, and a later `!glob` takes a match back.
 */
export function globMatcher(folder: string, globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const picomatch = require('picomatch') as typeof import('picomatch');
  const tests = globs.map((given) => {
    const glob = given.replace(/^!/, '').replace(/\/$/, '');
    const isAnchored = glob.includes('/');
    const pattern = isAnchored ? glob.replace(/^\.?\//, '') : `**/${glob}`;
    const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
    // Outside the folder a path climbs with `..`, which `**` does not match; an absolute glob needs the whole path.
    const test = (way: string, whole: string): boolean =>
      matches(isAnchored ? way : way.replace(/^(\.\.\/)+/, '')) ||
      (isAbsolute(glob) && matches(whole.replace(/^\//, '')));
    return { test, isNegated: given.startsWith('!') };
  });
  return (path) => {
    const [way, whole] = [toSlashes(relative(folder, resolve(path))), toSlashes(resolve(path))];
    return tests.findLast(({ test }) => test(way, whole))?.isNegated === false;
  };
}
