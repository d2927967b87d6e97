import { firstNonAscii } from '../../common/utf8';
import { isCommentLike } from '../../dialect/trial';
import { type Encoding, isUtf16 } from '../../input/encodings';
import type { RawRecord } from '../../parser/record';
import type { Scanner } from '../../parser/scanner';
import type { CleanRun } from '../../parser/simd/clean-run';
import type { Table } from '../../table/table';

/** In Shift_JIS, Big5, GBK and CP949, the second byte of a character can be any from here up, such as `|`. */
const LOWEST_TRAIL_BYTE = 0x40;

function hasTrailByteToken({ delimiter, quote, escape }: Scanner): boolean {
  return [delimiter, quote, escape].some((token) => token[0] >= LOWEST_TRAIL_BYTE);
}

const isDoubtful = ({ basis, name }: Encoding): boolean => basis === 'guess' && !isUtf16(name);

/** Whether a delimiter or quote in the record could be half of a character, if the encoding is not what it seems. */
function maySplitCharacter(record: RawRecord, { encoding }: Table): boolean {
  return (
    (isDoubtful(encoding) || record.has('invalid-encoding')) &&
    hasTrailByteToken(record.scanner) &&
    firstNonAscii(record.bytes.subarray(record.start, record.end)) >= 0
  );
}

/** The index of the first record from `from` for which `hasCertainFields` may differ from the others, or `limit`. */
export function nextWithUncertainFields(run: CleanRun, from: number, limit: number, { encoding }: Table): number {
  if (isDoubtful(encoding) && hasTrailByteToken(run.scanner)) return from;
  const line = { bytes: run.bytes, start: 0 };
  for (let index = from; index < limit; index++) {
    line.start = run.startOf(index);
    if (isCommentLike(line)) return index;
  }
  return limit;
}

/** Whether the line is surely a record, and its delimiters surely delimiters. A fix inside a line needs both. */
export function hasCertainFields(record: RawRecord, table: Table): boolean {
  return table.certainty().delimiter && !isCommentLike(record) && !maySplitCharacter(record, table);
}
