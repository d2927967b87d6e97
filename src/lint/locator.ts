import { CR, LF } from '../common/bytes';
import { isContinuation, sequenceLength } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import type { Span } from '../parser/violation';
import type { Excerpt, HostLines, Position } from './report';

const EXCERPT_REACH = 400;
/** In bytes. A quote that is never closed makes one field of the rest of a file, which no report should hold. */
const LONGEST_VALUE = 64 * 1024;

/** Where a finding is, in a form that outlives the parser's window. */
export interface Place {
  position: Position;
  value?: string;
  excerpt?: Excerpt;
  hostLines?: HostLines;
  /** The fingerprint of the line's text. It is set only if there is a baseline. */
  fingerprint?: number;
  /** No fix is safe on its line. */
  isUncertain?: boolean;
}

const isBreak = (byte: number): boolean => byte === LF || byte === CR;

/** Turns offsets into lines and columns. It continues from the last offset, so many findings in one record take linear time. */
export class Locator {
  /** Offsets in the decoded file, since the parser's window moves. */
  private recordStart = -1;
  private offset = 0;
  private line = 1;
  private column = 1;
  private loneReturns = 0;
  private followsLoneReturn = false;

  place(record: RawRecord, { start, end, field }: Span): Place {
    this.moveTo(record, start);
    const { offset, line, column, loneReturns, followsLoneReturn } = this;
    // A span of only a line break has no width, or it would end on a line that may not exist.
    if (!(end - start <= 3 && record.bytes.subarray(start, end).every(isBreak))) this.moveTo(record, end);
    const position: Position = {
      line,
      column,
      endLine: this.line,
      endColumn: this.column,
      record: record.number || null,
      field: field + 1 || null,
    };
    const hasColumns = !followsLoneReturn && !this.followsLoneReturn;
    const hostLines =
      this.loneReturns > 0
        ? { line: line - loneReturns, endLine: this.line - this.loneReturns, hasColumns }
        : undefined;
    Object.assign(this, { offset, line, column, loneReturns, followsLoneReturn });
    return { position, hostLines };
  }

  private moveTo(record: RawRecord, target: number): void {
    const { bytes, offset, start, next } = record;
    if (this.recordStart !== offset || this.offset > record.offsetOf(target)) {
      this.recordStart = this.offset = offset;
      this.line = record.line;
      this.column = record.column;
      this.loneReturns = record.loneReturns;
      this.followsLoneReturn = record.followsLoneReturn;
    }
    let at = start + this.offset - offset;
    for (; at < target; at += Math.abs(sequenceLength(bytes, at, next))) {
      if (!isBreak(bytes[at])) {
        this.column++;
        continue;
      }
      if (bytes[at] === CR || at === start || bytes[at - 1] !== CR) [this.line, this.column] = [this.line + 1, 1];
      this.followsLoneReturn = bytes[at] === CR && (at + 1 === next || bytes[at + 1] !== LF);
      if (this.followsLoneReturn) this.loneReturns++;
    }
    this.offset = record.offsetOf(at);
  }
}

/** The value of the field that a span is about, if there is one. */
export function valueAt(record: RawRecord, { field }: Span): string | undefined {
  if (record.kind !== 'fields' || field < 0 || field >= record.fieldCount) return undefined;
  return record.fieldEnd(field) - record.fieldStart(field) > LONGEST_VALUE ? undefined : record.value(field);
}

export function excerptOf(record: RawRecord, { start, end }: Span): Excerpt {
  const { bytes } = record;
  const isInReach = (at: number): boolean => Math.abs(at - start) < EXCERPT_REACH + (isContinuation(bytes[at]) ? 3 : 0);
  let [from, to] = [start, start];
  while (from > record.start && !isBreak(bytes[from - 1]) && isInReach(from)) from--;
  while (to < record.next && !isBreak(bytes[to]) && isInReach(to)) to++;
  // A finding about a line break shows that break.
  if (to === start && end - start <= 3) to = end;
  const markEnd = Math.min(end, to);
  return {
    before: record.text(from, start),
    marked: record.text(start, markEnd),
    after: record.text(markEnd, to),
    isCutBefore: start - from >= EXCERPT_REACH,
    isCutAfter: to - start >= EXCERPT_REACH,
  };
}
