import type { RawRecord } from '../../parser/record';
import type { Table } from '../../table/table';
import type { Field, Schema } from './compile';
import { matchHeader, matchPositions } from './header-match';

/** A field of the schema, at the place where the file has it. */
export interface Column {
  field: Field;
  index: number;
}

/** A schema's fields, matched with the columns of one table whose first record has been read. */
export class SchemaColumns {
  /** In the file's order. */
  readonly columns: Column[];
  /** False under a header of the wrong width, where no name can be trusted to stand over its own column. */
  readonly isUsable: boolean;

  constructor(
    schema: Schema,
    { header, layout: { width } }: Table,
    readonly skipsInitialSpace: boolean,
  ) {
    const match = header ? matchHeader(schema, this.namesIn(header, width)) : matchPositions(schema, width);
    this.isUsable = !header || header.fieldCount - header.trailingEmptyFields(header.fieldCount - width) === width;
    this.columns = this.isUsable ? [...match.columns].map(([field, index]) => ({ field, index })) : [];
    this.columns.sort((a, b) => a.index - b.index);
  }

  namesIn(header: RawRecord, width: number): string[] {
    return Array.from({ length: Math.min(width, header.fieldCount) }, (_, index) => this.textOf(header, index));
  }

  /** The columns with these names, or undefined if the file lacks one. */
  named(names: readonly string[]): Column[] | undefined {
    const found = names.flatMap((name) => this.columns.find(({ field }) => field.name === name) ?? []);
    return found.length === names.length ? found : undefined;
  }

  textOf(record: RawRecord, index: number): string {
    if (index >= record.fieldCount) return '';
    const text = record.value(index);
    return this.skipsInitialSpace && record.openingQuote(index) < 0 ? text.trimStart() : text;
  }

  /** The canonical value, or undefined if it is missing or does not cast. */
  logicalValue(record: RawRecord, { field, index }: Column): string | undefined {
    const text = this.textOf(record, index);
    return field.missingValues.includes(text) ? undefined : field.type.cast(text);
  }
}
