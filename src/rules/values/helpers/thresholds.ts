// When a column or a table makes the case against a value.

import { MOST_WORDS_IN_NAME } from '../../../values/forms';
import type { RuleContext } from '../../rule';

type Named = Pick<RuleContext, 'isNamed'>;

/** Fewer values than this agree by chance too often. */
export const LEAST_USUAL = 4;

/** Up to this many odd values are taken for slips, and need only `LEAST_USUAL` usual ones each. */
export const MOST_SLIPS = 2;

/** How many usual values each odd one needs. With fewer, the odd form is taken to be meant. */
export const USUAL_PER_ODD = {
  /** No reader can parse both formats, so the less common one is always at fault. */
  format: 1,
  /** Once a spreadsheet has done this to one value, it has done it to all that are like it. */
  spreadsheet: 2,
  /** If an identifier repeats with all the rest, chance is ruled out. */
  identifiedCopy: 4,
  /** Groups of digits that often are no date are codes or versions. */
  impossible: 10,
  /** Where shorter codes are common, they are the upper levels of a classification. */
  shortCode: 10,
  /** Two spellings that are both common may be two categories. */
  spelling: 10,
  /** Where many values are no addresses, the column holds contacts of any kind. */
  email: 10,
  /** A column of codes has some that look like numbers or dates. */
  type: 20,
  /** Text that people typed often has some, and its readers already allow for that. */
  space: 100,
  /** If it is more than a slip, #N/A is the column's missing value. */
  failedLookup: Infinity,
  /** Where identifiers repeat anyway, equal records also come from equal events. */
  copy: 200,
  /** With no identifier at all, copies that are more than a slip are equal measurements. */
  anonymousCopy: Infinity,
} as const;

/** Whether the odd values are few enough, and the usual ones many enough. */
export function isOutnumbered(odd: number, usual: number, usualPerOdd: number): boolean {
  const needed = odd <= MOST_SLIPS ? Math.min(usualPerOdd, LEAST_USUAL) : usualPerOdd;
  return odd > 0 && usual >= LEAST_USUAL && usual >= odd * needed;
}

/**
 * For a fault that is known only because the other values of its column differ, such as a lost zero. A rule that the user
 * named needs only that the odd values are not the majority.
 */
export function isException({ isNamed }: Named, odd: number, usual: number, usualPerOdd: number): boolean {
  return isNamed ? odd > 0 && usual >= odd : isOutnumbered(odd, usual, usualPerOdd);
}

/** How many usual values one that is merely unlike them needs, if it is a slip and if it is not. */
const USUAL_PER_UNLIKE = { slip: 8, other: 100 } as const;

/** For a value that shows no known mishap and is merely unlike the others, such as a word among numbers. */
export function isLoneException({ isNamed }: Named, odd: number, usual: number): boolean {
  const needed = isNamed ? 1 : odd <= MOST_SLIPS ? USUAL_PER_UNLIKE.slip : USUAL_PER_UNLIKE.other;
  return odd > 0 && usual >= odd * needed;
}

/** For what is plain to see but may be meant, such as a space. A rule that the user named needs only one value without it. */
export function isUnwanted({ isNamed }: Named, odd: number, usual: number, usualPerOdd: number): boolean {
  return isNamed ? odd > 0 && usual > 0 : isOutnumbered(odd, usual, usualPerOdd);
}

/** In a column with more prose than this, the short values are short answers, not names. */
export const LEAST_PROSE_SHARE = 0.1;

/** Whether the text is long, or ends as a sentence does. */
export function isProse(text: string): boolean {
  return text.trim().split(/\s+/).length > MOST_WORDS_IN_NAME || / [a-z]+[.?!]$/.test(text.trim());
}
