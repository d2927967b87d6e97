const NUMBERS_PER_SLOT = 3;
const MOST_LOAD = 0.75;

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

  /** Adds the bytes. If they were there already, returns the line of their first use; otherwise 0. */
  add(bytes: Uint8Array, start: number, end: number, line: number): number {
    if (bytes !== this.viewed) this.view = new DataView((this.viewed = bytes).buffer, bytes.byteOffset, bytes.length);
    const { view } = this;
    let low = end - start;
    let high = ~low;
    for (let at = start; at < end;) {
      let word = 0;
      if (at + 4 <= end) word = view.getInt32((at += 4) - 4, true);
      else while (at < end) word = (word << 8) | bytes[at++];
      low = Math.imul(low ^ word, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + word + low, 0x85ebca6b);
      high ^= high >>> 13;
    }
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
    for (let slot = 0; slot < old.length; slot += NUMBERS_PER_SLOT) {
      if (old[slot + 2] !== 0)
        this.fill(this.slotOf(old[slot], old[slot + 1]), old[slot], old[slot + 1], old[slot + 2]);
    }
  }
}
