import { CR, LF } from '../common/bytes';
import type { RawRecord } from '../parser/record';
import { type Fingerprints, keyOf } from './fingerprints';

// These are names in stored baselines, so they stay as they are whatever becomes of the rules.

/** A finding of these rules could go on over any number of lines after the line of its entry. */
const RULES_OF_RUNS = ['width-change', 'footer', 'extra-table', 'error-page'];
/** The rules that depend on how faulty lines are cut into records and fields. */
const RULES_OF_READINGS = [
  'field-count',
  'bare-quote',
  'unclosed-quote',
  'unescaped-quote',
  'split-record',
  'joined-records',
  'swallowed-records',
  'truncated-record',
  'trailing-delimiter',
  'header-field-count',
  ...RULES_OF_RUNS,
];
/** A finding of these rules could be hidden by a finding of the rules above. */
const HIDDEN_RULES = ['missing-final-newline', 'blank-line', 'space-around-quotes'];

/** The record of an entry may start this many lines above today's record, and end as many below it. */
const NEARBY_LINES = 8;
/** The search is slow, and a file with this many new findings fails anyway. */
const MOST_MISSES = 1000;

interface LineRange {
  start: number;
  end: number;
}

/** The lines of a record and those near it, without their endings. */
function linesAround({ bytes, start, next }: RawRecord): LineRange[] {
  const endsLine = (at: number): boolean => bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF);
  let at = start;
  for (let count = 0; at > 0 && count < NEARBY_LINES; count++) for (at--; at > 0 && !endsLine(at - 1);) at--;
  const lines: LineRange[] = [];
  for (let below = 0; at < bytes.length && below < NEARBY_LINES && lines.length < 4 * NEARBY_LINES; at++) {
    const line = { start: at, end: at };
    while (at < bytes.length && !endsLine(at)) at++;
    line.end = at > line.start && bytes[at - 1] === CR ? at - 1 : at;
    lines.push(line);
    if (line.start >= next) below++;
  }
  return lines;
}

/**
 * The release that wrote version 1 read faulty lines in other ways. It could give a fault another rule, another number
 * of findings, and a record of more or fewer lines. So an entry about a faulty record holds all such findings on its lines.
 */
export class MovedFindings {
  /** The lines before this offset of the decoded file belong to the latest entry that was used. */
  private heldTo = 0;
  /** The rule of that entry. */
  private rule = '';
  private missCount = 0;

  /** `take` uses up one count of an entry, and returns false if none is left. */
  constructor(
    private readonly fingerprints: Fingerprints,
    private readonly take: (rule: string, key: string) => boolean,
  ) {}

  /** A report on this record is held by an entry of its own rule. */
  noteHeld(rule: string, record: RawRecord): void {
    if (RULES_OF_READINGS.includes(rule) && !RULES_OF_RUNS.includes(rule)) this.hold(rule, record.nextOffset);
  }

  /** The rule of the entry that holds a report which has no entry of its own, if there is one. */
  holderOf(rule: string, record: RawRecord): string | undefined {
    if (!RULES_OF_READINGS.includes(rule) && !HIDDEN_RULES.includes(rule)) return undefined;
    const isHeld = record.offset < this.heldTo || (record.offset === this.heldTo && RULES_OF_RUNS.includes(this.rule));
    if (isHeld) this.hold(this.rule, record.nextOffset);
    return isHeld || this.findEntry(record) ? this.rule : undefined;
  }

  private findEntry(record: RawRecord): boolean {
    if (this.missCount >= MOST_MISSES) return false;
    const lines = linesAround(record);
    for (const [index, { start }] of lines.entries()) {
      if (start >= record.next) break;
      for (const { end } of lines.slice(index)) {
        if (end < record.start) continue;
        const key = keyOf(this.fingerprints.of(record.bytes.subarray(start, end)));
        const rule = RULES_OF_READINGS.find((each) => this.take(each, key));
        if (!rule) continue;
        this.hold(rule, Math.max(record.nextOffset, record.offsetOf(end + 1)));
        return true;
      }
    }
    this.missCount++;
    return false;
  }

  private hold(rule: string, to: number): void {
    this.rule = rule;
    this.heldTo = Math.max(this.heldTo, to);
  }
}
