import { ColumnDateOrder, DATE_ORDERS } from '../schema/checks/date-order';
import type { DateOrder } from '../values/moment';
import type { Cells } from './cells';
import type { Evaluation } from './evaluation';

/** Each such column doubles the work. Further columns are read in the order of the last of these. */
const MOST_COLUMNS = 4;
/** Keeps memory flat in a file whose dates never show their order. */
const MOST_POSTPONED = 10_000;

export interface Reading {
  /** For each column whose dates may have the day or the month first. */
  orders: DateOrder[];
  evaluation: Evaluation;
  /** Each function reports a failure that this reading found while the order was not known. */
  postponed: (() => void)[];
}

/**
 * Under the format `any`, only a later record may show whether 03/04/2031 has the day or the month first. So a check
 * runs under each possible reading, and reports what the true one finds. Without such dates it has just one reading.
 */
export class DateReadings {
  readonly all: Reading[];
  private readonly columns: { index: number; dates: ColumnDateOrder }[];

  /** `evaluationFor` gets a function that gives the order of a column, by the column's index. */
  constructor(
    private readonly cells: Cells,
    indexes: number[],
    evaluationFor: (orderOf: (index: number) => DateOrder | undefined) => Evaluation,
  ) {
    const columns = [...new Set(indexes)].flatMap((index) => {
      const cast = cells.columnAt(index)?.field.type.castInOrder;
      return cast ? { index, dates: new ColumnDateOrder(cast) } : [];
    });
    this.columns = columns.slice(0, MOST_COLUMNS);
    this.all = Array.from({ length: 2 ** this.columns.length }, (_, bits) => {
      const orders = this.columns.map((__, at) => DATE_ORDERS[(bits >> at) & 1]);
      const placeOf = (index: number): number => columns.findIndex((column) => column.index === index);
      const evaluation = evaluationFor((index) => orders[Math.min(placeOf(index), MOST_COLUMNS - 1)]);
      return { orders, evaluation, postponed: [] };
    });
  }

  /** Learns from the record at hand. Returns the true reading if that is known, after reporting what it postponed. */
  observe(): Reading | undefined {
    const { columns, cells, all } = this;
    if (columns.length === 0) return all[0];
    for (const { index, dates } of columns) dates.observe(cells.textAt(index), cells.line);
    const isKnown = columns.every(({ dates }) => dates.order);
    return isKnown || all.some(({ postponed }) => postponed.length >= MOST_POSTPONED) ? this.settle() : undefined;
  }

  /**
   * Takes the likeliest reading, and reports what it postponed. A column that has not shown its order has that of one
   * that has. If none has, all have the order with fewer failures.
   */
  settle(): Reading {
    const { columns, all } = this;
    const [dayFirst, monthFirst] = [all[0], all[all.length - 1]].map(({ postponed }) => postponed.length);
    const usual = columns.find(({ dates }) => dates.order)?.dates.order ?? DATE_ORDERS[monthFirst < dayFirst ? 1 : 0];
    const fits = ({ orders }: Reading): boolean =>
      columns.every(({ dates }, at) => orders[at] === (dates.order ?? usual));
    const chosen = all.find(fits) as Reading;
    for (const report of chosen.postponed) report();
    for (const reading of all) reading.postponed = [];
    return chosen;
  }
}
