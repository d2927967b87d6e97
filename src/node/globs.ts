import { isAbsolute, relative, resolve, sep } from 'node:path';

export function toSlashes(path: string): string {
  return path.split(sep).join('/');
}

/**
 * Names such as `Export (1).csv` are common, but picomatch reads parentheses as a group, and `|` as "or". This escapes
 * them. A list of alternatives such as `@(a|b)` cannot be meant as a name, so it keeps its meaning.
 */
export function escapeParentheses(glob: string): string {
  return glob.replace(/\\.|[@?*+!]\([^()|]*\|[^()]*\)|([()|])/gs, (match, literal?: string) =>
    literal ? `\\${literal}` : match,
  );
}

/**
 * A test of paths against globs that are relative to `folder`. As in .gitignore, a glob without a slash matches at
 * any depth, one that matches a folder matches all inside it, and a later `!glob` takes a match back.
 */
export function globMatcher(folder: string, globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const picomatch = require('picomatch') as typeof import('picomatch');
  const tests = globs.map((given) => {
    const glob = escapeParentheses(given.replace(/^!/, '').replace(/\/$/, ''));
    const isAnchored = glob.includes('/');
    const pattern = isAnchored ? glob.replace(/^\.?\//, '') : `**/${glob}`;
    const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
    // Outside the folder a path starts with `..`, which `**` does not match; an absolute glob needs the whole path.
    const test = (relativePath: string, absolutePath: string): boolean =>
      matches(isAnchored ? relativePath : relativePath.replace(/^(\.\.\/)+/, '')) ||
      (isAbsolute(glob) && matches(absolutePath.replace(/^\//, '')));
    return { test, isNegated: given.startsWith('!') };
  });
  return (path) => {
    const [relativePath, absolutePath] = [toSlashes(relative(folder, resolve(path))), toSlashes(resolve(path))];
    return tests.findLast(({ test }) => test(relativePath, absolutePath))?.isNegated === false;
  };
}
