import type { CleanRange } from '../../parser/parser';

/** What a helper thread has found in a block. */
export interface ProvedRange extends CleanRange {
  isAscii: boolean;
}

/** Plain data, which can be sent to a thread. */
export interface BlockTable {
  /** The open file. */
  descriptor: number;
  blockSize: number;
  /** Both threads read up to multiples of this, so that they stop at the same records. It divides `blockSize`. */
  pieceSize: number;
  /** `NEXT`, `READER`, and then for each block whether its range has been written. */
  flags: Int32Array;
  ranges: Float64Array;
}

/** The next block for a helper. They work from the end of the file towards the reader. */
const NEXT = 0;
/** The block that the reader is in. */
const READER = 1;
const FIRST_BLOCK = 2;
const NUMBERS_PER_RANGE = 5;

export function createBlockTable(
  descriptor: number,
  fileSize: number,
  blockSize: number,
  pieceSize: number,
): BlockTable {
  const count = Math.ceil(fileSize / blockSize);
  const flags = new Int32Array(new SharedArrayBuffer(4 * (FIRST_BLOCK + count)));
  const ranges = new Float64Array(new SharedArrayBuffer(8 * NUMBERS_PER_RANGE * count));
  flags[NEXT] = count - 1;
  return { descriptor, blockSize, pieceSize, flags, ranges };
}

/** Undefined once the helpers have met the reader. */
export function takeBlock({ flags }: BlockTable): number | undefined {
  const block = Atomics.sub(flags, NEXT, 1);
  return block > Atomics.load(flags, READER) ? block : undefined;
}

export function setReaderBlock({ flags }: BlockTable, block: number): void {
  Atomics.store(flags, READER, block);
}

export function writeRange({ flags, ranges }: BlockTable, block: number, range: ProvedRange): void {
  const { start, end, recordCount, lineCount, isAscii } = range;
  ranges.set([start, end, recordCount, lineCount, Number(isAscii)], NUMBERS_PER_RANGE * block);
  Atomics.store(flags, FIRST_BLOCK + block, 1);
}

export function readRange({ flags, ranges }: BlockTable, block: number): ProvedRange | undefined {
  if (FIRST_BLOCK + block >= flags.length || Atomics.load(flags, FIRST_BLOCK + block) === 0) return undefined;
  const [start, end, recordCount, lineCount, isAscii] = ranges.subarray(NUMBERS_PER_RANGE * block);
  return { start, end, recordCount, lineCount, isAscii: isAscii === 1 };
}
