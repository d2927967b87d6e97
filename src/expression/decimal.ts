import { unusable } from './errors';

/** A whole number of any size. It is a `number` whenever that is exact, so that usual values need no BigInt. */
type Units = number | bigint;

export type Rounding = 'nearest' | 'toward-zero' | 'down' | 'up';

/** A short text must not stand for more digits than this, as `1e999999999` would. */
export const MOST_DIGITS = 16_383;
/** A `number` holds this many digits exactly. */
const SAFE_DIGITS = 15;
const POWERS = Array.from({ length: SAFE_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const [PLUS, MINUS, POINT, ZERO] = [0x2b, 0x2d, 0x2e, 0x30];

const isSafe = (units: Units): boolean => units <= Number.MAX_SAFE_INTEGER && units >= Number.MIN_SAFE_INTEGER;
const narrowed = (units: bigint): Units => (isSafe(units) ? Number(units) : units);

function sum(a: Units, b: Units): Units {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a + b)) return a + b;
  return narrowed(BigInt(a) + BigInt(b));
}

function product(a: Units, b: Units): Units {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b;
  return narrowed(BigInt(a) * BigInt(b));
}

/** It has the sign of `a`. */
function remainder(a: Units, b: Units): Units {
  if (b === 0) unusable('a number is divided by zero');
  return typeof a === 'number' && typeof b === 'number' ? a % b : narrowed(BigInt(a) % BigInt(b));
}

const magnitude = (units: Units): Units => (units < 0 ? -units : units);

/** A half is rounded away from zero. */
function quotient(a: Units, b: Units, rounding: Rounding): Units {
  const rest = remainder(a, b);
  const cut = typeof a === 'number' && typeof b === 'number' ? (a - Number(rest)) / b : narrowed(BigInt(a) / BigInt(b));
  if (rest === 0 || rounding === 'toward-zero') return cut;
  const sign = a < 0 === b < 0 ? 1 : -1;
  const goesOutward =
    rounding === 'nearest' ? product(magnitude(rest), 2) >= magnitude(b) : sign === (rounding === 'up' ? 1 : -1);
  return goesOutward ? sum(cut, sign) : cut;
}

function shifted(units: Units, places: number): Units {
  return places === 0 ? units : product(units, POWERS[places] ?? 10n ** BigInt(places));
}

/** An exact number: `units` divided by ten to the power of `scale`. It follows PostgreSQL's `numeric`. */
export class Decimal {
  // A check makes several of these for each record, and declared fields are set once and not twice.
  declare readonly units: Units;
  declare readonly scale: number;
  /** It has SQL's type `integer`, so dividing it by another integer drops the fraction. */
  declare readonly isInteger: boolean;
  /** The text of the cell that it was read from, if a schema gave the cell its type. */
  declare written: string | undefined;

  constructor(units: Units, scale: number, isInteger: boolean = false) {
    this.units = units;
    this.scale = scale;
    this.isInteger = isInteger;
    this.written = undefined;
  }

  static whole(count: number): Decimal {
    return new Decimal(count, 0, true);
  }

