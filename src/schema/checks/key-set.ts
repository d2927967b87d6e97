import { NO_BYTES } from '../../common/bytes';
import { decodeUtf8 } from '../../common/utf8';

const BLOCK_BITS = 18;
/** Entries start at multiples of four, so a 32-bit reference reaches 16 GiB. */
const BLOCK_SIZE = 4 << BLOCK_BITS;
const FIRST_BLOCK_SIZE = 4096;
const MOST_LOAD = 0.75;
/** Filling a new table is most of the work, so one with fewer slots than this (20 MB) grows in larger steps. */
const LARGE_TABLE = 2 ** 22;
const LONGEST_VARINT = 8;

const encoder = new TextEncoder();

/** Seven bits a byte, lowest first; the top bit says that more follow. Returns the offset after it. */
function writeVarint(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest >= 0x80; rest = rest < 2 ** 31 ? rest >> 7 : Math.floor(rest / 0x80)) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/**
 * An exact set of keys, each with the line where it was first seen. A `Map` holds at most 2^24 keys, at about 100
 * bytes each; this packs them into blocks of bytes under an open-addressed table.
 */
export class KeySet {
  /** Each entry is the key's length, its UTF-8 bytes and its line. */
  private readonly blocks: Uint8Array[] = [];
  private readonly blockEnds: number[] = [];
  private references = new Uint32Array(64);
  /** Eight more bits of each slot's hash, so that most entries need not be read. 0 marks a free slot. */
  private tags = new Uint8Array(64);
  private size = 0;
  /** The latest key, for as long as all have come in order. They then cannot repeat, and the table is not filled. */
  private lastInOrder: { block: Uint8Array; start: number; length: number } | undefined = {
    block: NO_BYTES,
    start: 0,
    length: -1,
  };
  private key: Uint8Array = new Uint8Array(256);
  private keyLength = 0;
  private tag = 0;
  private cursor = 0;
  /** Random, so that nobody can prepare a file whose keys collide. */
  private readonly seed = (Math.random() * 2 ** 32) >>> 0;

  /** A number that stands for the key, or -1 if it is not in the set. */
  find(key: string): number {
    this.encode(key);
    const slot = this.slotOf();
    return this.tags[slot] === 0 ? -1 : this.references[slot];
  }

  /** Adds the key. If it was there already, returns the line of its first use; otherwise 0. */
  add(key: string, line: number): number {
    this.encode(key);
    return this.addBytes(this.key, this.keyLength, line);
  }

  /** As `add`, for the UTF-8 at the start of `bytes`. The set keeps that array as its own buffer for keys. */
  addBytes(bytes: Uint8Array, length: number, line: number): number {
    this.key = bytes;
    this.keyLength = length;
    if (this.isInOrder()) {
      this.store(line);
      this.size++;
      return 0;
    }
    const slot = this.slotOf();
    if (this.tags[slot] !== 0) return this.lineIn(slot);
    this.tags[slot] = this.tag;
    this.references[slot] = this.store(line);
    if (++this.size > MOST_LOAD * this.tags.length) this.fillTable();
    return 0;
  }

  /** The line of the key's first use, or 0 if it is not in the set. */
  lineOf(key: string): number {
    this.encode(key);
    if (this.isInOrder()) return 0;
    const slot = this.slotOf();
    return this.tags[slot] === 0 ? 0 : this.lineIn(slot);
  }

  /** The key that a number from `find` stands for. */
  keyAt(reference: number): string {
    const length = this.open(reference);
    return decodeUtf8(this.blocks[reference >>> BLOCK_BITS], this.cursor, this.cursor + length);
  }

  /** Whether the key comes after all others, by length and then by bytes. That is the order of whole numbers. */
  private isInOrder(): boolean {
    const { lastInOrder: last, key, keyLength } = this;
    if (!last || keyLength !== last.length) return last !== undefined && keyLength > last.length;
    const { block, start } = last;
    let same = 0;
    while (same < keyLength && key[same] === block[start + same]) same++;
    return same < keyLength && key[same] > block[start + same];
  }

