import { type Input, pieceOf, type Source } from '../input/source';
import { feed } from '../table/feed';
import { TableReader } from '../table/table-reader';
import { Checker } from './checker';
import type { LintOptions, AsArgument } from '../options/table';
import type { LintReport, Outcome } from './report';
import type { ReportingOptions } from './reporting';
import { resolveSettings, type Settings } from './settings';

export interface RunOptions extends Pick<ReportingOptions, 'keepsExcerpts' | 'known'> {
  stopsAtFirstError?: boolean;
  /** Called before anything is read. */
  onReader?(reader: TableReader, checker: Checker): void;
}

export async function lintSource(source: Source, settings: Settings, options: RunOptions = {}): Promise<Outcome> {
  const checker = new Checker(settings, options);
  const reader = new TableReader(settings, checker);
  options.onReader?.(reader, checker);
  const hasEnough = (): boolean => !!options.stopsAtFirstError && checker.findings.errorCount > 0;
  await feed(reader, source, hasEnough);
  return checker.end(reader.end(hasEnough()));
}

/** Checks a whole file that is in memory. */
export function lint(input: Input, options: AsArgument<LintOptions> = {}): LintReport {
  const settings = resolveSettings(options);
  const checker = new Checker(settings);
  const reader = new TableReader(settings, checker);
  reader.write(pieceOf(input));
  return checker.end(reader.end()).report;
}

/** Checks a file as it streams by, in flat memory. */
export async function lintStream(source: Source, options: AsArgument<LintOptions> = {}): Promise<LintReport> {
  return (await lintSource(source, resolveSettings(options))).report;
}
