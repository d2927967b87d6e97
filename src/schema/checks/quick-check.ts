import { hasBytesAt } from '../../common/bytes';
import { dayNumber, daysInMonth } from '../../common/calendar';
import { encodeUtf8, isContinuation } from '../../common/utf8';
import type { Field } from './compile';

const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** Decimals of up to this many digits keep their order, and stay distinct, as doubles. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const enum Form {
  None,
  Text,
  Integer,
  Number,
  Date,
  Spelling,
}

/** A set of short texts that is searched by bytes. */
class Spellings {
  private readonly buckets: Uint8Array[][] = Array.from({ length: 256 }, () => []);

  constructor(texts: readonly string[]) {
    // A quote is doubled in the file, so a text that holds one has other bytes there.
    for (const bytes of texts.filter((text) => text !== '' && !text.includes('"')).map(encodeUtf8)) {
      this.bucket(bytes, 0, bytes.length).push(bytes);
    }
  }

  has(bytes: Uint8Array, start: number, end: number): boolean {
    const bucket = this.bucket(bytes, start, end);
    for (let i = 0; i < bucket.length; i++)
      if (bucket[i].length === end - start && hasBytesAt(bytes, start, bucket[i])) return true;
    return false;
  }

  private bucket(bytes: Uint8Array, start: number, end: number): Uint8Array[] {
    return this.buckets[(bytes[start] * 31 + bytes[end - 1] * 7 + end - start) & 255];
  }
}

function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  // As unsigned numbers, those below zero are large too.
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? -1 : tens * 10 + ones;
}

/**
 * Proves plain values of the common types valid from their bytes, without making a string. When it cannot, the value
 * may still be valid, and the full check decides.
 */
export class QuickCheck {
  private form = Form.None;
  private readonly clearsEmpty: boolean;
  private readonly isRequired: boolean;
  private readonly missing: Spellings | undefined;
  private readonly spellings: Spellings | undefined;
  /** The inclusive range of the value; for text, of its length. */
  private least = -Infinity;
  private most = Infinity;

  constructor({ type, constraints, missingValues, isRequired }: Field) {
    const { quickForm } = type;
    const others = missingValues.filter((text) => text !== '');
    this.isRequired = isRequired;
    this.clearsEmpty = missingValues.includes('') && !isRequired;
    this.missing = others.length > 0 ? new Spellings(others) : undefined;
    if (others.some((text) => text.includes('"'))) return;

    const limits = constraints.map(({ limit }) => limit);
    const listed = limits.find((limit) => limit?.on === 'spelling')?.allowed ?? quickForm;
    if (typeof listed === 'object') {
      const isValid = (value: string | undefined): boolean =>
        value !== undefined && constraints.every(({ isMet }) => isMet(value));
      this.spellings = new Spellings(listed.filter((text) => isValid(type.cast(text))));
      this.form = Form.Spelling;
    } else if (listed && !limits.includes(undefined)) {
      this.form = { text: Form.Text, integer: Form.Integer, number: Form.Number, date: Form.Date }[listed];
      for (const limit of limits)
        if (limit && limit.on !== 'spelling') this.narrow(limit.side, limit.bound, limit.isInclusive);
    }
  }

  /** `start` and `end` are inside the quotes, if there are any. */
  clears(bytes: Uint8Array, start: number, end: number): boolean {
    if (start === end) return this.clearsEmpty;
    if (this.missing?.has(bytes, start, end)) return !this.isRequired;
    switch (this.form) {
      case Form.Text:
        return (end - start <= this.most && this.least <= 1) || this.clearsLength(bytes, start, end);
      case Form.Integer:
      case Form.Number:
        return this.clearsNumber(bytes, start, end);
      case Form.Date:
        return end - start === 10 && this.clearsDate(bytes, start);
      case Form.Spelling:
        return (this.spellings as Spellings).has(bytes, start, end);
      default:
        return false;
    }
  }

  private narrow(side: 'least' | 'most', bound: string, isInclusive: boolean): void {
    const number = Number(bound);
    // A value at an exclusive or inexact bound is left to the full check.
    const margin =
      isInclusive && bound.length <= EXACT_DIGITS ? 0 : Math.max(Math.abs(number) * 1e-12, Number.MIN_VALUE);
    if (side === 'least') this.least = Math.max(this.least, number + margin);
    else this.most = Math.min(this.most, number - margin);
  }

  private clearsLength(bytes: Uint8Array, start: number, end: number): boolean {
    let length = 0;
    for (let at = start; at < end; at++) {
      if (bytes[at] === QUOTE) return false;
      if (!isContinuation(bytes[at])) length++;
    }
    return length >= this.least && length <= this.most;
  }

  private clearsNumber(bytes: Uint8Array, start: number, end: number): boolean {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (first === end || end - first > EXACT_DIGITS) return false;
    let digits = 0;
    let point = -1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && point < 0 && at > first && this.form === Form.Number) point = at;
      else return false;
    }
    const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
    const value = first > start ? -size : size;
    return value >= this.least && value <= this.most;
  }

  private clearsDate(bytes: Uint8Array, at: number): boolean {
    const century = twoDigits(bytes, at);
    const yearOfCentury = twoDigits(bytes, at + 2);
    const month = twoDigits(bytes, at + 5);
    const day = twoDigits(bytes, at + 8);
    if (century < 0 || yearOfCentury < 0 || month < 1 || day < 1 || bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS)
      return false;
    const year = century * 100 + yearOfCentury;
    if (day > daysInMonth(year, month)) return false;
    if (this.least === -Infinity && this.most === Infinity) return true;
    const days = dayNumber(year, month, day);
    return days >= this.least && days <= this.most;
  }
}
