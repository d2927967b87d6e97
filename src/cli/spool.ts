import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, failedResult } from '../node/failure';
import { TemporaryFile } from '../node/temporary-file';
import type { FileResult } from '../reporters/reporter';

/** A temporary file that is made beside this path is in the system's folder for them. */
export const scratchPath = (): string => join(tmpdir(), 'data');

/** Keeps piped input in a temporary file while `use` runs, since a pipe cannot be read twice. */
export async function withSpooled(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  use: (path: string) => Promise<FileResult>,
): Promise<FileResult> {
  let spool: TemporaryFile | undefined;
  try {
    try {
      spool = new TemporaryFile(scratchPath(), { compresses: false, mode: 0o600 });
      for await (const chunk of chunks) await spool.write(chunk);
      await spool.finish();
    } catch (error) {
      return failedResult(name, `Cannot keep the piped input in a temporary file: ${causeOf(error)}.`);
    }
    return await use(spool.path);
  } finally {
    await spool?.discard();
  }
}
