import type { ListedTable } from './front-end';

/** How many steps at the ends of two paths are the same. */
function sharedSteps(a: string, b: string): number {
  const [own, other] = [a, b].map((path) => path.replace(/\.gz$/i, '').split(/[\\/]/).reverse());
  const differing = own.findIndex((step, at) => step !== other[at]);
  return differing < 0 ? own.length : differing;
}

/** The table for a file: the only one, or the one whose URL ends most like the file's path. Undefined if there is none, or a tie. */
export function tableFor(path: string, tables: readonly ListedTable[]): ListedTable | undefined {
  if (tables.length === 1) return tables[0];
  const scores = tables.map(({ name }) => sharedSteps(name, path));
  const best = Math.max(...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? tables[scores.indexOf(best)] : undefined;
}
