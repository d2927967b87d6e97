import { quoted } from '../../common/visible-text';
import { type SchemaWording, withSeparators, type Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { DateOrder } from '../../values/moment';
import type { Column, SchemaColumns } from '../checks/columns';
import { ColumnDateOrder, DATE_ORDERS } from '../checks/date-order';
import { subjectOf } from '../checks/labels';
import type { StandardForm, StandardValue } from '../checks/types/standard-form';
import { testFor } from '../checks/value-tests';
import { standardFormOf } from './forms';

export interface DoubtReporter {
  /** Reports an error in one cell. */
  reportCell(record: RawRecord, index: number, wording: SchemaWording): void;
  /** Keeps a cell's place, and returns a function that reports an error of its whole column there. */
  keep(record: RawRecord, index: number): (wording: SchemaWording) => void;
  warn(wording: Wording): void;
}

/** The first value of a column that has some property. */
interface Sighting {
  text: string;
  line: number;
}

const isCurrency = (unit: string): boolean =>
  /^[A-Z]{0,3}\p{Sc}$/u.test(unit) || (unit.length === 3 && Intl.supportedValuesOf('currency').includes(unit));

/** By the number of orders that a column's dates show. */
const ORDER_DOUBTS = [
  'no other date shows which',
  'other dates have the day first, which the schema does not read',
  'the column has both orders',
];

const shown = ({ text, line }: Sighting): string => `${quoted(text)} on line ${withSeparators(line)}`;

/** Converts the values of one column, and reports those whose meaning is in doubt. */
export class ConvertedColumn {
  /** A date that has two readings came before any date that showed the order. */
  hadOpenOrder = false;
  private readonly form: StandardForm;
  /** Set if the schema does not settle the order of day and month. */
  private readonly dates: ColumnDateOrder | undefined;
  /** The first date that has two readings, until it has been reported. */
  private twoWayDate: (Sighting & { record: number; report(wording: SchemaWording): void }) | undefined;
  private isOrderRefused = false;
  private readonly units = new Map<string, Sighting>();
  private hasMixedUnits = false;
  private readonly assumptions = new Set<string>();

  /** `earlierOrder` is the order of day and month that an earlier pass found in the whole column. */
  constructor(
    private readonly table: SchemaColumns,
    readonly column: Column,
    private readonly earlierOrder: DateOrder | undefined,
  ) {
    const { model, fields } = table.schema;
    this.form = standardFormOf(model.columns[fields.indexOf(column.field)].type, column.field.type);
    const { readInOrder } = this.form;
    this.dates = column.dateOrder ?? (readInOrder && new ColumnDateOrder(readInOrder));
  }

  get needsCheck(): boolean {
    return this.form.needsCheck || this.dates !== undefined;
  }

  /** The order of day and month, if some dates have shown it and none has shown the other. */
  get order(): DateOrder | undefined {
    const { shownOrders } = this;
    const isReadable = !this.form.readInOrder || shownOrders[0] === 'month-first';
    return this.earlierOrder ?? (shownOrders.length === 1 && isReadable ? shownOrders[0] : undefined);
  }

  /** The number of the first record that cannot be converted until a later date shows the order. */
  get waitingSince(): number | undefined {
    return this.twoWayDate && !this.order && this.shownOrders.length === 0 ? this.twoWayDate.record : undefined;
  }

  private get shownOrders(): DateOrder[] {
    return DATE_ORDERS.filter((order) => this.dates?.evidence[order]);
  }

  /** It is null for a missing value, and undefined for one that is invalid or in doubt. */
  valueIn(record: RawRecord): StandardValue | null | undefined {
    const text = this.table.textOf(record, this.column.index);
    if (this.table.isMissing(record, this.column, text)) return null;
    if (this.dates && !this.order && this.hasTwoReadings(text)) return undefined;
    const value = this.standardOf(text);
    return value?.doubt ? undefined : value;
  }

  check(record: RawRecord, reporter: DoubtReporter): void {
    const { dates, column, table } = this;
    const { index, field } = column;
    const text = table.textOf(record, index);
    if (table.isMissing(record, column, text)) return;
    // The checks of the cells show their own dates to the column's order.
    if (dates !== column.dateOrder) dates?.observe(text, record.line);
    const value = this.standardOf(text);
    if (!value) return;
    const { doubt, assumption, unit } = value;
    const { line } = record;
    if (doubt) {
      // A cell that breaks a constraint has its finding already.
      if (testFor(field)(text)) reporter.reportCell(record, index, this.asError(text, doubt));
      return;
    }
    if (assumption) this.warnOnce({ text, line }, assumption, reporter);
    if (unit !== undefined) this.checkUnit(record, text, unit, reporter);
    if (dates && !this.twoWayDate && !this.isOrderRefused && this.hasTwoReadings(text)) {
      this.twoWayDate = { text, line, record: record.number, report: reporter.keep(record, index) };
      this.hadOpenOrder = !this.order;
    }
  }

  /** Reports the dates that have two readings, unless the column's other dates have shown one order. */
  settleOrder(): void {
    const { twoWayDate: date, order } = this;
    if (!date || order) return;
    [this.twoWayDate, this.isOrderRefused] = [undefined, true];
    const reason = ORDER_DOUBTS[this.shownOrders.length];
    const message = `may have the day or the month first, and ${reason}`;
    const help = this.table.schema.help.openDateOrder ?? 'Write the dates as YYYY-MM-DD.';
    date.report(this.asError(date.text, { message, help }));
  }

  private standardOf(text: string): StandardValue | undefined {
    if (!this.column.dateOrder) return this.form.of(text, DATE_ORDERS[0]);
    const { order } = this;
    return order
      ? this.form.of(text, order)
      : (this.form.of(text, DATE_ORDERS[0]) ?? this.form.of(text, DATE_ORDERS[1]));
  }

  private hasTwoReadings(text: string): boolean {
    const [dayFirst, monthFirst] = DATE_ORDERS.map((order) => this.dates?.cast(text, order));
    return dayFirst !== undefined && monthFirst !== undefined && dayFirst !== monthFirst;
  }

  /** Numbers can lose their unit only if all have the same. A currency may also be left out on some. */
  private checkUnit(record: RawRecord, text: string, unit: string, reporter: DoubtReporter): void {
    if (this.hasMixedUnits || this.units.has(unit)) return;
    const { line } = record;
    const fits = (other: string): boolean => (other === '' || unit === '') && isCurrency(other + unit);
    const [, other] = [...this.units].find(([each]) => !fits(each)) ?? [];
    this.units.set(unit, { text, line });
    if (other) {
      this.hasMixedUnits = true;
      const message = `has another unit than ${shown(other)}, so the numbers alone would not tell them apart`;
      const help = 'Use one unit in the column, or give the unit a column of its own.';
      reporter.keep(record, this.column.index)(this.asError(text, { message, help }));
    } else if (unit !== '' && !isCurrency(unit)) {
      const message = `has the unit ${quoted(unit)}, which is left out. The number is not scaled`;
      this.warnOnce({ text, line }, { message, help: 'To keep the unit, give the field the type string.' }, reporter);
    }
  }

  private warnOnce({ text, line }: Sighting, { message, help }: Wording, reporter: DoubtReporter): void {
    if (this.assumptions.has(message)) return;
    this.assumptions.add(message);
    reporter.warn({ message: `On line ${withSeparators(line)}, ${subjectOf(this.column, text)} ${message}.`, help });
  }

  private asError(text: string, { message, help }: Wording): SchemaWording {
    return {
      message: `${subjectOf(this.column, text)} ${message}.`,
      help,
      constraint: { name: 'certainValue', limit: this.column.field.typeName },
      schemaField: this.column.field.name,
    };
  }
}
