import { daysInMonth } from '../../../values/calendar';
import { dateOfDayNumber, dateOfDayOfYear } from '../../../values/moment';
import { MONTH_NUMBERS, type Part, partsOf, WEEKDAYS } from './moment-parts';
import { type Zone, zoneOfAbbreviation, zoneOfName, zoneOfOffset } from './zones';

const SECONDS_PER_DAY = 86_400;
const JULIAN_DAY_OF_1970 = 2_440_588;
const RELATIVE_DAYS = new Map(Object.entries({ yesterday: -1, today: 0, now: 0, tomorrow: 1 }));

class Refusal {}

function refuseUnless(condition: unknown): asserts condition {
  if (!condition) throw new Refusal();
}

/** What a text says of a date and a time, as PostgreSQL reads it with its default order of month, day and year. */
export class WrittenMoment {
  /** The year before 1 is 0. */
  year?: number;
  month?: number;
  day?: number;
  /** Since midnight. */
  seconds?: number;
  zone?: Zone;
  special?: 'infinity' | '-infinity' | 'epoch';
  /** It is a word such as `today`. */
  isRelative = false;
  /** Its first number was taken for the month, or for the day beside a month's name, only because of its place. */
  guess?: 'month-first' | 'day-first';
  hasShortYear = false;
  private dayOfYear?: number;
  private hasMonthName = false;
  /** The date comes from a count of days, so its year needs no further work. */
  private isCounted = false;
  private readonly words: { half?: string; era?: string; weekday?: string } = {};
  /** What a word has announced the next part to be. */
  private announced?: 'time' | 'julian';

  private constructor(private readonly isTimeOnly: boolean) {}

