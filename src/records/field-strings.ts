import { decodeUtf8 } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import { undoubled } from '../parser/unescape';

const BLOCK_SIZE = 64 * 1024;

/**
 * Makes the strings of clean records. Decoding a large block once and slicing it is several times quicker than
 * decoding each field.
 */
export class FieldStrings {
  private text = '';
  private isAscii = true;
  /** Where the block ends in the decoded file. */
  private to = 0;
  /** Where the next record should start: in the decoded file, and in `text`. */
  private offset = -1;
  private index = 0;

  valuesOf(record: RawRecord): string[] {
    if (!record.isSkimmed) return record.values();
    if (record.offset !== this.offset || record.nextOffset > this.to) this.decodeFrom(record);
    const { bytes, ends, endsAt, fieldCount, scanner } = record;
    const { text, isAscii } = this;
    const { delimiter, quote } = scanner.syntax;
    const quoteByte = quote === null ? -1 : scanner.quote[0];
    const values = new Array<string>(fieldCount);
    let { start } = record;
    let { index } = this;
    for (let field = 0; field < fieldCount; field++) {
      const end = ends[endsAt + field];
      if (bytes[start] === quoteByte) {
        values[field] = this.readEnclosed(index, quote as string);
        index = this.index + delimiter.length;
      } else {
        // Outside ASCII, offsets in bytes are not indexes in the text, so the field's end is searched for.
        const terminator = field < fieldCount - 1 ? delimiter : bytes[end] === 0x0a ? '\n' : '\r';
        const last = isAscii || end - start < 2 ? index + end - start : text.indexOf(terminator, index);
        values[field] = text.slice(index, last);
        index = last + delimiter.length;
      }
      start = end + scanner.delimiter.length;
    }
    this.offset = record.nextOffset;
    this.index = index - delimiter.length + record.next - record.end;
    return values;
  }

  /** Leaves `index` just past the closing quote. */
  private readEnclosed(open: number, quote: string): string {
    const { text } = this;
    const first = text.indexOf(quote, open + 1);
    let close = first;
    while (text.charCodeAt(close + 1) === quote.charCodeAt(0)) close = text.indexOf(quote, close + 2);
    this.index = close + 1;
    const content = text.slice(open + 1, close);
    return close === first ? content : undoubled(content, quote);
  }

  private decodeFrom({ bytes, offset, start, next }: RawRecord): void {
    // After a faulty record another may come soon, so the first block is small.
    const wanted = offset === this.offset ? BLOCK_SIZE : BLOCK_SIZE / 64;
    const end = Math.min(bytes.length, Math.max(next, start + wanted));
    this.text = decodeUtf8(bytes, start, end);
    this.isAscii = this.text.length === end - start;
    this.to = offset + end - start;
    this.index = 0;
  }
}
