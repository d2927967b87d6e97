import { daysInMonth } from '../values/calendar';
import { clockText, DAY, HOUR, microsOf, MINUTE, type Moment, SECOND } from './moments';

/** The months, days and microseconds of each unit. */
const UNITS: [spellings: RegExp, months: number, days: number, micros: number][] = [
  [/^(y|yrs?|years?)$/, 12, 0, 0],
  [/^(mons?|months?)$/, 1, 0, 0],
  [/^(w|weeks?)$/, 0, 7, 0],
  [/^(d|days?)$/, 0, 1, 0],
  [/^(h|hrs?|hours?)$/, 0, 0, HOUR],
  [/^(m|mins?|minutes?)$/, 0, 0, MINUTE],
  [/^(s|secs?|seconds?)$/, 0, 0, SECOND],
];
const PART = /\s*(?:([+-]?)(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?|([+-]?\d{1,9}(?:\.\d+)?) ?([a-z]+))/gy;

/** A length of time. Months and days are kept apart from the time, because their lengths vary. */
export class Interval {
  constructor(
    readonly months: number,
    readonly days: number,
    readonly micros: number,
  ) {}

  /** Reads a text such as `1 year 2 months` or `3 days 04:30:00`. */
  static parse(text: string): Interval | undefined {
    let total = new Interval(0, 0, 0);
    let length = 0;
    for (const [part, sign, hours, minutes, seconds, count, name] of text.toLowerCase().matchAll(PART)) {
      const unit = name ? UNITS.find(([spellings]) => spellings.test(name)) : undefined;
      if (name && !unit) return undefined;
      total = total.plus(
        unit
          ? new Interval(unit[1], unit[2], unit[3]).times(Number(count))
          : new Interval(0, 0, microsOf(hours, minutes, seconds)).times(sign === '-' ? -1 : 1),
      );
      length += part.length;
    }
    return length > 0 && length === text.length ? total : undefined;
  }

  /** In days and time. */
  static between(from: Moment, to: Moment): Interval {
    if (to.compare(from) < 0) return Interval.between(to, from).times(-1);
    const borrowed = to.micros < from.micros ? 1 : 0;
    return new Interval(0, to.days - from.days - borrowed, to.micros - from.micros + borrowed * DAY);
  }

  /** In months, days and time, as a person's age is counted. */
  static age(from: Moment, to: Moment): Interval {
    if (to.compare(from) < 0) return Interval.age(to, from).times(-1);
    const [start, end] = [from.calendar, to.calendar];
    const months = 12 * (end.year - start.year) + end.month - start.month;
    const days = end.day - start.day - (to.micros < from.micros ? 1 : 0);
    const { micros } = Interval.between(from, to);
    if (days >= 0) return new Interval(months, days, micros);
    return new Interval(months - 1, days + daysInMonth(start.year, start.month), micros);
  }

  /** As in PostgreSQL, a month counts as 30 days. */
  get length(): number {
    return (30 * this.months + this.days) * DAY + this.micros;
  }

  plus(other: Interval): Interval {
    return new Interval(this.months + other.months, this.days + other.days, this.micros + other.micros);
  }

  /** A fraction of a month becomes days, and a fraction of a day becomes time. */
  times(factor: number): Interval {
    const months = this.months * factor;
    const days = this.days * factor + 30 * (months % 1);
    return new Interval(Math.trunc(months), Math.trunc(days), Math.round(this.micros * factor + DAY * (days % 1)));
  }

  toString(): string {
    const { months, days, micros } = this;
    const parts = Object.entries({ year: Math.trunc(months / 12), mon: months % 12, day: days })
      .filter(([, count]) => count !== 0)
      .map(([unit, count]) => `${count} ${unit}${count === 1 ? '' : 's'}`);
    if (micros !== 0 || parts.length === 0) parts.push((micros < 0 ? '-' : '') + clockText(Math.abs(micros)));
    return parts.join(' ');
  }
}