  /** Reads a plain decimal: digits, with at most a sign and a point. */
  static parse(text: string): Decimal | undefined {
    const sign = text.charCodeAt(0);
    let units = 0;
    let digitCount = 0;
    let point = -1;
    for (let at = sign === PLUS || sign === MINUS ? 1 : 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        units = 10 * units + (code - ZERO);
        digitCount++;
      } else if (code === POINT && point < 0) point = at;
      else return undefined;
    }
    if (digitCount === 0) return undefined;
    const scale = point < 0 ? 0 : text.length - point - 1;
    if (digitCount > SAFE_DIGITS) return new Decimal(narrowed(BigInt(text.replace('.', ''))), scale);
    return new Decimal(sign === MINUS ? -units : units, scale);
  }

  /**
   * Reads a short number from ASCII bytes, without making a string. It takes only the spelling that `toString` gives,
   * so `007`, `+1`, `.5` and `-0` are left to `parse`.
   */
  static ofBytes(bytes: Uint8Array, start: number, end: number, isInteger: boolean): Decimal | undefined {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (end <= first || end - first > SAFE_DIGITS) return undefined;
    let units = 0;
    let point = end;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) units = 10 * units + digit;
      else if (bytes[at] === POINT && point === end && !isInteger && at > first && at < end - 1) point = at;
      else return undefined;
    }
    if ((bytes[first] === ZERO && point > first + 1) || (first > start && units === 0)) return undefined;
    return new Decimal(first > start ? -units : units, point === end ? 0 : end - point - 1, isInteger);
  }

  /** Reads a decimal that may have an exponent. */
  static parseScientific(text: string): Decimal | undefined {
    const plain = Decimal.parse(text);
    if (plain) return plain;
    const [, digits = '', exponent] = /^([^e]+)e([+-]?\d+)$/i.exec(text) ?? [];
    const base = Decimal.parse(digits);
    if (!base || Math.abs(Number(exponent)) > MOST_DIGITS) return undefined;
    const scale = base.scale - Number(exponent);
    return new Decimal(shifted(base.units, Math.max(0, -scale)), Math.max(0, scale));
  }

  get sign(): number {
    return this.units < 0 ? -1 : this.units > 0 ? 1 : 0;
  }

  asInteger(isInteger: boolean): Decimal {
    return isInteger === this.isInteger ? this : new Decimal(this.units, this.scale, isInteger);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const a = this.unitsAt(scale);
    const b = other.unitsAt(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale, this.isInteger);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(sum(this.unitsAt(scale), other.unitsAt(scale)), scale, this.isInteger && other.isInteger);
  }

  times(other: Decimal): Decimal {
    return new Decimal(product(this.units, other.units), this.scale + other.scale, this.isInteger && other.isInteger);
  }

  modulo(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(remainder(this.unitsAt(scale), other.unitsAt(scale)), scale, this.isInteger && other.isInteger);
  }

  /** Unless both are integers, the quotient has at least 16 digits, and as many as PostgreSQL gives it. */
  dividedBy(other: Decimal): Decimal {
    if (this.isInteger && other.isInteger) return this.quotientAt(other, 0, 'toward-zero').asInteger(true);
    const [a, b] = [this.leadingGroup(), other.leadingGroup()];
    const weight = a.weight - b.weight - (a.value <= b.value ? 1 : 0);
    return this.quotientAt(other, Math.min(1000, Math.max(16 - 4 * weight, this.scale, other.scale)), 'nearest');
  }

  quotientAt(other: Decimal, scale: number, rounding: Rounding): Decimal {
    const dividend = shifted(this.units, scale + other.scale);
    return new Decimal(quotient(dividend, shifted(other.units, this.scale), rounding), scale);
  }

  /** With a negative number of places, it rounds to tens, hundreds and so on. */
  rounded(wantedPlaces: number, rounding: Rounding = 'nearest'): Decimal {
    const places = Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, wantedPlaces));
    if (places >= this.scale) return new Decimal(this.unitsAt(places), places);
    const units = quotient(this.units, shifted(1, this.scale - places), rounding);
    return new Decimal(shifted(units, Math.max(0, -places)), Math.max(0, places));
  }

  toNumber(): number {
    return this.scale === 0 ? Number(this.units) : Number(this.toString());
  }

  toString(): string {
    const { units, scale } = this;
    if (scale === 0) return String(units);
    const digits = String(magnitude(units)).padStart(scale + 1, '0');
    return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  /** Without zeros at the end of the fraction, so that equal numbers have equal texts. */
  toShortString(): string {
    const text = this.toString();
    if (this.scale === 0) return text;
    let end = text.length;
    while (text[end - 1] === '0') end--;
    return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
  }

  private unitsAt(scale: number): Units {
    return shifted(this.units, scale - this.scale);
  }

  /** PostgreSQL keeps digits in groups of four, and takes the scale of a quotient from the first group of each side. */
  private leadingGroup(): { weight: number; value: number } {
    if (this.sign === 0) return { weight: 0, value: 0 };
    const digits = String(magnitude(this.units));
    const exponent = digits.length - this.scale - 1;
    const weight = Math.floor(exponent / 4);
    const length = exponent - 4 * weight + 1;
    return { weight, value: Number(digits.slice(0, length).padEnd(length, '0')) };
  }
}