  /** The slot that holds the key, with the cursor at its bytes; or the free slot where it belongs. */
  private slotOf(): number {
    if (this.lastInOrder) this.fillTable();
    const { key, keyLength, tags } = this;
    const mask = tags.length - 1;
    let slot = this.hash(key, 0, keyLength) & mask;
    for (; tags[slot] !== 0; slot = (slot + 1) & mask) {
      if (tags[slot] !== this.tag || this.open(this.references[slot]) !== keyLength) continue;
      const block = this.blocks[this.references[slot] >>> BLOCK_BITS];
      let same = 0;
      while (same < keyLength && block[this.cursor + same] === key[same]) same++;
      if (same === keyLength) break;
    }
    return slot;
  }

  /** For the slot that `slotOf` has just found. */
  private lineIn(slot: number): number {
    return this.readVarint(this.blocks[this.references[slot] >>> BLOCK_BITS], this.cursor + this.keyLength);
  }

  private encode(text: string): void {
    if (3 * text.length > this.key.length) this.key = new Uint8Array(3 * text.length);
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) this.key[at] = text.charCodeAt(at);
    this.keyLength = at === text.length ? at : encoder.encodeInto(text, this.key).written;
  }

  /** Also sets `tag`. Each multiply and shift spreads a byte over all 32 bits. */
  private hash(bytes: Uint8Array, start: number, end: number): number {
    let hash = this.seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    this.tag = Math.imul(hash, 0x85ebca6b) >>> 24 || 1;
    return hash;
  }

  /** Returns an entry's key length, and leaves the cursor at the key. */
  private open(reference: number): number {
    return this.readVarint(this.blocks[reference >>> BLOCK_BITS], 4 * (reference & ((1 << BLOCK_BITS) - 1)));
  }

  private readVarint(bytes: Uint8Array, start: number): number {
    let value = 0;
    this.cursor = start;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = bytes[this.cursor++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  private store(line: number): number {
    const { blocks, blockEnds, key, keyLength } = this;
    const room = keyLength + 2 * LONGEST_VARINT;
    let index = blocks.length - 1;
    if (index < 0 || blockEnds[index] + room > Math.min(blocks[index].length, BLOCK_SIZE)) {
      blocks.push(new Uint8Array(Math.max(room, index < 0 ? FIRST_BLOCK_SIZE : BLOCK_SIZE)));
      blockEnds[++index] = 0;
    }
    const block = blocks[index];
    const start = blockEnds[index];
    const keyStart = writeVarint(block, start, keyLength);
    for (let i = 0; i < keyLength; i++) block[keyStart + i] = key[i];
    const { lastInOrder: last } = this;
    if (last) {
      last.block = block;
      last.start = keyStart;
      last.length = keyLength;
    }
    blockEnds[index] = (writeVarint(block, keyStart + keyLength, line) + 3) & ~3;
    return ((index << BLOCK_BITS) | (start / 4)) >>> 0;
  }

  private fillTable(): void {
    let slotCount = this.tags.length;
    while (this.size > MOST_LOAD * slotCount) slotCount *= slotCount < LARGE_TABLE ? 4 : 2;
    this.lastInOrder = undefined;
    const tags = (this.tags = new Uint8Array(slotCount));
    this.references = new Uint32Array(tags.length);
    const mask = tags.length - 1;
    this.blocks.forEach((block, index) => {
      for (let start = 0; start < this.blockEnds[index]; start = (this.cursor + 3) & ~3) {
        const length = this.readVarint(block, start);
        let slot = this.hash(block, this.cursor, this.cursor + length) & mask;
        while (tags[slot] !== 0) slot = (slot + 1) & mask;
        tags[slot] = this.tag;
        this.references[slot] = (index << BLOCK_BITS) | (start / 4);
        this.readVarint(block, this.cursor + length);
      }
    });
  }
}
