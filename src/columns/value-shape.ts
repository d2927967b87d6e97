import { BACKSLASH, CR, LF, SPACE } from '../common/bytes';
import { CHARACTER_COST, RUN_GOES_ON } from './priors';

// A value is cut into runs of one kind of character. Digits, capitals and small letters are three kinds, and every
// other ASCII character is a kind of its own. "Apt 12b" is a capital, small letters, a space, digits, a small letter.

/** Stands before the first run and after the last. */
export const EDGE = 0;
export const DIGIT = 0x39;
export const UPPER = 0x41;
export const LOWER = 0x61;

/** The first bytes of most marks outside ASCII, such as dashes, curly quotes and currency signs. They are one kind. */
const MARK_LEADS = [0xc2, 0xe2];
const WIDE_MARK = 0x7f;

/** A line break counts as the space that it stands for. Other characters outside ASCII count as small letters. */
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= 0x30 && byte <= 0x39) return DIGIT;
  if (byte >= 0x41 && byte <= 0x5a) return UPPER;
  if (MARK_LEADS.includes(byte)) return WIDE_MARK;
  if (byte >= 0x80 || (byte >= 0x61 && byte <= 0x7a)) return LOWER;
  return byte === LF || byte === CR || byte === EDGE ? SPACE : byte;
});

/** The costs of a character of each kind: to be that very character, to go on with a run, and to end one. */
const [OWN_COST, GOING_ON_COST, ENDING_COST] = [0, 1, 2].map(() => new Float64Array(128).fill(0));
for (let kind = 0; kind < 128; kind++) {
  const name = kind === DIGIT ? 'digit' : kind === UPPER ? 'upper' : kind === LOWER ? 'lower' : 'other';
  OWN_COST[kind] = CHARACTER_COST[name];
  GOING_ON_COST[kind] = -Math.log(RUN_GOES_ON[name]);
  ENDING_COST[kind] = -Math.log(1 - RUN_GOES_ON[name]);
}

/** A value as four ever finer keys. Each cost is that of the step to its key, in nats, when nothing is known. */
export interface ValueShape {
  /** The kind of each run. */
  runs: number[];
  /** The kinds alone: `9.9`. */
  pattern: number;
  /** Also the length of each run of digits or capitals: `99.999`. */
  sized: number;
  sizedCost: number;
  /** Also the first character: `19.999`. */
  prefixed: number;
  prefixedCost: number;
  /** The whole value. */
  exact: number;
  exactCost: number;
  /** What its characters cost one by one. Every reading of the same text pays this, so scores leave it out. */
  textCost: number;
}

/** Keys stay below 2^30, so that the engine stores them as small integers. */
export function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15;
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** The byte `quote` is left out, together with a backslash before it, for callers that weigh quotes themselves. */
export function shapeOf(bytes: Uint8Array, start: number, end: number, quote: number = -1): ValueShape {
  const runs: number[] = [];
  let pattern = 1;
  let sized = 2;
  let exact = 3;
  let sizedCost = 0;
  let otherLengthsCost = 0;
  let textCost = 0;
  let first = 0;
  for (let at = start; at < end;) {
    let kind = EDGE;
    let length = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === quote || (byte === BACKSLASH && bytes[at + 1] === quote)) continue;
      // The second half of a CRLF, or of a character outside ASCII, adds nothing to the length.
      if (byte === LF && length > 0 && bytes[at - 1] === CR) continue;
      if (length === 0) kind = KINDS[byte];
      first ||= byte;
      if (length === 0 || (byte & 0xc0) !== 0x80) {
        if (KINDS[byte] !== kind) break;
        length++;
      }
      exact = mixed(exact, kind === SPACE ? SPACE : byte);
    }
    if (length === 0) break;
    const lengthCost = (length - 1) * GOING_ON_COST[kind] + ENDING_COST[kind];
    const isSized = kind === DIGIT || kind === UPPER;
    runs.push(kind);
    pattern = mixed(pattern, kind);
    sized = mixed(sized, isSized ? kind + (length << 8) : kind);
    if (isSized) sizedCost += lengthCost;
    else otherLengthsCost += lengthCost;
    textCost += length * OWN_COST[kind];
  }
  const prefixedCost = runs.length > 0 ? OWN_COST[runs[0]] : 0;
  const prefixed = mixed(sized, first);
  const exactCost = textCost - prefixedCost + otherLengthsCost;
  return { runs, pattern, sized, sizedCost, prefixed, prefixedCost, exact, exactCost, textCost };
}
