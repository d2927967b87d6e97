import type { RawRecord } from '../../parser/record';
import type { Table } from '../../table/table';
import type { Field, Schema } from './compile';
import { ColumnDateOrder } from './date-order';
import { matchHeader, matchPositions } from './header-match';
import type { ResourceReading } from './package-context';

/** A field of the schema, at the place where the file has it. */
export interface Column {
  field: Field;
  index: number;
  /** What messages call it: its name in a loose header or in one that has CSVW's titles, and otherwise the field's name. */
  name: string;
  dateOrder?: ColumnDateOrder;
}

/** No canonical value is like this. */
export const MISSING_IN_KEY: string = '\0missing';

function columnOf(field: Field, index: number, name: string = field.name): Column {
  const { castInOrder } = field.type;
  return { field, index, name, dateOrder: castInOrder && new ColumnDateOrder(castInOrder) };
}

/** A schema's fields, matched with the columns of one table whose first record has been read. */
export class SchemaColumns {
  /** In the file's order. */
  readonly columns: Column[];
  /** False under a header of the wrong width, where no name can be trusted to stand over its own column. */
  readonly isUsable: boolean;
  /** The text of a field that is not enclosed may differ from its bytes, so the kernel cannot test it. */
  readonly stripsSpace: boolean;
  private readonly trims: boolean;
  /** By the index of a column, its type's `prepare`. */
  private readonly preparers: Field['type']['prepare'][] = [];
  /** The file's own names of its columns. It is empty if the file has none. */
  readonly names: readonly string[];
  private readonly givenNames: readonly string[] | undefined;

  constructor(
    readonly schema: Schema,
    { header, layout: { width } }: Table,
    reading: ResourceReading | undefined,
  ) {
    this.trims = !!schema.reading?.trims;
    this.stripsSpace = this.trims || !!reading?.skipsInitialSpace;
    this.givenNames = reading?.columnNames ?? schema.reading?.columnNames;
    const names = header ? this.namesIn(header, width) : this.givenNames?.slice(0, width);
    this.names = names ?? [];
    const match = names ? matchHeader(schema, names) : matchPositions(schema, width);
    this.isUsable = !header || header.valueCount === width;
    const ownNames = schema.reading?.isHeaderLoose || schema.model.language === 'csvw' ? names : undefined;
    const matched = this.isUsable ? [...match.columns] : [];
    this.columns = matched.map(([field, index]) => columnOf(field, index, ownNames?.[index].trim() || undefined));
    this.columns.sort((a, b) => a.index - b.index);
    for (const { field, index } of this.columns) if (field.type.prepare) this.preparers[index] = field.type.prepare;
  }

  namesIn(header: RawRecord, width: number): string[] {
    return Array.from(
      { length: Math.min(width, header.fieldCount) },
      (_, index) => this.givenNames?.[index] ?? this.writtenText(header, index),
    );
  }

  /** By column, the name by which a JSON Schema knows it. A column that the header's finding is about has none. */
  propertyNames(): (string | undefined)[] {
    const names = this.names.map((name) => (this.schema.rowCheck?.refusesColumn(name) ? undefined : name));
    for (const { field, index } of this.columns) names[index] = field.name;
    return names;
  }

  /** The key of a column in a typed row, and its name in a normalized table. CSVW may leave that to the header. */
  outputNameOf({ field, name }: Column): string {
    const isUnnamed = field.csvw !== undefined && field.csvw.titles === undefined;
    return isUnnamed && !this.schema.fields.some((other) => other.name === name) ? name : field.name;
  }

  /** The columns with these names, or undefined if the file lacks one. */
  named(names: readonly string[]): Column[] | undefined {
    const found = names.flatMap((name) => this.columns.find(({ field }) => field.name === name) ?? []);
    return found.length === names.length ? found : undefined;
  }

  textOf(record: RawRecord, index: number): string {
    const text = this.writtenText(record, index);
    return index < this.preparers.length ? (this.preparers[index]?.(text) ?? text) : text;
  }

  private writtenText(record: RawRecord, index: number): string {
    if (index >= record.fieldCount) return '';
    const text = record.value(index);
    if (!this.stripsSpace || record.openingQuote(index) >= 0) return text;
    return this.trims ? text.trim() : text.trimStart();
  }

  /** `text` is the column's text in this record. */
  isMissing(record: RawRecord, { field, index }: Column, text: string): boolean {
    return field.missingValues.includes(text) && !(field.sql && index < record.fieldCount && record.isEnclosed(index));
  }

  /** The canonical value, or undefined if it is missing or does not cast. The column's order of day and month holds only within the file. */
  logicalValue(record: RawRecord, column: Column, isWithinFile: boolean): string | undefined {
    const { field, index, dateOrder } = column;
    const text = this.textOf(record, index);
    if (this.isMissing(record, column, text))
      return this.schema.model.keysHoldMissingValues ? MISSING_IN_KEY : undefined;
    return dateOrder && isWithinFile ? dateOrder.keyOf(text) : field.type.cast(text);
  }
}
