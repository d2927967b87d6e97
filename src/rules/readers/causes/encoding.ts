import { encodingName } from '../../../common/wording';
import { afterAscii, viewOf } from '../../../input/byte-search';
import { isUtf16 } from '../../../input/encodings';
import type { RawRecord } from '../../../parser/record';
import type { Span } from '../../../parser/violation';
import type { Cause, Occurrences } from '../load';
import { STOP } from '../reader';
import { PASS_ALL, type Search, watchFields } from './watch';

/** Where the bytes of the file are not in the encoding that the program expects. */
export const encoding: Cause = (load) => {
  const { reader, facts } = load;
  const { table, settings } = load.context;
  const { encoding } = table;
  // A guess may change the name until the first character outside ASCII has been read.
  const isRead = (): boolean => reader.readsEncoding?.(encoding) ?? ['utf-8', 'ascii'].includes(encoding.name);
  let found: Occurrences | undefined;
  let isInHeader = false;
  let hasUnassigned = false;
  let isEarly = isUtf16(encoding.name);

  const searchOutsideAscii: Search = (bytes, start, end) => {
    if (isRead()) return end;
    let at = end - start > 256 ? afterAscii(viewOf(bytes.subarray(0, end)), start) : start;
    while (at < end && bytes[at] < 0x80) at++;
    return at;
  };

  function visit(record: RawRecord, field: number): void {
    const span = record.fieldSpan(field);
    if (encoding.foundAt < Infinity && record.offsetOf(span.end) <= encoding.foundAt) return;
    const text = record.text(span.start, span.end);
    facts.isLatin1 &&= !/[^\0-\xff]/.test(text);
    // Programs do not agree on the bytes that a code page leaves unassigned.
    hasUnassigned ||= /[\x80-\x9f]/.test(text) && !isUtf16(encoding.name);
    isEarly ||= record.number === 1 || (record.number === 2 && record.bytes[record.contentStart(field)] >= 0x80);
    if (!reader.decodesHeader && !load.isData(record)) isInHeader = true;
    else if (found) found.count++;
    else found = load.first(record, span);
  }

  function noteInvalid(record: RawRecord, span: Span): void {
    const reason = 'this value has bytes that are not valid in the encoding';
    const otherwise = 'Correct the bytes first.';
    load.note({ cause: 'invalid-bytes', effect: reader.badBytes, reason, unit: 'places', otherwise }, record, span);
  }

  function end(): void {
    if (!reader.readsGzip && /\.gz$/i.test(facts.path))
      load.add({ cause: 'gzip', effect: reader.badBytes, reason: 'it does not unpack gzip' });
    const needs = { encoding: encoding.name };
    const isMisread = !isRead() && (found !== undefined || isUtf16(encoding.name));
    // Bad bytes in the header change no value, but the call may need the names.
    facts.isRecoded = isMisread || (isInHeader && load.canSay(needs));
    if (facts.isRecoded) load.need(needs);
    if (!isMisread) return;
    const name = encoding.name === 'utf-8' ? 'UTF-8 without a byte-order mark' : encodingName(encoding.name);
    const isOne = encoding.changeAt === Infinity && !hasUnassigned;
    const misreading = {
      cause: 'encoding',
      effect: isEarly && reader.stopsAtEarlyBadBytes ? STOP : reader.badBytes,
      reason: `the file is ${isOne ? name : `not all UTF-8`}`,
      unit: 'values',
      needs: isOne ? needs : undefined,
      isStated: encoding.basis === 'declared' || settings.encoding !== undefined,
    };
    load.add(misreading, isUtf16(encoding.name) ? undefined : found);
  }

  return [
    { ...watchFields(searchOutsideAscii, visit), end },
    {
      record(record) {
        const invalid = record.violations.find(({ kind }) => kind === 'invalid-encoding');
        if (invalid && (reader.decodesHeader || load.isData(record))) noteInvalid(record, invalid);
      },
      fastPath: PASS_ALL,
    },
  ];
};
