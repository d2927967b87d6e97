import { hasSlip, type Reading } from './reading';
import type { SlipKind } from './weights';

/** A writer that makes these slips makes them in any column. */
const IN_ANY_COLUMN: ReadonlySet<SlipKind> = new Set(['omitted', 'undoubledQuote', 'backslashQuote']);
/** These happen by accident, and never because of how a file is written. */
const NO_HABITS: ReadonlySet<SlipKind> = new Set([
  'lostOpeningQuote',
  'addedQuote',
  'mistypedQuote',
  'swapped',
  'notRecord',
  'cutOff',
]);
/** A record counts this much for a slip that only its second best reading has. */
const RIVAL_SHARE = 0.5;
/** A slip that this many records have is tried first. */
const SETTLED_COUNT = 5;

/** Counts the records that have each slip, since a writer's bug repeats. */
export class Habits {
  /** The slips that enough records have in some column. */
  readonly settled = new Set<SlipKind>();
  /** The records before this offset were counted when the sample was learnt. */
  learntTo = 0;
  private readonly counts = new Map<SlipKind, number[]>();

  /** A close rival is counted too, so that a slip gains only where it explains more records than the others do. */
  add(reading: Reading): void {
    // Short lines that may as well be one record show neither habit.
    if (reading.rival && reading.rival.end !== reading.end && hasSlip(reading, 'omitted')) return;
    const counted: string[] = [];
    for (const slip of reading.rival ? [...reading.slips, ...reading.rival.slips] : reading.slips) {
      const { kind, field } = slip;
      const column = IN_ANY_COLUMN.has(kind) ? 0 : field;
      if (NO_HABITS.has(kind) || counted.includes(kind + column)) continue;
      counted.push(kind + column);
      const counts = this.counts.get(kind) ?? [];
      this.counts.set(kind, counts);
      counts[column] = (counts[column] ?? 0) + (reading.slips.includes(slip) ? 1 : RIVAL_SHARE);
      if (this.isSettled(kind, column)) this.settled.add(kind);
    }
  }

  /** A quote that was added inside a value is counted only because many such quotes are no accident. */
  isSettled(kind: SlipKind, column: number): boolean {
    return kind !== 'addedInnerQuote' && this.countOf(kind, column) + 1 >= SETTLED_COUNT;
  }

  /** How many other records have the slip, and at least 1. The record at hand may have been counted, so one is left out. */
  countOf(kind: SlipKind, column: number): number {
    const own = this.counts.get(kind)?.[IN_ANY_COLUMN.has(kind) ? 0 : column] ?? 0;
    // A writer that leaves line breaks unquoted does that with delimiters too.
    const related = kind === 'split' ? (this.counts.get('lineBreak')?.[column] ?? 0) : 0;
    return Math.max(1, own + related - 1);
  }
}
