import type { Expected } from '../baseline/matcher';
import { lintSource, type RunOptions } from '../lint/lint';
import type { Check } from '../options/checks';
import type { LintOptions, AsArgument } from '../options/table';
import { resolveSettings, type Settings } from '../lint/settings';
import type { FileReport, FileResult } from '../reporters/reporter';
import { failedResult, readFailure } from './failure';
import { LookupFiles } from './lookup-files';
import { contentOf, type ReadObserver, readRaw } from './read-file';

export interface FileRunOptions extends RunOptions {
  /** What a baseline holds for the file. */
  expected?: Expected;
}

/** Lints stored bytes, gzipped or not, under the name `path`. A failure to read them is part of the result. */
export async function lintContent(
  path: string,
  stored: AsyncGenerator<Uint8Array>,
  settings: Settings,
  { expected, ...runOptions }: FileRunOptions = {},
  observer?: ReadObserver,
): Promise<FileResult> {
  if (expected) {
    const { checkAgainst } = require('./known-findings') as typeof import('./known-findings');
    return checkAgainst(expected, (known) => lintContent(path, stored, settings, { ...runOptions, known }, observer));
  }
  let isGzip = false;
  const content = contentOf(stored, { onRead: observer?.onRead, onGzip: () => (isGzip = true) });
  try {
    const outcome = await lintSource(content, { ...settings, fileName: settings.fileName ?? path }, runOptions);
    return { isGzip, ...outcome, report: { path, ...outcome.report } };
  } catch (error) {
    return failedResult(path, readFailure(error));
  }
}

/** The settings that the library's options give the file at `path`, with the lookup files of its checks read. */
export function settingsOfFile(
  path: string,
  options: AsArgument<LintOptions>,
  checks?: Record<string, Check>,
): Settings {
  return resolveSettings(new LookupFiles().addTo({ ...options, fileName: options.fileName ?? path }), checks);
}

/** Checks a file, gzipped or not, in flat memory. One that cannot be read has `valid: false` and a `failure`. */
export async function lintFile(path: string, options: AsArgument<LintOptions> = {}): Promise<FileReport> {
  return (await lintContent(path, readRaw(path), settingsOfFile(path, options))).report;
}
