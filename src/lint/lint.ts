import { type Input, pieceOf, piecesOf, type Source } from '../input/source';
import { Linter } from './linter';
import type { LintOptions } from '../options/table';
import type { Outcome, LintReport } from './report';
import { resolveSettings } from './settings';

/** Pushes a source through a linter, and stops reading it when the rest cannot matter. */
export async function feed(linter: Linter, source: Source): Promise<Outcome> {
  for await (const piece of piecesOf(source)) {
    linter.write(piece);
    if (linter.isDone) break;
  }
  return linter.end();
}

/** Checks a whole file that is in memory. */
export function lint(input: Input, options: LintOptions = {}): LintReport {
  const linter = new Linter(resolveSettings(options));
  linter.write(pieceOf(input));
  return linter.end().report;
}

/** Checks a file as it streams by, in flat memory. */
export async function lintStream(source: Source, options: LintOptions = {}): Promise<LintReport> {
  return (await feed(new Linter(resolveSettings(options)), source)).report;
}
