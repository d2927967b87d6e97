import { dateExists, dayNumber, daysInMonth } from '../values/calendar';
import { unusable } from './errors';

/** Times are counted in microseconds. */
export const SECOND = 1e6;
export const MINUTE: number = 60 * SECOND;
export const HOUR: number = 60 * MINUTE;
export const DAY: number = 24 * HOUR;

const TIME = String.raw`(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?`;
const ISO_TIME = new RegExp(`^${TIME}$`);
const ISO_MOMENT = new RegExp(
  String.raw`^(\d{4})-(\d\d)-(\d\d)(?:[T ]${TIME} ?(?:Z|UTC|([+-])([01]\d)(?::?([0-5]\d))?)?)?$`,
);
const [FIRST_DAY, LAST_DAY] = [dayNumber(0, 1, 1), dayNumber(99_999, 12, 31)];

const padded = (count: number, length: number = 2): string => String(count).padStart(length, '0');

export function microsOf(hours: string = '0', minutes: string = '0', seconds: string = '0'): number {
  return Number(hours) * HOUR + Number(minutes) * MINUTE + Math.round(Number(seconds) * SECOND);
}

/** `09:05:00`, or `09:05:00.25` */
export function clockText(micros: number): string {
  const parts = [micros / HOUR, (micros % HOUR) / MINUTE, (micros % MINUTE) / SECOND];
  const fraction = `.${padded(micros % SECOND, 6)}`.replace(/\.?0*$/, '');
  return parts.map((part) => padded(Math.floor(part))).join(':') + fraction;
}

/** A date, a time of day, or both. A time zone is applied when the value is read, so all moments are in UTC. */
export class Moment {
  /** Since 1970-01-01. It is 0 for a time of day. */
  readonly days: number;
  /** Since midnight. */
  readonly micros: number;
  /** The text of the cell that it was read from, if a schema gave the cell its type. */
  written: string | undefined = undefined;

  /** `micros` may be negative, or more than a day. */
  constructor(
    readonly kind: 'date' | 'timestamp' | 'time',
    days: number,
    micros: number = 0,
  ) {
    const carried = Math.floor(micros / DAY);
    this.days = kind === 'time' ? 0 : days + carried;
    this.micros = kind === 'date' ? 0 : micros - carried * DAY;
    if (!(this.days >= FIRST_DAY && this.days <= LAST_DAY)) unusable('a date is out of range');
  }

  /** Undefined if the calendar has no such day. */
  static ofDate(year: number, month: number, day: number): Moment | undefined {
    return dateExists(year, month, day) ? new Moment('date', dayNumber(year, month, day)) : undefined;
  }

  /** Reads an ISO date, with or without a time. */
  static parse(text: string, appliesZone: boolean = true): Moment | undefined {
    const parts = ISO_MOMENT.exec(text);
    if (!parts) return undefined;
    const [, year, month, day, hour, minute, second, zoneSign, zoneHours, zoneMinutes] = parts;
    const date = Moment.ofDate(Number(year), Number(month), Number(day));
    if (!date || hour === undefined) return date;
    const micros = microsOf(hour, minute, second);
    const offset = appliesZone ? (zoneSign === '-' ? -1 : 1) * microsOf(zoneHours, zoneMinutes) : 0;
    return micros <= DAY ? new Moment('timestamp', date.days, micros - offset) : undefined;
  }

  static parseTime(text: string): Moment | undefined {
    const [, hour, minute, second] = ISO_TIME.exec(text) ?? [];
    return Number(hour) < 24 ? new Moment('time', 0, microsOf(hour, minute, second)) : undefined;
  }

  get calendar(): { year: number; month: number; day: number } {
    const date = new Date(this.days * 86_400_000);
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
  }

  compare(other: Moment): number {
    return this.days - other.days || this.micros - other.micros;
  }

  /** The 31st of a month becomes the last day of a shorter month. */
  plus({ months, days, micros }: { months: number; days: number; micros: number }): Moment {
    const { year, month, day } = this.calendar;
    const count = 12 * year + month - 1 + months;
    const [newYear, newMonth] = [Math.floor(count / 12), (count % 12) + 1];
    const start = dayNumber(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
    return new Moment(this.kind === 'time' ? 'time' : 'timestamp', start + days, this.micros + micros);
  }

  toString(): string {
    if (this.kind === 'time') return clockText(this.micros);
    const { year, month, day } = this.calendar;
    const date = `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
    return this.kind === 'date' ? date : `${date} ${clockText(this.micros)}`;
  }
}
