import { hasBytesAt } from '../../../common/bytes';
import { viewOf } from '../../../input/byte-search';
import { CellGroup } from './column';

const HASH_BITS = 7;

// Up to eight bytes are told apart by their length and their first and last four, with no loop.
const headOf = (view: DataView, start: number, length: number): number =>
  length < 4 ? view.getUint8(start) | (view.getUint8(start + length - 1) << 8) : view.getInt32(start, true);
const tailOf = (view: DataView, start: number, length: number): number =>
  length < 4 ? view.getUint8(start + (length >> 1)) : view.getInt32(start + length - 4, true);
const hashOf = (head: number, middle: number, tail: number, length: number): number =>
  Math.imul(Math.imul(head + middle, 0x85ebca6b) + tail + length, 0x9e3779b1) >>> (32 - HASH_BITS);

/** One way to write a category. */
export class Spelling extends CellGroup {
  readonly head: number;
  readonly tail: number;
  readonly length: number;
  /** Another spelling with the same hash. */
  next: Spelling | undefined = undefined;

  constructor(
    readonly bytes: Uint8Array,
    /** All the spellings that differ from it only in letter case, and itself. */
    readonly variants: Spelling[],
  ) {
    super();
    this.length = bytes.length;
    this.head = headOf(viewOf(bytes), 0, bytes.length);
    this.tail = tailOf(viewOf(bytes), 0, bytes.length);
  }
}

/** The different values of one column. A known value is found by its bytes, and no string is made of it. */
export class Spellings {
  size = 0;
  readonly byLowerCase: Map<string, Spelling[]> = new Map();
  private readonly byHash = new Array<Spelling | undefined>(1 << HASH_BITS).fill(undefined);

  /** `view` is a view of `bytes`. */
  find(bytes: Uint8Array, view: DataView, start: number, end: number): Spelling | undefined {
    const length = end - start;
    const head = headOf(view, start, length);
    const tail = tailOf(view, start, length);
    const hash = hashOf(head, bytes[start + (length >> 1)], tail, length);
    for (let known = this.byHash[hash]; known !== undefined; known = known.next) {
      const isAlike = known.head === head && known.tail === tail && known.length === length;
      if (isAlike && (length <= 8 || hasBytesAt(bytes, start, known.bytes))) return known;
    }
    return undefined;
  }

  add(bytes: Uint8Array, start: number, end: number, text: string): Spelling {
    const variants = this.byLowerCase.get(text.toLowerCase()) ?? [];
    const spelling = new Spelling(new Uint8Array(bytes.subarray(start, end)), variants);
    const { head, tail, length } = spelling;
    const hash = hashOf(head, spelling.bytes[length >> 1], tail, length);
    spelling.example = text;
    spelling.next = this.byHash[hash];
    variants.push(spelling);
    this.byLowerCase.set(text.toLowerCase(), variants);
    this.byHash[hash] = spelling;
    this.size++;
    return spelling;
  }
}
