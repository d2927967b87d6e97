export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const BACKSLASH = 0x5c;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function hasBytesAt(bytes: Uint8Array, at: number, expected: ArrayLike<number>): boolean {
  for (let i = 0; i < expected.length; i++) if (bytes[at + i] !== expected[i]) return false;
  return true;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

const LONGEST_SHORT_COPY = 32;

/** Bytes that are appended at one end and dropped at the other, in amortised constant time. */
export class ByteQueue {
  private store: Uint8Array = NO_BYTES;
  private head = 0;
  private tail = 0;

  get length(): number {
    return this.tail - this.head;
  }

  /** A view that is valid until the next `push`. */
  get bytes(): Uint8Array {
    return this.store.subarray(this.head, this.tail);
  }

  push(chunk: Uint8Array): void {
    if (this.tail + chunk.length > this.store.length) this.makeRoom(chunk.length);
    if (chunk.length === 1) this.store[this.tail] = chunk[0];
    else this.store.set(chunk, this.tail);
    this.tail += chunk.length;
  }

  /** Adds this many bytes of any value, and returns them to be filled. */
  extend(count: number): Uint8Array {
    if (this.tail + count > this.store.length) this.makeRoom(count);
    return this.store.subarray(this.tail, (this.tail += count));
  }

  /** Takes back the last bytes that were added. */
  shorten(count: number): void {
    this.tail -= count;
  }

  /** Moves bytes from the start of this queue to the end of another. */
  moveTo(other: ByteQueue, count: number): void {
    if (other.tail + count > other.store.length) other.makeRoom(count);
    const { store, head } = this;
    const { store: target, tail } = other;
    // Making a view costs more than copying a few bytes.
    if (count > LONGEST_SHORT_COPY) target.set(store.subarray(head, head + count), tail);
    else for (let at = 0; at < count; at++) target[tail + at] = store[head + at];
    this.head += count;
    other.tail += count;
  }

  drop(count: number): void {
    this.head += count;
  }

  /** Empties the queue. The view is valid until the next `push`. */
  takeAll(): Uint8Array {
    const { bytes } = this;
    this.drop(bytes.length);
    return bytes;
  }

  private makeRoom(extra: number): void {
    const { length } = this;
    const needed = length + extra;
    // The spare room grows with the bytes that are copied, so the total copying is linear.
    if (needed + length / 4 <= this.store.length) {
      this.store.copyWithin(0, this.head, this.tail);
    } else {
      const larger = new Uint8Array(needed + length);
      larger.set(this.bytes);
      this.store = larger;
    }
    this.head = 0;
    this.tail = length;
  }
}
