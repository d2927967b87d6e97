import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Baseline } from '../baseline/entries';
import { BadBaseline, formatBaseline, readBaseline } from '../baseline/format';
import { OptionError } from '../common/option-error';
import { encodeUtf8 } from '../common/utf8';
import { toSlashes } from './globs';
import { readJsonFile, shortPath } from './json-file';
import { targetOf } from './paths';
import { Replacement } from './replacement';

/** A failure is an `OptionError` that names the file. */
export function readBaselineFile(path: string): Baseline {
  try {
    return readBaseline(readJsonFile(path));
  } catch (error) {
    throw error instanceof BadBaseline ? new OptionError(shortPath(path), error.message) : error;
  }
}

export async function writeBaselineFile(path: string, baseline: Baseline): Promise<void> {
  const replacement = new Replacement(path, false);
  try {
    await replacement.write(encodeUtf8(formatBaseline(baseline)));
    await Replacement.commit([replacement]);
  } finally {
    await replacement.discard();
  }
}

const stepsUp = (path: string): number => /^(\.\.(\/|$))*/.exec(path)?.[0].length ?? 0;

/** What a baseline calls a file: its path from the baseline's folder, so that any clone and any working folder agree. */
export function nameInBaseline(baselinePath: string, path: string): string {
  const [folder, file] = [dirname(resolve(baselinePath)), resolve(path)];
  const asGiven = toSlashes(relative(folder, file));
  // One of the two paths may lead to the project through a symbolic link.
  const real =
    stepsUp(asGiven) > 0
      ? toSlashes(relative(targetOf(folder), join(targetOf(dirname(file)), basename(file))))
      : asGiven;
  // macOS may spell an accented letter as two characters.
  return (stepsUp(real) < stepsUp(asGiven) ? real : asGiven).normalize();
}
