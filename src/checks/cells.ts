import type { Evaluate } from '../expression/compile';
import { Decimal } from '../expression/decimal';
import { UnusableValue } from '../expression/errors';
import { DAY, Moment, SECOND } from '../expression/moments';
import { notA, shown, Untyped, type Value } from '../expression/values';
import type { RawRecord } from '../parser/record';
import type { FileContext } from '../rules/rule';
import { type Column, SchemaColumns } from '../schema/checks/columns';
import { compileSchema, type Schema } from '../schema/checks/compile';
import type { DateOrder } from '../values/moment';
import { DAYS_BEFORE_1970 } from '../schema/checks/types/temporal';
import type { TypeModel } from '../schema/model';
import { plainNumberAt, plainNumbersOf } from './plain-numbers';
import { sqlValueOf } from './sql-values';

/** A value that is not of the type that the schema gives its column. */
export class WrongType extends UnusableValue {}

const NO_SCHEMA: Schema = compileSchema({
  columns: [],
  fieldsMatch: 'partial',
  language: 'table-schema',
  ignoresHeaderCase: false,
  uniqueKeys: [],
  foreignKeys: [],
  notices: [],
});

/** The schema's canonical text of a time is a count of seconds. */
function momentOf(kind: Moment['kind'], canonical: string): Moment {
  const [whole, fraction = ''] = canonical.split('.');
  const [seconds, perDay] = [Number(whole), DAY / SECOND];
  const micros = (seconds % perDay) * SECOND + Math.round(Number(`0.${fraction}`) * SECOND);
  return new Moment(kind, Math.floor(seconds / perDay) - DAYS_BEFORE_1970, micros);
}

/** The value that a type's canonical text stands for. Types that the language lacks are read as the text `written`. */
function valueOf(type: TypeModel, canonical: string, written: string): Value {
  const asWritten = (value: Decimal | Moment): Value => ((value.written = written), value);
  switch (type.name) {
    case 'integer':
    case 'year':
    case 'number': {
      const number = Decimal.parseScientific(canonical) ?? notA('an exact number', written);
      // The canonical text has no zeros at the end, but 1.50 has two places.
      const plain = Decimal.parse(written.replace(',', '.'));
      return asWritten(
        (plain?.compare(number) === 0 && type.name === 'number' ? plain : number).asInteger(type.name !== 'number'),
      );
    }
    case 'boolean':
      return canonical === 'true';
    case 'date':
      return asWritten(new Moment('date', Number(canonical)));
    case 'time':
    case 'datetime':
      return asWritten(momentOf(type.name === 'time' ? 'time' : 'timestamp', canonical));
    case 'list': {
      const items = written.split(type.delimiter);
      return (JSON.parse(canonical) as (string | null)[]).map((item, at) =>
        item === null ? null : valueOf(type.item, item, items[at]),
      );
    }
    default:
      return type.name === 'any' ? new Untyped(written) : written;
  }
}

/** The columns of one file as a check sees them: their names, and their values in the record at hand. */
export class Cells {
  readonly names: string[];
  private record!: RawRecord;
  /** Counts the calls of `moveTo`. */
  private visit = 0;
  private readonly readers = new Map<string, Evaluate>();
  private readonly schema: Schema;
  private readonly table: SchemaColumns;

  /** The file's first record must have been read, if it has one. `isForTable`: the check is part of an SQL table. */
  constructor(
    { table, settings: { schema = NO_SCHEMA, packageContext } }: FileContext,
    private readonly isForTable: boolean = false,
  ) {
    this.schema = schema;
    this.table = new SchemaColumns(schema, table, packageContext);
    const { header, layout } = table;
    const nameOf = (index: number): string =>
      packageContext?.columnNames?.[index] ?? this.columnAt(index)?.field.name ?? '';
    // A check is written for the schema, whatever a loose header calls the column.
    const isLoose = schema.reading?.isHeaderLoose || isForTable;
    this.names = header
      ? this.table
          .namesIn(header, layout.width)
          .map((name, index) => (isLoose && this.columnAt(index)?.field.name) || name)
      : Array.from({ length: layout.width }, (_, index) => nameOf(index));
  }

  get line(): number {
    return this.record.line;
  }

  /** Makes a record the one at hand. */
  moveTo(record: RawRecord): void {
    this.record = record;
    this.visit++;
  }

  /** The schema's description of a column, if there is one. */
  columnAt(index: number): Column | undefined {
    return this.table.columns.find((column) => column.index === index);
  }

  isInteger(index: number): boolean {
    const column = this.columnAt(index);
    return !!column && ['integer', 'year'].includes(this.typeOf(column).name);
  }

  textAt(index: number): string {
    return this.table.textOf(this.record, index);
  }

  /** `order` is for a column whose dates may have the day or the month first. */
  readerOf(index: number, order: DateOrder | undefined): Evaluate {
    const key = `${index} ${order}`;
    const reader = this.readers.get(key) ?? this.onceForEachRecord(this.newReader(index, order));
    this.readers.set(key, reader);
    return reader;
  }

  /** A check often names a column several times. */
  private onceForEachRecord(read: Evaluate): Evaluate {
    const latest = { visit: -1, value: null as Value };
    return () => {
      if (latest.visit !== this.visit) {
        latest.value = read();
        latest.visit = this.visit;
      }
      return latest.value;
    };
  }

  private newReader(index: number, order: DateOrder | undefined): Evaluate {
    const column = this.columnAt(index);
    if (!column)
      return () => {
        const text = plainNumberAt(this.record, index) ?? this.textAt(index);
        return text === '' ? null : new Untyped(text);
      };
    const { type, missingValues, sql } = column.field;
    const model = this.typeOf(column);
    const readNumber = plainNumbersOf(column.field, model);
    return () => {
      const number = readNumber?.(this.record, index);
      if (number) return number;
      const text = this.textAt(index);
      if (
        this.isForTable ? this.table.isMissing(this.record, column, text) : text === '' || missingValues.includes(text)
      )
        return null;
      const canonical = (order && type.castInOrder?.(text, order)) ?? type.cast(text);
      if (canonical === undefined) throw new WrongType(`${shown(text)} is not ${type.expected}`);
      return sql ? sqlValueOf(sql.type, canonical, text) : valueOf(model, canonical, text);
    };
  }

  private typeOf({ field }: Column): TypeModel {
    return this.schema.model.columns[this.schema.fields.indexOf(field)].type;
  }
}
