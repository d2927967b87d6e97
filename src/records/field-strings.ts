import { decodeUtf8, isContinuation } from '../common/utf8';
import type { RawRecord } from '../parser/record';

const STRETCH = 32 * 1024;

/**
 * Makes the strings of clean records. Decoding a long stretch once and slicing it is several times quicker than
 * decoding each field. Records must come in order.
 */
export class FieldStrings {
  private text = '';
  /** The stretch's offsets in the decoded file. */
  private from = 0;
  private to = 0;
  private isAscii = true;
  /** Outside ASCII: an offset that has been reached, and its index in `text`. */
  private offset = 0;
  private index = 0;

  valuesOf(record: RawRecord): string[] {
    if (!record.isSkimmed) {
      // What the parser read may hold invalid bytes, which would put the indexes out of step.
      this.to = 0;
      return record.values();
    }
    if (record.origin + record.end >= this.to) this.decodeFrom(record);
    const { bytes, ends, endsAt, fieldCount } = record;
    const { text, isAscii } = this;
    const shift = record.origin - this.from;
    const quote = record.scanner.quote.length > 0 ? record.scanner.quote[0] : -1;
    const values = new Array<string>(fieldCount);
    let start = record.start;
    for (let field = 0; field < fieldCount; field++) {
      const end = ends[endsAt + field];
      const first = isAscii ? start + shift : this.indexOf(record, start);
      const last = isAscii ? end + shift : this.indexOf(record, end);
      values[field] =
        bytes[start] === quote ? record.unescape(field, text.slice(first + 1, last - 1)) : text.slice(first, last);
      start = end + 1;
    }
    return values;
  }

  private decodeFrom({ bytes, origin, start, next }: RawRecord): void {
    // After a faulty record another may come soon, so the stretch starts short.
    const wanted = this.to === 0 ? STRETCH / 32 : STRETCH;
    let end = Math.min(bytes.length, Math.max(next, start + wanted));
    // A cut character at the end would decode to one unit, and pass for ASCII.
    while (end > next && bytes[end - 1] >= 0x80) end--;
    this.text = decodeUtf8(bytes, start, end);
    this.from = this.offset = origin + start;
    this.to = origin + end;
    this.index = 0;
    this.isAscii = this.text.length === end - start;
  }

  private indexOf({ bytes, origin }: RawRecord, target: number): number {
    let { index } = this;
    for (let at = this.offset - origin; at < target; at++) {
      const byte = bytes[at];
      // A character of four bytes is two units.
      index += Number(!isContinuation(byte)) + Number(byte >= 0xf0);
    }
    this.offset = origin + target;
    return (this.index = index);
  }
}
