import type { DateOrder } from '../../values/moment';
import type { FieldType } from './types/field-type';

/** Keeps memory flat in a column whose dates never show their order. */
const MOST_POSTPONED = 10_000;

export const DATE_ORDERS: readonly DateOrder[] = ['day-first', 'month-first'];

/** The dates that can be read in just one order. */
interface Evidence {
  count: number;
  firstText: string;
  firstLine: number;
}

/** Learns whether one column of one file has the day or the month first. */
export class ColumnDateOrder {
  /** The order that most dates so far have shown. Going by most keeps one early mistake from failing all the rest. */
  order: DateOrder | undefined;
  readonly evidence: Partial<Record<DateOrder, Evidence>> = {};
  private keyOrder: DateOrder | undefined;
  /** Findings that hold under just one order. */
  private readonly postponed: Record<DateOrder, (() => void)[]> = { 'day-first': [], 'month-first': [] };

  constructor(readonly cast: NonNullable<FieldType['castInOrder']>) {}

  observe(text: string, line: number): void {
    const [shown, other] = DATE_ORDERS.filter((order) => this.cast(text, order) !== undefined);
    if (!shown || other) return;
    const evidence = (this.evidence[shown] ??= { count: 0, firstText: text, firstLine: line });
    evidence.count++;
    if (!this.order || evidence.count > (this.evidence[this.order]?.count ?? 0)) this.choose(shown);
  }

  /** `report` is called if the column turns out to have this order. */
  postpone(order: DateOrder, report: () => void): void {
    if (this.postponed[order].push(report) >= MOST_POSTPONED) this.settle();
  }

  /** Where no date has shown the order, takes the one with fewer findings. */
  settle(): void {
    const [dayFirst, monthFirst] = DATE_ORDERS.map((order) => this.postponed[order].length);
    this.choose(this.order ?? (monthFirst < dayFirst ? 'month-first' : 'day-first'));
  }

  /** The value to compare with other keys of this column. Keys that are stored cannot change, so neither does their order. */
  keyOf(text: string): string | undefined {
    const [dayFirst, monthFirst] = DATE_ORDERS.map((order) => this.cast(text, order));
    if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst) return dayFirst ?? monthFirst;
    return (this.keyOrder ??= this.order ?? 'day-first') === 'day-first' ? dayFirst : monthFirst;
  }

  private choose(order: DateOrder): void {
    this.order = order;
    for (const report of this.postponed[order]) report();
    for (const each of DATE_ORDERS) this.postponed[each] = [];
  }
}
