import { resolveSettings } from '../lint/settings';
import { type FileRunOptions, lintContent } from '../node/lint-file';
import type { ReadObserver } from '../node/read-file';
import { proveBlocks } from '../node/split/prove-blocks';
import type { BlockTable } from '../node/split/shared-blocks';
import { SplitFile } from '../node/split/split-file';
import type { AsArgument, LintOptions } from '../options/table';
import type { FileResult } from '../reporters/reporter';
import type { Job } from './run';
import { countSpareThreads, startThread } from './threads';

/** A thread needs as long to start as it takes to read about half this much. */
const BYTES_PER_HELPER = { skimmed: 256e6, checked: 64e6 };

export interface SplitTask {
  blocks: BlockTable;
  options: AsArgument<LintOptions>;
  startLength: number;
}

export function helpWith({ blocks, options, startLength }: SplitTask): void {
  proveBlocks(blocks, resolveSettings(options), startLength);
}

/** Lints one large file, with helper threads where they pay. */
export function lintLargeFile(
  job: Job,
  size: number,
  runOptions: FileRunOptions,
  observer: ReadObserver,
): Promise<FileResult> {
  const options = { ...job.options, fileName: job.settings.fileName ?? job.path };
  const file = new SplitFile(job.path, {
    onJump: observer.onRead,
    startHelpers(blocks, startLength, checksEachRecord) {
      const useful = Math.floor(size / BYTES_PER_HELPER[checksEachRecord ? 'checked' : 'skimmed']);
      const helpers = Array.from({ length: useful && Math.min(useful, countSpareThreads()) }, () =>
        // A helper that fails only leaves more for this thread to do.
        startThread({ blocks, options, startLength } satisfies SplitTask).on('error', () => undefined),
      );
      return () => Promise.all(helpers.map((helper) => helper.terminate()));
    },
  });
  return lintContent(job.path, file.read(), job.settings, { ...runOptions, onReader: file.onReader }, observer);
}
