import { visible } from '../common/visible-text';
import { fixInPlace, type FixTask, withFixedCopy } from '../node/fix-file';
import { readRaw } from '../node/read-file';
import type { FileResult } from '../reporters/reporter';
import { decodedText } from './file-text';
import { type Streams, tell } from './output';
import { printDiff } from './print-diff';
import { scratchPath, withSpooled } from './spool';

function showDiff(task: FixTask, { streams, makeWay, color }: FixRequest): Promise<FileResult> {
  const { stdout } = streams;
  return withFixedCopy(task, scratchPath(), async (copy) => {
    if (!copy) return;
    makeWay();
    const problem = await printDiff(task, copy.path, stdout, color);
    // A diff on a terminal is only read, so there it does not matter whether it applies.
    if (problem && !stdout.isTerminal) {
      const message = `${task.path}: The diff will not apply as a patch, because ${problem}. Use --fix to make the changes.`;
      tell(streams, message);
    }
  });
}

function sendToStdout(task: FixTask, { streams: { stdout }, makeWay }: FixRequest): Promise<FileResult> {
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
  /** What --color or --no-color says. */
  color: boolean | undefined;
  /** Called before anything is printed. */
  makeWay(): void;
}

/** Fixes one file in place, or shows the diff, or sends piped input on to stdout. */
export function runFix(request: FixRequest): Promise<FileResult> {
  const { stdin, isDryRun, ...task } = request;
  if (!stdin)
    return isDryRun ? showDiff({ ...task, source: task.path }, request) : fixInPlace({ ...task, source: task.path });
  return withSpooled(task.path, stdin, (source) => (isDryRun ? showDiff : sendToStdout)({ ...task, source }, request));
}
