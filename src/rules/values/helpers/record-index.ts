import { isDigit } from '../../../common/bytes';
import { shortWord, viewOf } from '../../../input/byte-search';
import type { RawRecord } from '../../../parser/record';
import type { CleanRun } from '../../../parser/simd/clean-run';

const NUMBERS_PER_SLOT = 3;
const MOST_LOAD = 0.75;
/** The slots of this many records are read together, so that the processor waits for memory once and not for each. */
const BATCH_SIZE = 64;
/** How many entries one part of the waiting list holds. */
const ENTRIES_PER_PART = 1024;

/** The digits of a record's first field as one number. It ascends with ids, dates and times, and equal records share it. */
function rankOf(bytes: Uint8Array, start: number, end: number): number {
  let rank = 0;
  for (let at = start; at < end; at++) if (isDigit(bytes[at])) rank = 10 * rank + bytes[at] - 0x30;
  return rank;
}

/**
 * The line on which each run of bytes was first seen. It keeps a 64-bit hash in place of the bytes, so an entry takes
 * 16 to 32 bytes however long the record is.
 */
export class RecordIndex {
  size = 0;
  /** Two halves of the hash, and the line. Line 0 marks a free slot. */
  private slots = new Int32Array(NUMBERS_PER_SLOT * 256);
  private mask = 255;
  private viewed: Uint8Array | undefined;
  private view: DataView = new DataView(new ArrayBuffer(0));
  /** The hashes of some records, in two halves each, and which records those are. */
  private readonly batch = { hashes: new Int32Array(2 * BATCH_SIZE), firstNumber: 0, count: 0, sum: 0 };
  private readonly single = new Int32Array(2);
  /** While the records' ranks ascend, none can be a copy. So their entries wait here, which is quicker than the slots. */
  private waiting: Int32Array[] | undefined = [];
  private lastRank = -1;

  /** Adds the bytes. If they were there already, returns the line of their first use; otherwise 0. */
  add(bytes: Uint8Array, start: number, end: number, line: number): number {
    this.hash(bytes, start, end, this.single, 0);
    return this.addHash(this.single[0], this.single[1], line);
  }

  /** Adds the bytes of a whole record, and returns what `add` returns. An index takes either these calls or those of `add`. */
  addRecord(record: RawRecord): number {
    const { run, number, bytes, start, end, line } = record;
    if (run) return this.addOfRun(run as CleanRun, number - run.firstNumber);
    if (this.waiting && this.letWait(this.waiting, bytes, start, record.fieldEnd(0), end, line)) return 0;
    return this.add(bytes, start, end, line);
  }

  /** Does what `addRecord` does, for the record of a run at this index. */
  addOfRun(run: CleanRun, index: number): number {
    const { batch, waiting } = this;
    const { ends, fieldCount } = run;
    const line = run.lineOf(index);
    const first = index * fieldCount;
    if (
      waiting &&
      this.letWait(waiting, run.bytes, run.startOf(index), ends[first], ends[first + fieldCount - 1], line)
    )
      return 0;
    const number = run.firstNumber + index;
    if (number >= batch.firstNumber + batch.count) this.startBatch(run, index);
    const at = 2 * (number - batch.firstNumber);
    return this.addHash(batch.hashes[at], batch.hashes[at + 1], line);
  }

  /** Adds a record to the waiting list. If its rank does not ascend, this ends the list instead, and returns false. */
  private letWait(
    parts: Int32Array[],
    bytes: Uint8Array,
    start: number,
    keyEnd: number,
    end: number,
    line: number,
  ): boolean {
    const rank = rankOf(bytes, start, keyEnd);
    if (rank <= this.lastRank) {
      this.endWaiting(parts);
      return false;
    }
    const at = NUMBERS_PER_SLOT * (this.size++ % ENTRIES_PER_PART);
    if (at === 0) parts.push(new Int32Array(NUMBERS_PER_SLOT * ENTRIES_PER_PART));
    const part = parts[parts.length - 1];
    this.hash(bytes, start, end, part, at);
    part[at + 2] = line;
    this.lastRank = rank;
    return true;
  }

  private endWaiting(parts: Int32Array[]): void {
    this.waiting = undefined;
    while (this.size > MOST_LOAD * this.mask) this.mask = 2 * this.mask + 1;
    this.slots = new Int32Array(NUMBERS_PER_SLOT * (this.mask + 1));
    for (const part of parts) this.fillFrom(part);
  }

  private startBatch(run: CleanRun, first: number): void {
    const { batch, slots, mask } = this;
    const { bytes, ends, fieldCount } = run;
    const { hashes } = batch;
    const count = Math.min(BATCH_SIZE, run.count - first);
    for (let index = first; index < first + count; index++)
      this.hash(bytes, run.startOf(index), ends[(index + 1) * fieldCount - 1], hashes, 2 * (index - first));
    let sum = 0;
    for (let index = 0; index < count; index++) sum ^= slots[NUMBERS_PER_SLOT * (hashes[2 * index + 1] & mask) + 2];
    // The sum is kept only so that the compiler does not remove those reads.
    batch.sum = sum & 1;
    batch.firstNumber = run.firstNumber + first;
    batch.count = count;
  }

  private hash(bytes: Uint8Array, start: number, end: number, halves: Int32Array, place: number): void {
    if (bytes !== this.viewed) this.view = viewOf((this.viewed = bytes));
    const { view } = this;
    const length = end - start;
    let low = Math.imul(length, 0x27d4eb2f);
    let high = Math.imul(length, 0x165667b1);
    for (let at = start; at < end; at += 8) {
      let first, second;
      if (at + 8 <= end) {
        first = view.getInt32(at, true);
        second = view.getInt32(at + 4, true);
      } else {
        // The last two words may overlap those before them, or each other.
        first = length < 4 ? shortWord(bytes, start, end) : view.getInt32(Math.max(start, end - 8), true);
        second = length < 4 ? 0 : view.getInt32(end - 4, true);
      }
      low = Math.imul(low ^ first, 0x9e3779b1);
      high = Math.imul(high ^ second, 0x85ebca6b);
      low = ((low ^ (low >>> 15)) + high) | 0;
      high = Math.imul(high ^ (high >>> 13) ^ low, 0xc2b2ae35);
      high ^= high >>> 16;
    }
    halves[place] = low;
    halves[place + 1] = high;
  }

  private addHash(low: number, high: number, line: number): number {
    const slot = this.slotOf(low, high);
    const { slots } = this;
    if (slots[slot + 2] !== 0) return slots[slot + 2] >>> 0;
    this.fill(slot, low, high, line);
    if (++this.size > MOST_LOAD * this.mask) this.grow();
    return 0;
  }

  private slotOf(low: number, high: number): number {
    const { slots, mask } = this;
    for (let index = high & mask; ; index = (index + 1) & mask) {
      const slot = NUMBERS_PER_SLOT * index;
      if (slots[slot + 2] === 0 || (slots[slot] === low && slots[slot + 1] === high)) return slot;
    }
  }

  private fill(slot: number, low: number, high: number, line: number): void {
    const { slots } = this;
    slots[slot] = low;
    slots[slot + 1] = high;
    slots[slot + 2] = line;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    this.fillFrom(old);
  }

  private fillFrom(old: Int32Array): void {
    for (let slot = 0; slot < old.length; slot += NUMBERS_PER_SLOT) {
      if (old[slot + 2] !== 0)
        this.fill(this.slotOf(old[slot], old[slot + 1]), old[slot], old[slot + 1], old[slot + 2]);
    }
  }
}
