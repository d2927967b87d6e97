import { CR, LF } from '../../../common/bytes';
import type { RawRecord } from '../../../parser/record';
import type { CleanRun } from '../../../parser/simd/clean-run';
import type { FastPath, Listener } from '../../rule';

/** The offset of the first byte of interest in a range, or `end`. */
export type Search = (bytes: Uint8Array, start: number, end: number) => number;

type FieldVisitor = (record: RawRecord, field: number) => void;

/** For a listener that wants only the first record and those with a violation. */
export const PASS_ALL: FastPath = { passOver: (run) => run.count, learnsNothing: true };

export function searchFor(character: string): Search {
  const [byte] = new TextEncoder().encode(character);
  return (bytes, start, end) => {
    // Node's Buffer searches many bytes at a time, but is slower to start.
    const buffer =
      end - start > 1024 ? globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset + start, end - start) : undefined;
    const index = (buffer ?? bytes.subarray(start, end)).indexOf(byte);
    return index < 0 ? end : start + index;
  };
}

/** A search that finds nothing once its answer is no longer wanted. */
export function searchWhile(isWanted: () => boolean, character: string): Search {
  const search = searchFor(character);
  return (bytes, start, end) => (isWanted() ? search(bytes, start, end) : end);
}

function visitFields(record: RawRecord, search: Search, visit: FieldVisitor): void {
  const { bytes, end, fieldCount } = record;
  let at = search(bytes, record.start, end);
  for (let field = 0; at < end && field < fieldCount; field++) {
    if (at >= record.fieldEnd(field)) continue;
    visit(record, field);
    at = search(bytes, record.fieldEnd(field), end);
  }
}

/** Visits each field in which a search finds something. */
export function watchFields(search: Search, visit: FieldVisitor): Listener {
  function passOver(run: CleanRun, from: number): number {
    const at = search(run.bytes, run.startOf(from), run.startOf(run.count));
    let index = at < run.startOf(run.count) ? from : run.count;
    while (index < run.count && run.startOf(index + 1) <= at) index++;
    return index;
  }
  return { record: (record) => visitFields(record, search, visit), fastPath: { passOver } };
}

const searchForBreak: Search = (bytes, start, end) => {
  let at = start;
  while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
};

/** Visits each field that holds a line break. */
export function watchLineBreaks(visit: FieldVisitor): Listener {
  function passOver(run: CleanRun, from: number): number {
    const hasBreaks = (to: number): boolean => run.lineOf(to) - run.lineOf(from) > to - from;
    let index = hasBreaks(run.count) ? from : run.count;
    while (index < run.count && !hasBreaks(index + 1)) index++;
    return index;
  }
  return {
    record: (record) => visitFields(record, searchForBreak, visit),
    fastPath: { passOver, learnsNothing: true },
  };
}

/** Visits the records up to this number. */
export function watchFirstRecords(last: number, visit: (record: RawRecord) => void): Listener {
  return {
    record(record) {
      if (record.number <= last) visit(record);
    },
    fastPath: { passOver: (run, from) => (run.firstNumber + from <= last ? from : run.count) },
  };
}
