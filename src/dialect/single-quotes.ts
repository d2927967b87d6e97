import type { RawRecord } from '../parser/record';
import { needsRecovery } from '../parser/violation';
import { cellsOf } from '../values/cells';
import type { Trial } from './trial';

const APOSTROPHE = 0x27;

/** A reading with `'` as the quote, and where it first encloses a field. */
export interface SingleQuoted {
  trial: Trial;
  firstQuote: number;
}

/** The opening quotes of the fields that are soundly enclosed, and not empty. */
function openingQuotes({ records }: Trial): number[] {
  const isSound = (record: RawRecord, field: number): boolean =>
    record.contentEnd(field) > record.contentStart(field) &&
    !record.violations.some((violation) => violation.field === field && needsRecovery(violation.kind));
  return records
    .flatMap((record) => cellsOf(record).map((_, field) => (isSound(record, field) ? record.openingQuote(field) : -1)))
    .filter((at) => at >= 0);
}

/** The reading with `'`, if fields are plainly enclosed in it: most that start with one are, and more than in `"`. */
export function findSingleQuoted(base: Trial): SingleQuoted | undefined {
  if (!base.sample.bytes.subarray(0, base.records.at(-1)?.end ?? 0).includes(APOSTROPHE)) return undefined;
  // In `('a','b')` and `['a','b']` the quotes belong to code inside a value.
  const starts = base.records
    .filter((record) => !/[([]'/.test(cellsOf(record).join()))
    .flatMap((record) =>
      cellsOf(record).filter((cell, field) => record.openingQuote(field) < 0 && /^ *'(?!'$)/.test(cell)),
    );
  if (starts.length === 0) return undefined;
  const trial = base.with({ quote: "'" });
  const enclosed = openingQuotes(trial);
  const isPlain = enclosed.length >= starts.length * (2 / 3) && enclosed.length > openingQuotes(base).length;
  return isPlain ? { trial, firstQuote: enclosed[0] } : undefined;
}
