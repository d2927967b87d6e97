import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { visible } from '../common/visible-text';
import { Decoder } from '../input/decoder';
import { causeOf, failedResult } from '../node/failure';
import { fixInPlace, type FixTask, withFixedCopy } from '../node/fix-file';
import { toSlashes } from '../node/globs';
import { shortPath } from '../node/json-file';
import { readContent, readRaw } from '../node/read-file';
import { TemporaryFile } from '../node/temporary-file';
import type { FileResult } from '../reporters/reporter';
import { unifiedDiff } from '../reporters/unified-diff';
import type { Output } from './output';

const scratchPath = (): string => join(tmpdir(), 'data');

/** A file's text, with its byte-order mark, so that the diff of a UTF-8 file applies. */
async function* textOf(path: string, encoding: string | undefined): AsyncGenerator<string> {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  let text = '';
  let hasStarted = false;
  const decoder = new Decoder(encoding, false, (bytes) => {
    text += (!hasStarted && decoder.encoding.hasBom ? '\ufeff' : '') + utf8.decode(bytes, { stream: true });
    hasStarted = true;
  });
  for await (const chunk of readContent(path)) {
    decoder.write(chunk);
    yield text;
    text = '';
  }
  decoder.end();
  yield text + utf8.decode();
}

function showDiff(task: FixTask, stdout: Output, makeWay: () => void): Promise<FileResult> {
  return withFixedCopy(task, scratchPath(), async (copy) => {
    if (!copy) return;
    const { encoding } = task.settings;
    const name = toSlashes(shortPath(task.path)).replace(/^\.\//, '');
    makeWay();
    for await (const hunk of unifiedDiff(name, textOf(task.source, encoding), textOf(copy.path, encoding)))
      stdout.print(hunk);
    stdout.flush();
  });
}

function sendToStdout(task: FixTask, stdout: Output, makeWay: () => void): Promise<FileResult> {
  return withFixedCopy(task, scratchPath(), async (copy) => {
    const path = copy?.path ?? task.source;
    makeWay();
    if (!stdout.isTerminal) for await (const chunk of readRaw(path)) stdout.writeBytes(chunk);
    else
      for await (const text of textOf(path, task.settings.encoding)) stdout.print(text.replace(/[^\t\r\n]+/g, visible));
  });
}

export interface FixRequest extends Omit<FixTask, 'source'> {
  /** Piped input, if that is what is to be fixed. */
  stdin: AsyncIterable<Uint8Array> | undefined;
  isDryRun: boolean;
  stdout: Output;
  /** Called before anything is printed. */
  makeWay(): void;
}

/** Fixes one file in place, or shows the diff, or sends piped input on to stdout. */
export async function runFix({ stdin, isDryRun, stdout, makeWay, ...task }: FixRequest): Promise<FileResult> {
  if (!stdin)
    return isDryRun
      ? showDiff({ ...task, source: task.path }, stdout, makeWay)
      : fixInPlace({ ...task, source: task.path });
  // A fix reads its input twice, which a pipe does not allow.
  let spool: TemporaryFile | undefined;
  try {
    spool = new TemporaryFile(scratchPath(), { compresses: false, mode: 0o600 });
    for await (const chunk of stdin) await spool.write(chunk);
    await spool.finish();
    return await (isDryRun ? showDiff : sendToStdout)({ ...task, source: spool.path }, stdout, makeWay);
  } catch (error) {
    return failedResult(task.path, `Cannot keep the piped input in a temporary file: ${causeOf(error)}.`);
  } finally {
    await spool?.discard();
  }
}
