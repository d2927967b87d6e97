import { lintSource, type RunOptions } from '../lint/lint';
import type { LintOptions, AsArgument } from '../options/table';
import { resolveSettings, type Settings } from '../lint/settings';
import type { FileReport, FileResult } from '../reporters/reporter';
import { failedResult, readFailure } from './failure';
import { readContent } from './read-file';

/** Lints content under the name `path`. A failure to read it is part of the result. */
export async function lintContent(
  path: string,
  content: AsyncIterable<Uint8Array>,
  settings: Settings,
  runOptions?: RunOptions,
): Promise<FileResult> {
  try {
    const outcome = await lintSource(content, { ...settings, fileName: settings.fileName ?? path }, runOptions);
    return { ...outcome, report: { path, ...outcome.report } };
  } catch (error) {
    return failedResult(path, readFailure(error));
  }
}

/** Checks a file, gzipped or not, in flat memory. One that cannot be read has `valid: false` and a `failure`. */
export async function lintFile(path: string, options: AsArgument<LintOptions> = {}): Promise<FileReport> {
  return (await lintContent(path, readContent(path), resolveSettings(options))).report;
}
