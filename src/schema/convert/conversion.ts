import type { RawRecord } from '../../parser/record';
import type { DateOrder } from '../../values/moment';
import type { SchemaColumns } from '../checks/columns';
import { ConvertedColumn, type DoubtReporter } from './converted-column';

/** The order of day and month in some columns, by their indexes. */
export type DateOrders = ReadonlyMap<number, DateOrder>;

/** Asks that the values be converted, as `cast` and `normalize` do. */
export interface ConversionSettings {
  /** What an earlier pass found in the same table. */
  dateOrders?: DateOrders;
  /** How many records the caller can hold back until a date shows the order of day and month. */
  mostWaiting?: number;
}

/** The conversion of one table's values to the standard forms of their types. */
export class Conversion {
  /** In the file's order. */
  readonly columns: readonly ConvertedColumn[];
  private readonly checked: readonly ConvertedColumn[];

  constructor(
    readonly table: SchemaColumns,
    private readonly settings: ConversionSettings,
  ) {
    this.columns = table.columns.map((each) => new ConvertedColumn(table, each, settings.dateOrders?.get(each.index)));
    this.checked = this.columns.filter(({ needsCheck }) => needsCheck);
  }

  get needsCheck(): boolean {
    return this.checked.length > 0;
  }

  /** Some records so far can be converted only when a later date has shown the order of day and month. */
  get isWaiting(): boolean {
    return this.checked.some(({ waitingSince }) => waitingSince !== undefined);
  }

  /** The orders that showed only after a date had needed them. A further pass can convert those dates. */
  get lateOrders(): DateOrders {
    return new Map(
      this.checked.flatMap(({ hadOpenOrder, order, column }) => (hadOpenOrder && order ? [[column.index, order]] : [])),
    );
  }

  check(record: RawRecord, reporter: DoubtReporter): void {
    const { mostWaiting = Infinity } = this.settings;
    for (const column of this.checked) {
      column.check(record, reporter);
      if (record.number - (column.waitingSince ?? Infinity) >= mostWaiting) column.settleOrder();
    }
  }

  end(): void {
    for (const column of this.checked) column.settleOrder();
  }
}
