import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { PIECE_SIZE } from '../../input/source';
import type { Checker } from '../../lint/checker';
import type { TableReader } from '../../table/table-reader';
import { isGzip, letOthersRun, returnBuffer, takeBuffer } from '../read-file';
import { bomLengthOf } from './prove-blocks';
import { type BlockTable, createBlockTable, readRange, setReaderBlock } from './shared-blocks';

export interface SplitSetup {
  /** Starts threads that call `proveBlocks`, if that is worth it. The function that it returns stops them. */
  startHelpers(
    blocks: BlockTable,
    startLength: number,
    checksEachRecord: boolean,
  ): (() => Promise<unknown>) | undefined;
  /** Called with the number of bytes that did not have to be read. */
  onJump?(byteCount: number): void;
  blockSize?: number;
  /** At most `PIECE_SIZE`. */
  pieceSize?: number;
}

const BLOCK_SIZE = 8 * PIECE_SIZE;
/** With more findings than this at the start, few blocks will be clean, and a helper would only take up a core. */
const MOST_EARLY_FINDINGS = 4;

/**
 * A large file's bytes for one table reader, less the ranges that helper threads have proved clean. The reader still
 * judges every other record, in order, so the result is the same as with one thread.
 */
export class SplitFile {
  private user: { reader: TableReader; checker: Checker } | undefined;

  constructor(
    private readonly path: string,
    private readonly setup: SplitSetup,
  ) {}

  readonly onReader = (reader: TableReader, checker: Checker): void => void (this.user = { reader, checker });

  /** Each chunk must have been written to the reader before the next is requested. */
  async *read(): AsyncGenerator<Uint8Array> {
    const { blockSize = BLOCK_SIZE, pieceSize = PIECE_SIZE } = this.setup;
    const descriptor = openSync(this.path, 'r');
    const buffer = takeBuffer();
    let blocks: BlockTable | undefined;
    let stopHelpers: (() => Promise<unknown>) | undefined;
    try {
      for (let position = 0, mayAsk = true, reads = 1; ; reads++) {
        const bytes = buffer.subarray(0, readSync(descriptor, buffer, 0, pieceSize - (position % pieceSize), position));
        if (bytes.length === 0) return;
        if (position === 0 && isGzip(bytes)) mayAsk = false;
        position += bytes.length;
        yield bytes;
        // By then the dialect and the header are known.
        if (mayAsk && this.user && this.user.reader.skimmedCount > 0) {
          mayAsk = false;
          const { reader, checker } = this.user;
          blocks = createBlockTable(descriptor, fstatSync(descriptor).size, blockSize, pieceSize);
          const isMostlyClean = checker.findings.errorCount + checker.findings.warningCount <= MOST_EARLY_FINDINGS;
          if (isMostlyClean && reader.mayJump && checker.interest !== 'all-records-together')
            stopHelpers = this.setup.startHelpers(blocks, position, checker.interest === 'each-record-alone');
        }
        if (blocks && position % blockSize === 0) position = this.jumpFrom(position, blocks);
        await letOthersRun(reads);
      }
    } finally {
      // The helpers read through the same descriptor.
      await stopHelpers?.();
      closeSync(descriptor);
      returnBuffer(buffer);
    }
  }

  /** Returns where reading goes on. */
  private jumpFrom(position: number, blocks: BlockTable): number {
    const reader = this.user?.reader;
    let next = position;
    for (let block = position / blocks.blockSize; ; block++) {
      setReaderBlock(blocks, block);
      const range = readRange(blocks, block);
      if (!range || !reader?.table || !reader.jump(range, range.isAscii)) break;
      next = range.end + bomLengthOf(reader.table);
    }
    this.setup.onJump?.(next - position);
    return next;
  }
}
