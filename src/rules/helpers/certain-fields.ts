import { firstNonAscii } from '../../common/utf8';
import { isCommentLike } from '../../dialect/trial';
import { isUtf16 } from '../../input/encodings';
import type { RawRecord } from '../../parser/record';
import type { Table } from '../../table/table';

/** In Shift_JIS, Big5, GBK and CP949, the second byte of a character can be any from here up, such as `|`. */
const LOWEST_TRAIL_BYTE = 0x40;

/** Whether a delimiter or quote in the record could be half of a character, if the encoding is not what it seems. */
function maySplitCharacter(record: RawRecord, { encoding }: Table): boolean {
  const { delimiter, quote, escape } = record.scanner;
  const isDoubtful = (encoding.basis === 'guess' && !isUtf16(encoding.name)) || record.has('invalid-encoding');
  return (
    [delimiter, quote, escape].some(([byte]) => byte >= LOWEST_TRAIL_BYTE) &&
    isDoubtful &&
    firstNonAscii(record.bytes.subarray(record.start, record.end)) >= 0
  );
}

/** Whether the line is surely a record, and its delimiters surely delimiters. A fix inside a line needs both. */
export function hasCertainFields(record: RawRecord, table: Table): boolean {
  return table.certainty().delimiter && !isCommentLike(record) && !maySplitCharacter(record, table);
}
