import { readSync } from 'node:fs';
import { firstNonAscii, UTF8_BOM } from '../../common/utf8';
import { CONTEXT_SIZE } from '../../input/decoder';
import { Checker } from '../../lint/checker';
import type { Settings } from '../../lint/settings';
import type { CleanRange } from '../../parser/parser';
import { createReadBuffer } from '../../parser/simd/load-kernel';
import type { Table } from '../../table/table';
import { TableReader } from '../../table/table-reader';
import { type BlockTable, type ProvedRange, takeBlock, writeRange } from './shared-blocks';

/** A block's first record is sought from this far before it. */
const LEAD_IN = 64 * 1024;
/** A line break may be inside quotes, and then the skim soon stops. This many are tried. */
const MOST_TRIES = 20;

/** How many bytes of the file come before its decoded text. */
export const bomLengthOf = ({ encoding }: Table): number => (encoding.hasBom ? UTF8_BOM.length : 0);

/** Finds, in blocks of a file, the records that neither the parser nor a rule has to look at. It reports nothing. */
class BlockProver {
  private readonly reader: TableReader;
  private readonly buffer: Uint8Array;
  private isPastStart = false;
  private hasNeededRecord = false;

  constructor(
    private readonly blocks: BlockTable,
    settings: Settings,
  ) {
    const checker = new Checker({ ...settings, maxFindings: 0 });
    this.buffer = createReadBuffer(2 * blocks.pieceSize + CONTEXT_SIZE);
    this.reader = new TableReader(settings, {
      start: (table) => checker.start(table),
      record: (record) => void (this.isPastStart ? (this.hasNeededRecord = true) : checker.record(record)),
      run: (run) => void (this.hasNeededRecord ||= this.isPastStart && !checker.passesOver(run)),
    });
  }

  /** Reads as far as the file's reader had when it asked for help, and so finds the same dialect and header. */
  readStart(length: number): Table | undefined {
    for (let at = 0; at < length; at += this.blocks.pieceSize)
      this.reader.write({ bytes: this.read(at, at + this.blocks.pieceSize), isText: false });
    this.isPastStart = true;
    return this.reader.table;
  }

  /** The range starts where a reader would stop if it had the file up to the start of the block. */
  prove(block: number, table: Table): ProvedRange | undefined {
    const { blockSize, pieceSize } = this.blocks;
    const bomLength = bomLengthOf(table);
    const start = this.findStart(block * blockSize, table);
    if (start === undefined) return undefined;
    const range = { start, end: start, recordCount: 0, lineCount: 0, isAscii: true };
    for (let limit = block * blockSize + pieceSize; limit <= (block + 1) * blockSize; limit += pieceSize) {
      const from = range.end + bomLength;
      if (limit - from > 2 * pieceSize) break;
      const bytes = this.read(from, limit + CONTEXT_SIZE);
      const next = this.skim(bytes.subarray(0, limit - from), range.end);
      if (!next) break;
      range.end = next.end;
      range.recordCount += next.recordCount;
      range.lineCount += next.lineCount;
      range.isAscii &&= bytes.length === limit + CONTEXT_SIZE - from && firstNonAscii(bytes) < 0;
    }
    return range.end > start ? range : undefined;
  }

  /** A wrong answer does no harm: the reader uses a range only if one of its own records starts there. */
  private findStart(position: number, table: Table): number | undefined {
    const from = position - Math.min(LEAD_IN, this.blocks.pieceSize);
    const origin = from - bomLengthOf(table);
    const bytes = this.read(from, position);
    const lineBreak = table.layout.lineEnding.charCodeAt(table.layout.lineEnding.length - 1);
    let start: number | undefined;
    for (let at = 0, tries = 0; tries < MOST_TRIES && (at = bytes.indexOf(lineBreak, at) + 1) > 0; tries++) {
      const range = this.reader.skimAhead(bytes.subarray(at), origin + at);
      if (!range || range.recordCount === 0) continue;
      start = range.end;
      at = range.end - origin;
      // The skim leaves the last record if the line after it is not complete.
      if (bytes.indexOf(lineBreak, bytes.indexOf(lineBreak, at) + 1 || bytes.length) < 0) break;
    }
    return start;
  }

  /** Undefined if it takes no record, or one that a rule needs. */
  private skim(bytes: Uint8Array, start: number): CleanRange | undefined {
    this.hasNeededRecord = false;
    const range = this.reader.skimAhead(bytes, start);
    return range && range.recordCount > 0 && !this.hasNeededRecord ? range : undefined;
  }

  private read(from: number, to: number): Uint8Array {
    return this.buffer.subarray(0, readSync(this.blocks.descriptor, this.buffer, 0, to - from, from));
  }
}

/** The work of a helper thread. `startLength` is how much the file's reader had read when it asked for help. */
export function proveBlocks(blocks: BlockTable, settings: Settings, startLength: number): void {
  const prover = new BlockProver(blocks, settings);
  const table = prover.readStart(startLength);
  for (let block: number | undefined; table && (block = takeBlock(blocks)) !== undefined;) {
    const range = prover.prove(block, table);
    if (range) writeRange(blocks, block, range);
  }
}
