import type { Span } from '../violation';
import type { SlipKind } from './weights';

/** One slip that a reading assumes. Its `field` is the column that it is in. */
export interface Slip extends Span {
  kind: SlipKind;
}

/** How the quotes inside a value are written: each as it is, doubled, or after a backslash. */
export type InnerQuotes = 'plain' | 'doubled' | 'backslash';

/** The text that a reading takes for the value of one column. Offsets are in the parser's window. */
export interface ReadField {
  /** -1 for a value that belongs to no column. */
  column: number;
  start: number;
  end: number;
  /** The value's own text, without the quotes around it or the characters that were typed for them. */
  contentStart: number;
  contentEnd: number;
  /** The writer meant to enclose it. */
  isEnclosed: boolean;
  innerQuotes: InnerQuotes;
  /** The offset of a quote in its content that was added by mistake, or -1. */
  addedQuoteAt: number;
  /** The slips in its text. Without any, it is written correctly. */
  slips: readonly Slip[];
}

/** One way to read a faulty record. Between two of its fields, the writer meant one delimiter or one line break. */
export interface Reading {
  fields: ReadField[];
  /** All its slips in order, both those in fields and those between them. */
  slips: Slip[];
  /** Where the record's ending starts. */
  end: number;
  /** How many of its values do not fit their columns. */
  misfitCount: number;
  /** It leads every reading with other values clearly. */
  isClear: boolean;
  /** The second best reading, if that is too close for this one to be clear, and how much lower its score is. */
  rival?: Reading & { behind: number };
}

export function hasSlip({ slips }: Pick<ReadField, 'slips'>, kind: SlipKind): boolean {
  return slips.some((slip) => slip.kind === kind);
}

/** Whether the reading's only slips are misplaced quotes, so that it moves no value to another column. */
export function hasOnlyQuoteSlips({ slips }: Reading): boolean {
  return slips.every(({ kind }) => kind.endsWith('Quote') || kind === 'enclosedTwice' || kind === 'addedMark');
}

/** Whether the record is clearly whole, and only has other characters in place of delimiters. */
export function hasOtherDelimiters(reading: Reading | undefined): boolean {
  return (
    !!reading?.isClear &&
    reading.slips.every(({ kind }) => kind === 'otherDelimiter' || kind === 'mistypedDelimiter') &&
    hasSlip(reading, 'otherDelimiter')
  );
}
