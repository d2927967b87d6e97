import { Decimal, MOST_DIGITS } from './decimal';
import { unusable } from './errors';
import { Interval } from './intervals';
import { DAY, Moment } from './moments';
import { countOf, guessed, notA, numberOf, type Present, shown } from './values';

type Quantity = Decimal | Moment | Interval;

/** What `+` and `-` work on. Text is read as whichever of these it spells. */
function quantityOf(given: Present): Quantity {
  const value = guessed(given);
  if (value instanceof Decimal || value instanceof Moment || value instanceof Interval) return value;
  const parsed =
    typeof value === 'string' &&
    (Decimal.parse(value) ?? Moment.parse(value) ?? Moment.parseTime(value) ?? Interval.parse(value));
  return parsed || notA('a number or a date', given);
}

export function negate(value: Present): Present {
  return value instanceof Interval ? value.times(-1) : numberOf(value).negated();
}

/** Returns nothing if the two cannot be added in this order. */
function sumOf(a: Quantity, b: Quantity): Present | undefined {
  if (a instanceof Decimal) return b instanceof Decimal ? a.plus(b) : undefined;
  if (b instanceof Interval) return a.plus(b);
  if (a instanceof Interval || a.kind !== 'date') return undefined;
  if (b instanceof Decimal) return new Moment('date', a.days + countOf(b));
  return b.kind === 'time' ? new Moment('timestamp', a.days, b.micros) : undefined;
}

export function add(left: Present, right: Present): Present {
  const a = quantityOf(left);
  const b = quantityOf(right);
  return sumOf(a, b) ?? sumOf(b, a) ?? unusable(`${shown(right)} cannot be added to ${shown(left)}`);
}

export function subtract(left: Present, right: Present): Present {
  const a = quantityOf(left);
  const b = quantityOf(right);
  const refuse = (): never => unusable(`${shown(right)} cannot be subtracted from ${shown(left)}`);
  if (!(b instanceof Moment)) return sumOf(a, b instanceof Decimal ? b.negated() : b.times(-1)) ?? refuse();
  if (!(a instanceof Moment) || (a.kind === 'time') !== (b.kind === 'time')) return refuse();
  return a.kind === 'date' && b.kind === 'date' ? Decimal.whole(a.days - b.days) : Interval.between(b, a);
}

function scaled(interval: Interval, factor: number): Interval {
  const result = interval.times(factor);
  return Math.abs(result.length) < 1e9 * DAY ? result : unusable('an interval is out of range');
}

export function multiply(a: Present, b: Present): Present {
  if (a instanceof Interval) return scaled(a, numberOf(b).toNumber());
  return b instanceof Interval ? multiply(b, a) : numberOf(a).times(numberOf(b));
}

export function divide(a: Present, b: Present): Present {
  return a instanceof Interval ? scaled(a, 1 / numberOf(b).toNumber()) : numberOf(a).dividedBy(numberOf(b));
}

/** The result of a function that is worked out in floating point, to 15 digits. */
export function approximate(result: number): Decimal {
  const text = String(Number(result.toPrecision(15)));
  return Decimal.parseScientific(text) ?? unusable('a result is not a real number, or is too large');
}

/** It is exact for a whole exponent that is not negative. */
export function power(left: Present, right: Present): Decimal {
  const [base, exponent] = [numberOf(left), numberOf(right).toNumber()];
  if (!Number.isInteger(exponent)) return approximate(base.toNumber() ** exponent);
  const count = Math.abs(exponent);
  if (count * base.toString().length > MOST_DIGITS) unusable('a power has too many digits');
  const result = new Decimal(1, 0).times(new Decimal(BigInt(base.units) ** BigInt(count), base.scale * count));
  return exponent < 0 ? new Decimal(1, 0).dividedBy(result) : result;
}
