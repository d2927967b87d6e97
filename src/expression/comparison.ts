import { Decimal } from './decimal';
import { Interval } from './intervals';
import { Moment } from './moments';
import {
  dateOf,
  guessed,
  intervalOf,
  isText,
  listOf,
  numberOf,
  type Present,
  textOf,
  timeOf,
  truthOf,
  Untyped,
  type Value,
} from './values';

/** A value such as `007` or `+49` is taken for a code, which equals only the same text. */
const CODE = /^(\+|-?0\d)/;

/** By code point. JavaScript's own order puts a surrogate pair before U+E000 to U+FFFF. */
function compareTexts(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  while (at < length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Two cells are compared as what they spell. Beside a constant, the constant decides the type. */
function compareUntyped(a: Untyped, b: Untyped): number | null {
  if (a.isConstant && b.isConstant) return compareTexts(a.text, b.text);
  return compare(b.isConstant ? a : a.meaning, a.isConstant ? b : b.meaning);
}

function compareLists(a: Value[], b: Value[]): number | null {
  for (let at = 0; at < Math.min(a.length, b.length); at++) {
    const order = compare(a[at], b[at]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Negative if `a` comes first, and null if NULL leaves the order open. Text takes the type of the other side. */
export function compare(a: Value, b: Value): number | null {
  if (a === null || b === null) return null;
  if (a instanceof Decimal && b instanceof Decimal) return a.compare(b);
  if (a instanceof Untyped && b instanceof Untyped) return compareUntyped(a, b);
  const typed = isText(a) ? b : a;
  if (typed instanceof Decimal) return numberOf(a).compare(numberOf(b));
  if (isText(typed)) return compareTexts(textOf(a), textOf(b));
  if (typed instanceof Moment)
    return typed.kind === 'time' ? timeOf(a).compare(timeOf(b)) : dateOf(a).compare(dateOf(b));
  if (typed instanceof Interval) return intervalOf(a).length - intervalOf(b).length;
  return typeof typed === 'boolean' ? Number(truthOf(a)) - Number(truthOf(b)) : compareLists(listOf(a), listOf(b));
}

/** SQL's AND over the results for some items. It stops at the first that is false. */
export function holdsForAll<Item>(items: readonly Item[], test: (item: Item, at: number) => Value): boolean | null {
  let result: boolean | null = true;
  for (let at = 0; at < items.length; at++) {
    const truth = truthOf(test(items[at], at));
    if (truth === false) return false;
    if (truth === null) result = null;
  }
  return result;
}

export function not(value: Value): boolean | null {
  return value === null ? null : !truthOf(value);
}

/** SQL's OR over the results for some items. It stops at the first that is true. */
export function holdsForAny<Item>(items: readonly Item[], test: (item: Item) => Value): boolean | null {
  return not(holdsForAll(items, (item) => not(test(item))));
}

/** Texts and untyped values are simply equal or not, even if one spells a number and the other does not. */
export function equals(a: Value, b: Value): boolean | null {
  if (a === null || b === null) return null;
  if (isText(a) && isText(b)) {
    const areCells = a instanceof Untyped && b instanceof Untyped && !a.isConstant && !b.isConstant;
    return textOf(a) === textOf(b) || (areCells && keyOf(a) === keyOf(b));
  }
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && holdsForAll(a, (item, at) => equals(item, b[at]));
  return compare(a, b) === 0;
}

/** Two values of one kind are equal if their keys are. */
export function keyOf(given: Present): string {
  const value =
    given instanceof Untyped && CODE.test(given.text) ? (Moment.parse(given.text) ?? given.text) : guessed(given);
  if (value instanceof Decimal) return value.toShortString();
  // The NUL keeps such a key apart from the key of a number or an ordinary text.
  if (value instanceof Moment) return `\0${value.days} ${value.micros}`;
  if (value instanceof Interval) return `\0${value.length}`;
  return Array.isArray(value) ? JSON.stringify(value.map((item) => (item === null ? null : keyOf(item)))) : `${value}`;
}

/** The least or the greatest of two values. NULL is passed over. */
export function extreme(direction: -1 | 1, a: Value, b: Value): Value {
  return a === null || (b !== null && direction * (compare(b, a) ?? 0) > 0) ? b : a;
}
