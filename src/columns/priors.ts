// What values look like when nothing is known of their column. In a file of a few rows these figures decide.

/** The cost, in nats, of one character of each kind being the very one that it is. */
export const CHARACTER_COST = { digit: Math.log(10), upper: Math.log(26), lower: 2.5, other: 0 };

/** The chance that a run of each kind has one more character. */
export const RUN_GOES_ON = { digit: 0.65, upper: 0.35, lower: 0.8, other: 0.05 };

export type RunKind = 'edge' | 'digit' | 'upper' | 'lower' | 'space' | 'comma' | 'point' | 'other';

/**
 * The chance of each kind of run after each other. `edge` is the start or the end of the value, and `comma` includes
 * the semicolon. Three facts matter most: a value seldom starts with a space, a comma inside a value is nearly always
 * followed by one, and otherwise it stands between digits.
 */
// prettier-ignore
export const NEXT_RUN: Record<RunKind, Record<RunKind, number>> = {
  edge:  { edge: 0.1,   digit: 0.36, upper: 0.27, lower: 0.18, space: 0.005, comma: 0.0005, point: 0.005, other: 0.08 },
  digit: { edge: 0.55,  digit: 0,    upper: 0.03, lower: 0.03, space: 0.06,  comma: 0.01,   point: 0.15,  other: 0.17 },
  upper: { edge: 0.15,  digit: 0.04, upper: 0,    lower: 0.65, space: 0.09,  comma: 0.01,   point: 0.03,  other: 0.03 },
  lower: { edge: 0.33,  digit: 0.02, upper: 0.02, lower: 0,    space: 0.48,  comma: 0.04,   point: 0.04,  other: 0.07 },
  space: { edge: 0.02,  digit: 0.12, upper: 0.33, lower: 0.45, space: 0,     comma: 0.002,  point: 0.003, other: 0.07 },
  comma: { edge: 0.005, digit: 0.12, upper: 0.02, lower: 0.03, space: 0.8,   comma: 0.001,  point: 0.001, other: 0.02 },
  point: { edge: 0.15,  digit: 0.6,  upper: 0.03, lower: 0.08, space: 0.12,  comma: 0.01,   point: 0,     other: 0.01 },
  other: { edge: 0.15,  digit: 0.45, upper: 0.1,  lower: 0.17, space: 0.08,  comma: 0.01,   point: 0.01,  other: 0.03 },
};

/** The chance of `other` is shared between about this many marks that are common in tables. */
export const COMMON_MARKS = 6;

/** The most that a value gains, in nats, from having been seen before. Text is less random than the costs assume. */
export const MOST_GAIN_FROM_REPEAT = 12;

/** The most that a value of a new pattern loses, in nats, because its runs follow each other unlike those of the others. */
export const UNLIKE_OTHERS = 2;

/** The most that a value gains, in nats, from having the very pattern of another, beyond what its runs gain. */
export const MOST_GAIN_FROM_PATTERN = 6;
