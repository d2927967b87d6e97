import { accessSync, constants, realpathSync, type Stats, statSync } from 'node:fs';
import type { Expected } from '../baseline/matcher';
import { FIX_CHECKS, type FixOptions } from '../fix/fix';
import type { FixPass } from '../fix/fix-pass';
import { fixInPasses, type FixOutcome } from '../fix/passes';
import { pieceOf } from '../input/source';
import type { Settings } from '../lint/settings';
import type { AsArgument } from '../options/table';
import type { FileReport, FileResult } from '../reporters/reporter';
import { failedResult, readFailure } from './failure';
import { lintContent, settingsOfFile } from './lint-file';
import { readContent, type ReadObserver, readRaw } from './read-file';
import { TemporaryFile } from './temporary-file';

export interface FixTask {
  /** Where the bytes are. */
  source: string;
  /** What the report calls the file. */
  path: string;
  settings: Settings;
  isUnsafe: boolean;
  keepsExcerpts?: boolean;
  observer?: ReadObserver;
  /** What a baseline holds for the file. Those findings are fixed like any other, but not reported. */
  expected?: Expected;
}

export interface FixFileResult {
  fixedCount: number;
  /** What remains. If the file could not be read or replaced, it has `valid: false` and a `failure`. */
  report: FileReport;
  /** Present if fixes were not made because the result did not read back as meant. It says why. */
  withheld?: string;
}

/** Others may not see the data until the file has its own mode. */
const PRIVATE = 0o600;
const WRITE_BITS = 0o222;

async function runPass(
  pass: FixPass,
  path: string,
  output: TemporaryFile | undefined,
  observer: ReadObserver,
): Promise<void> {
  for await (const chunk of readContent(path, observer)) {
    const fixed = pass.write(pieceOf(chunk));
    if (output) await output.write(fixed);
  }
  const rest = pass.end();
  await output?.write(rest);
  await output?.finish();
}

/** The fixer must see every finding, so those that a baseline lacks are found by a further check. */
async function unknownFindings(
  { source, path, settings, keepsExcerpts, expected }: FixTask,
  copy: TemporaryFile | undefined,
): Promise<FileResult> {
  const check = (file: string): Promise<FileResult> =>
    lintContent(path, readRaw(file), settings, { keepsExcerpts, expected });
  const before = await check(source);
  return { ...(copy ? await check(copy.path) : before), original: before.report };
}

/**
 * Makes the fixed version of a file in a temporary one beside `beside`, and passes it to `use`: undefined if nothing
 * was fixed. The source is only read.
 */
export async function withFixedCopy(
  task: FixTask,
  beside: string,
  use: (copy: TemporaryFile | undefined) => Promise<void>,
): Promise<FileResult> {
  const { source, path, settings } = task;
  const passes = fixInPasses({ ...settings, fileName: settings.fileName ?? path }, task);
  let compresses = false;
  let current: TemporaryFile | undefined;
  let next: TemporaryFile | undefined;
  let doing = 'read';
  try {
    let step: IteratorResult<FixPass, FixOutcome>;
    while (!(step = passes.next()).done) {
      const rewrites = step.value.rounds.length > 0;
      doing = rewrites ? 'fix' : doing;
      next = rewrites ? new TemporaryFile(beside, { compresses, mode: PRIVATE }) : undefined;
      await runPass(step.value, current?.path ?? source, next, { ...task.observer, onGzip: () => (compresses = true) });
      if (step.value.isAccepted) [current, next] = [next, current];
      await next?.discard();
    }
    const { accepted, rounds, original, fixedCount, withheld } = step.value;
    const copy = rounds.length > 0 ? current : undefined;
    const { outcome } = accepted.checked;
    const fixes = { original: original.outcome.report, fixedCount, withheld };
    const result = { ...outcome, isGzip: compresses, report: { path, ...outcome.report }, ...fixes };
    const unknown = task.expected && (await unknownFindings(task, copy));
    await use(copy);
    return { ...result, ...unknown };
  } catch (error) {
    return failedResult(path, `${readFailure(error, doing)}${doing === 'fix' ? ' It was left as it is.' : ''}`);
  } finally {
    await next?.discard();
    await current?.discard();
  }
}

export function isUnchanged(before: Stats, after: Stats): boolean {
  return (['dev', 'ino', 'size', 'mtimeMs', 'ctimeMs'] as const).every((key) => before[key] === after[key]);
}

/** A rename needs no permission on the file that it replaces, and root may write to any file, so both are checked. */
export function checkWritable(path: string, { mode }: Stats): void {
  if ((mode & WRITE_BITS) === 0) throw new Error('it is read-only');
  accessSync(path, constants.W_OK);
}

export async function fixInPlace(task: FixTask): Promise<FileResult> {
  let target: string;
  let original: Stats;
  try {
    original = statSync(task.source);
    if (!original.isFile()) return failedResult(task.path, 'Cannot fix the file in place: it is not a regular file.');
    // Through a symbolic link it is the target that is replaced, so the link survives.
    target = realpathSync(task.source);
  } catch (error) {
    return failedResult(task.path, readFailure(error));
  }
  return withFixedCopy({ ...task, source: target }, target, async (copy) => {
    function checkUnchanged(): void {
      if (!isUnchanged(original, statSync(target))) throw new Error('it changed while it was being fixed');
    }
    if (!copy) return checkUnchanged();
    checkWritable(target, original);
    await copy.sync(original);
    await copy.replaceDestination(checkUnchanged);
  });
}

/** Fixes a file in place, in flat memory. Whatever goes wrong, the file is either whole and fixed or as it was. */
export async function fixFile(path: string, options: AsArgument<FixOptions> = {}): Promise<FixFileResult> {
  const settings = settingsOfFile(path, options, FIX_CHECKS);
  const {
    fixedCount = 0,
    report,
    withheld,
  } = await fixInPlace({ source: path, path, settings, isUnsafe: options.unsafe ?? false });
  return { fixedCount, report, ...(withheld && { withheld }) };
}
