import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { visible } from '../common/visible-text';
import { causeOf, failedResult } from '../node/failure';
import { fixInPlace, type FixTask, withFixedCopy } from '../node/fix-file';
import { readRaw } from '../node/read-file';
import { TemporaryFile } from '../node/temporary-file';
import type { FileResult } from '../reporters/reporter';
import { decodedText } from './file-text';
import { type Streams, tell } from './output';
import { printDiff } from './print-diff';

const scratchPath = (): string => join(tmpdir(), 'data');

function showDiff(task: FixTask, streams: Streams, makeWay: () => void): Promise<FileResult> {
  const { stdout } = streams;
  return withFixedCopy(task, scratchPath(), async (copy) => {
    if (!copy) return;
    makeWay();
    const problem = await printDiff(task, copy.path, stdout);
    // A diff on a terminal is only read, so there it does not matter whether it applies.
    if (problem && !stdout.isTerminal) {
      const message = `${task.path}: The diff will not apply as a patch, because ${problem}. Use --fix to make the changes.`;
      tell(streams, message);
    }
  });
}

function sendToStdout(task: FixTask, { stdout }: Streams, makeWay: () => void): Promise<FileResult> {
  return withFixedCopy(task, scratchPath(), async (copy) => {
    const path = copy?.path ?? task.source;
    makeWay();
    if (!stdout.isTerminal) for await (const chunk of readRaw(path)) stdout.writeBytes(chunk);
    else
      for await (const text of decodedText(path, task.settings.encoding))
        stdout.print(text.replace(/[^\t\r\n]+/g, visible));
  });
}

export interface FixRequest extends Omit<FixTask, 'source'> {
  /** Piped input, if that is what is to be fixed. */
  stdin: AsyncIterable<Uint8Array> | undefined;
  isDryRun: boolean;
  streams: Streams;
  /** Called before anything is printed. */
  makeWay(): void;
}

/** Fixes one file in place, or shows the diff, or sends piped input on to stdout. */
export async function runFix(request: FixRequest): Promise<FileResult> {
  const { stdin, isDryRun, streams, makeWay, ...task } = request;
  if (task.isUnsafe && task.settings.packageContext?.hasNumberedComments) {
    const withheld = 'Unsafe fixes were withheld, because they could move the rows that "commentRows" names by number.';
    return { ...(await runFix({ ...request, isUnsafe: false })), withheld };
  }
  if (!stdin)
    return isDryRun
      ? showDiff({ ...task, source: task.path }, streams, makeWay)
      : fixInPlace({ ...task, source: task.path });
  // A fix reads its input twice, which a pipe does not allow.
  let spool: TemporaryFile | undefined;
  try {
    spool = new TemporaryFile(scratchPath(), { compresses: false, mode: 0o600 });
    for await (const chunk of stdin) await spool.write(chunk);
    await spool.finish();
    return await (isDryRun ? showDiff : sendToStdout)({ ...task, source: spool.path }, streams, makeWay);
  } catch (error) {
    return failedResult(task.path, `Cannot keep the piped input in a temporary file: ${causeOf(error)}.`);
  } finally {
    await spool?.discard();
  }
}
