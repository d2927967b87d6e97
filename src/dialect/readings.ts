import { COMMON_DELIMITERS } from '../parser/syntax';
import { rivalDelimiters } from './candidates';
import { findSingleQuoted } from './single-quotes';
import { tableEvidence } from './table-evidence';
import { isCommentLike, type Trial } from './trial';
import { judgedOffsets, judgedRecords, judgedText, valueEvidence } from './value-evidence';
import { costOf, type Evidence } from './weights';
import { widthOf } from './width';

/** One way to read a sample. */
export interface Reading {
  trial: Trial;
  /** The index, among the trial's records, of the table's first. Those before it are a preamble. */
  start: number;
  width: number;
  evidence: Evidence;
}

export interface Search {
  isDelimiterGiven: boolean;
  triesSingleQuotes: boolean;
}

/** A table may start below a blank line. Only so many of those are tried, to bound the work. */
const BLOCKS_TRIED = 4;

/** The records at which a table could start. */
function startsOf({ records, voters, lines, isRegular, usualWidth }: Trial): number[] {
  if (isRegular && (lines.length === records.length || records[0].fieldCount === 1)) return [0];
  const split = voters.filter(({ fieldCount }) => fieldCount > 1);
  const firstOf = (width?: number): number =>
    records.indexOf(split.find(({ fieldCount }) => fieldCount === width) ?? records[0]);
  const firsts = [usualWidth, split[0]?.fieldCount, split.at(-1)?.fieldCount].map(firstOf);
  const belowBlank = records.flatMap((record, index) => (records[index - 1]?.next < record.start ? index : []));
  const starts = [...firsts, firsts[0] - 1, records.indexOf(voters[0]), ...belowBlank.slice(0, BLOCKS_TRIED)];
  // One column can have comments above it, but no title: that would be a value.
  const canStart = (start: number): boolean =>
    start > 0 && (records[start].fieldCount > 1 || records.slice(0, start).every(isCommentLike));
  return [...new Set([0, ...starts.filter(canStart)])];
}

const isCommon = ({ syntax }: Trial): boolean => COMMON_DELIMITERS.includes(syntax.delimiter);

function isValidTable({ isRegularTable, records }: Trial): boolean {
  return isRegularTable && !records.every((record) => record.trailingEmptyFields(1) > 0);
}

function priorOf({ syntax: { delimiter } }: Trial, base: Trial, isDelimiterGiven: boolean): Evidence {
  if (delimiter === base.syntax.delimiter) return {};
  // A control character is never text, so it costs no more than a common delimiter.
  const isPlain = COMMON_DELIMITERS.includes(delimiter) || delimiter < ' ';
  const kind = delimiter.length > 1 ? 'long' : delimiter === ' ' ? 'space' : delimiter === ':' ? 'colon' : 'symbol';
  return {
    unexpected: 1,
    notGiven: Number(isDelimiterGiven),
    pipe: Number(delimiter === '|'),
    [kind]: Number(!isPlain),
  };
}

/** The readings of a trial that differ in where the table starts. */
export function tablesOf(trial: Trial, shared: Evidence = {}): Reading[] {
  if (trial.records.length === 0) return [{ trial, start: 0, width: 1, evidence: shared }];
  return startsOf(trial).map((start) => {
    const width = widthOf(trial.records.slice(start));
    return { trial, start, width, evidence: { ...shared, ...tableEvidence(trial, start, width) } };
  });
}

/** Every reading of a sample. `base` has the expected delimiter, which is the only one that a single column can have. */
export function listReadings(base: Trial, { isDelimiterGiven, triesSingleQuotes }: Search): Reading[] {
  const offsets = judgedOffsets(base);
  const texts = judgedRecords(base, offsets).map(judgedText);
  const rivals = rivalDelimiters(base, texts).map((delimiter) => base.with({ delimiter }));
  // A first record that runs past the sample cannot be judged. Choosing it makes the sample grow.
  const unfinished = [base, ...rivals.filter(isCommon)].find(({ lines }) => lines.length === 0);
  if (unfinished) return tablesOf(unfinished);
  const trials = [base, ...rivals.filter(({ voters }) => voters.some(({ fieldCount }) => fieldCount > 1))];
  if (trials.length === 1) return tablesOf(base);
  const hasValidTable = trials.filter(isCommon).some(isValidTable);
  return trials
    .flatMap((trial) => [trial, (triesSingleQuotes && findSingleQuoted(trial)?.trial) || []].flat())
    .flatMap((trial) =>
      tablesOf(trial, {
        ...priorOf(trial, base, isDelimiterGiven),
        fault: Number(hasValidTable && !trial.isRegular),
        ...valueEvidence(trial, offsets),
      }),
    )
    .filter(({ trial, width }) => width > 1 || trial.syntax.delimiter === base.syntax.delimiter);
}

/** The reading that costs least. The earliest wins a tie. `lead` is how much more any other delimiter costs. */
export function cheapest(readings: readonly Reading[]): Reading & { lead: number } {
  const [best, ...others] = readings.toSorted((a, b) => costOf(a.evidence) - costOf(b.evidence));
  const second = others.find(({ trial }) => trial.syntax.delimiter !== best.trial.syntax.delimiter);
  return { ...best, lead: second ? costOf(second.evidence) - costOf(best.evidence) : Infinity };
}