  /** Undefined if PostgreSQL refuses the text. With `isTimeOnly` a time is needed, and otherwise a date. */
  static read(text: string, isTimeOnly: boolean): WrittenMoment | undefined {
    const moment = new WrittenMoment(isTimeOnly);
    try {
      const parts = partsOf(text);
      refuseUnless(parts);
      parts.forEach((_, at) => moment.addPart(parts, at));
      moment.finish();
      return moment;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  get hasDate(): boolean {
    return this.year !== undefined && this.month !== undefined && this.day !== undefined;
  }

  private get startsDate(): boolean {
    return (this.year ?? this.month ?? this.day) !== undefined;
  }

  /** No part may be given twice. */
  private set<Key extends 'year' | 'month' | 'day' | 'seconds' | 'zone'>(key: Key, value: this[Key]): void {
    refuseUnless(this[key] === undefined && value !== undefined);
    this[key] = value;
  }

  private addPart(parts: readonly Part[], at: number): void {
    const { kind, text } = parts[at];
    const { announced, isTimeOnly } = this;
    if (kind === 'word') return this.addWord(text, parts[at + 1]);
    if (kind === 'offset') return this.set('zone', zoneOfOffset(text));
    this.announced = undefined;
    if (announced === 'julian') return this.addJulianDay(text);
    if (kind === 'clock') return this.addClock(text);
    // Where only a time is wanted, a date counts only at the start, and before a time or a zone.
    const leadsTime =
      at === 0 && parts.length > 1 && (parts.at(-1)?.kind === 'date' || (kind === 'date' && parts[1].kind === 'clock'));
    if (kind === 'date') {
      const isDate = isTimeOnly ? leadsTime : !announced && (this.month === undefined || this.day === undefined);
      if (isDate) return this.addDate(text);
      if (!announced && !/^\d/.test(text)) return this.set('zone', zoneOfName(text));
      refuseUnless(text.includes('-'));
      this.set('zone', zoneOfOffset(text.slice(text.indexOf('-'))));
      return this.addJoinedDigits(text.slice(0, text.indexOf('-')), !isTimeOnly);
    }
    const point = text.indexOf('.');
    if (announced) this.addJoinedDigits(text, false);
    else if (point >= 0 && (isTimeOnly ? leadsTime : !this.startsDate)) this.addDate(text);
    else if (isTimeOnly || point >= 0) this.addJoinedDigits(text, false);
    else if (text.length >= 6 && (!this.startsDate || this.seconds === undefined)) this.addJoinedDigits(text, true);
    else this.addNumber(text, this.hasMonthName);
  }

  private addWord(word: string, next: Part | undefined): void {
    const { words, isTimeOnly } = this;
    const once = (key: keyof typeof words): void => (refuseUnless(!words[key]), void (words[key] = word));
    const [zone, month, days] = [zoneOfAbbreviation(word), MONTH_NUMBERS.get(word), RELATIVE_DAYS.get(word)];
    if (word === 'at' || word === 'on') return;
    if (word === 'am' || word === 'pm') return once('half');
    if (word === 'ad' || word === 'bc') return once('era');
    if (word === 't') {
      refuseUnless((isTimeOnly || this.hasDate) && next && next.kind !== 'word' && next.kind !== 'offset');
      this.announced = 'time';
    } else if (word === 'allballs') {
      this.set('seconds', 0);
      this.set('zone', 0);
    } else if (days !== undefined && (word === 'now' || !isTimeOnly)) {
      const now = Math.floor(Date.now() / 1000);
      this.isRelative = true;
      this.addDayNumber(Math.floor(now / SECONDS_PER_DAY) + days);
      if (word === 'now') this.set('seconds', now % SECONDS_PER_DAY);
    } else if (zone !== undefined || isTimeOnly) this.set('zone', zone ?? zoneOfName(word));
    else if (month !== undefined) this.addMonthName(month);
    else if (WEEKDAYS.has(word)) once('weekday');
    else if (/^(j|jd|julian)$/.test(word)) this.announced = 'julian';
    else if (word === 'infinity' || word === '-infinity' || word === 'epoch') {
      refuseUnless(!this.special);
      this.special = word;
    } else this.set('zone', zoneOfName(word));
  }

  private addMonthName(month: number): void {
    // In "31 Jan 2031" the first number was taken for the month until now.
    if (this.month && this.month <= 31 && !this.hasMonthName && this.day === undefined) {
      [this.day, this.month] = [this.month, undefined];
      this.guess = 'day-first';
    }
    this.set('month', month);
    this.hasMonthName = true;
  }

  private addDayNumber(days: number): void {
    const { year, month, day } = dateOfDayNumber(days);
    this.isCounted = true;
    this.set('year', year);
    this.set('month', month);
    this.set('day', day);
  }

  private addJulianDay(text: string): void {
    refuseUnless(/^\d{1,8}(\.\d+)?$/.test(text));
    this.addDayNumber(Math.floor(Number(text)) - JULIAN_DAY_OF_1970);
    if (text.includes('.')) this.set('seconds', (Number(text) % 1) * SECONDS_PER_DAY);
  }

  /** With a fraction after two numbers, they are minutes and seconds. */
  private addClock(text: string): void {
    const [, first, second, third, fraction] = /^(\d+):(\d*)(?::(\d*))?(\.\d*)?$/.exec(text) ?? [];
    const [hour, minute, whole] = (
      fraction && third === undefined ? [0, first, second] : [first, second, third ?? 0]
    ).map(Number);
    const seconds = 3600 * hour + 60 * minute + whole + Number(`0${fraction ?? ''}`);
    refuseUnless(minute < 60 && whole <= 60 && seconds < SECONDS_PER_DAY + 5e-7);
    this.set('seconds', seconds);
  }

  /** Reads a date whose parts have marks between them. A month's name is taken first, wherever it stands. */
  private addDate(text: string): void {
    refuseUnless(/^[^a-z\d]*((\d+|[a-z]+)([^a-z\d]+|$))+$/.test(text) && !/[^a-z\d]{2}$/.test(text));
    const names = text.match(/[a-z]+/g) ?? [];
    for (const name of names) this.set('month', MONTH_NUMBERS.get(name));
    for (const digits of text.match(/\d+/g) ?? []) this.addNumber(digits, names.length > 0);
    refuseUnless(this.hasDate && this.seconds === undefined && Object.keys(this.words).length === 0);
  }

  /** What a lone number is depends on its length, and on what is known so far. */
  private addNumber(digits: string, hasMonthName: boolean): void {
    const number = Number(digits);
    const isLong = digits.length > 2;
    const known = (['year', 'month', 'day'] as const).filter((key) => this[key] !== undefined).join(' ');
    const setYear = (): void => {
      this.year = number;
      this.hasShortYear = !isLong;
    };
    if (known === 'year month day') this.addJoinedDigits(digits, false);
    else if (known === 'year' && digits.length === 3 && number >= 1 && number <= 366)
      [this.dayOfYear, this.month, this.day] = [number, 1, 1];
    else if (known === 'month day' || (isLong && (known === '' || (known === 'month' && hasMonthName)))) setYear();
    else if (known === 'month' || known === 'year month') {
      this.day = number;
      if (known === 'month' && hasMonthName) this.guess = 'day-first';
    } else {
      this.set('month', number);
      if (known === '') this.guess = 'month-first';
    }
  }

  /** Reads `20310131` or `093000`. */
  private addJoinedDigits(text: string, mayBeDate: boolean): void {
    const [digits, fraction] = text.split('.');
    refuseUnless(/^\d+(\.\d+)?$/.test(text));
    if (mayBeDate && fraction === undefined && !this.hasDate && digits.length >= 6) {
      this.set('year', Number(digits.slice(0, -4)));
      this.set('month', Number(digits.slice(-4, -2)));
      this.set('day', Number(digits.slice(-2)));
      this.hasShortYear = digits.length === 6;
      return;
    }
    refuseUnless(digits.length === 4 || digits.length === 6);
    const [hour, minute, second] = [0, 2, 4].map((at) => Number(digits.slice(at, at + 2)));
    refuseUnless(!this.isTimeOnly || (minute < 60 && second <= 60));
    this.set('seconds', 3600 * hour + 60 * minute + second + Number(`0.${fraction ?? 0}`));
  }

  private finish(): void {
    const { words, isTimeOnly } = this;
    if (this.year !== undefined && !this.isCounted) this.finishYear(this.year, words.era === 'bc');
    const { year = 0, month = 1, day = 1, seconds = 0 } = this;
    refuseUnless(day >= 1 && day <= daysInMonth(year, month));
    // With its year in full, a date with a month's name has only one reading.
    if (this.guess === 'day-first' && !this.hasShortYear) this.guess = undefined;
    refuseUnless(!isTimeOnly || this.seconds !== undefined);
    if (words.half) {
      refuseUnless(seconds < 13 * 3600);
      this.seconds = (seconds % (12 * 3600)) + (words.half === 'pm' ? 12 * 3600 : 0);
    }
    if (!isTimeOnly) return refuseUnless(this.hasDate || this.special);
    refuseUnless((this.seconds ?? 0) < SECONDS_PER_DAY + 5e-7);
    refuseUnless(typeof this.zone !== 'object' || this.hasDate);
  }

  private finishYear(written: number, isBeforeChrist: boolean): void {
    const isShort = this.hasShortYear && !isBeforeChrist;
    refuseUnless(written > 0 || isShort);
    this.year = isShort ? written + (written < 70 ? 2000 : 1900) : isBeforeChrist ? 1 - written : written;
    if (this.dayOfYear === undefined) return;
    const date = dateOfDayOfYear(this.year, this.dayOfYear);
    Object.assign(this, date.day > 31 ? { year: this.year + 1, month: 1, day: 1 } : date);
  }
}
