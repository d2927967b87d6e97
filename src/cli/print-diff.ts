import { realpathSync } from 'node:fs';
import { isAbsolute, normalize, relative } from 'node:path';
import { visible } from '../common/visible-text';
import { encodingName } from '../common/wording';
import { findEncoding } from '../input/decoder';
import { isUtf16 } from '../input/encodings';
import type { FixTask } from '../node/fix-file';
import { toSlashes } from '../node/globs';
import { shortPath } from '../node/json-file';
import { readContent } from '../node/read-file';
import { unifiedDiff } from '../reporters/unified-diff';
import { bytesOf, decodedText, exactText, labelRawBytes } from './file-text';
import { type Output, painterFor, usesColour } from './output';

/** Tabs, a byte-order mark and bytes that are not UTF-8 stay, so that the patch applies. None of them is a control. */
const makeSafe = (text: string): string => text.replace(/[^\t\ufeff\udc80-\udcff]+/gu, visible);

/** The name for the patch's heading. git refuses one that holds `.` or `..`, or that leads through a link. */
function nameInPatch({ path, source }: FixTask): { name: string; problem?: string } {
  const given = toSlashes(normalize(shortPath(path)));
  // Piped input is read from a temporary file, and has only the name that it was given.
  if (source !== path) return { name: given };
  const name = toSlashes(relative(realpathSync.native('.'), realpathSync.native(path)));
  if (name.startsWith('../') || isAbsolute(name)) return { name: given, problem: 'the file is outside this folder' };
  return visible(name) === name ? { name } : { name, problem: 'its name is not safe to print as it is' };
}

async function isCompressed(path: string): Promise<boolean> {
  let isGzip = false;
  const content = readContent(path, { onGzip: () => (isGzip = true) });
  await content.next();
  await content.return(undefined);
  return isGzip;
}

/** Prints the diff from a file to its fixed copy. Returns why it will not apply as a patch, if it will not. */
export async function printDiff(
  task: FixTask,
  fixedPath: string,
  stdout: Output,
  color: boolean | undefined,
): Promise<string | undefined> {
  const { source, settings } = task;
  const encodingOf = async (path: string): Promise<string> =>
    (await findEncoding(readContent(path), settings.encoding))?.name ?? 'utf-8';
  const encoding = await encodingOf(source);
  const endsAsUtf8 = encoding === 'utf-8' || (await encodingOf(fixedPath)) === 'utf-8';
  // A conversion changes the bytes and not the text, so it shows only if the bytes are compared.
  const comparesBytes = endsAsUtf8 && !isUtf16(encoding);
  const before = comparesBytes ? exactText(source) : decodedText(source, encoding);
  const after = endsAsUtf8 ? exactText(fixedPath) : decodedText(fixedPath, encoding);

  const { name, problem: nameProblem } = nameInPatch(task);
  const asDecoded = `it shows ${encodingName(encoding)} text as UTF-8`;
  let problem = (await isCompressed(source)) ? 'the file is compressed' : isUtf16(encoding) ? asDecoded : nameProblem;
  const parts = unifiedDiff(name, before, after, {
    // A patch in a file or a pipe must apply, so FORCE_COLOR does not colour it.
    paint: (stdout.isTerminal || color) && usesColour(stdout, color) ? painterFor(stdout, true) : undefined,
    replacesAll: endsAsUtf8 && isUtf16(encoding),
    show(text) {
      if (!comparesBytes && /\P{ASCII}/u.test(text)) problem ??= asDecoded;
      const safe = makeSafe(text);
      if (safe !== text) problem ??= 'it has a control character or a CI command in a form that is safe to print';
      return stdout.isTerminal ? labelRawBytes(safe) : safe;
    },
    onCrEnding: () => (problem ??= 'a line ends in CR alone'),
  });
  stdout.flush();
  for await (const part of parts) {
    if (stdout.isTerminal) stdout.print(part);
    else stdout.writeBytes(bytesOf(part));
  }
  return problem;
}
