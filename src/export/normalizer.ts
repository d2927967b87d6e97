import { quoted } from '../common/visible-text';
import { counted, listed } from '../common/wording';
import type { RawRecord } from '../parser/record';
import type { Field } from '../schema/checks/compile';
import { hasDefault } from '../schema/checks/header-match';
import type { Conversion } from '../schema/convert/conversion';
import type { ConvertedColumn } from '../schema/convert/converted-column';

/** A column of the normalized table. It has no `source` if the file lacks it. */
interface SchemaColumn {
  field: Field;
  source?: ConvertedColumn;
}

/** One cell of the normalized table. A missing value is null. `field` is its index in the input, or -1. */
export interface NormalCell {
  text: string | null;
  field: number;
  /** It is empty, and the schema does not take that for a missing value. */
  isEmptyText?: boolean;
}

/** Where the normalized table does not have just the file's columns. */
export interface LayoutChanges {
  /** The columns that the schema lacks. They follow those of the schema, unchanged. */
  extraColumns: string[];
  /** The fields that the file lacks. Their columns are empty. */
  emptyColumns: string[];
}

export function describeLayout({ extraColumns = [], emptyColumns = [] }: Partial<LayoutChanges>): string[] {
  const sentence = (names: string[], text: (count: string) => string): string[] =>
    names.length > 0 ? [`${text(counted(names.length, 'column'))}: ${listed(names.map(quoted), 'and')}.`] : [];
  return [
    ...sentence(extraColumns, (count) => `The copy ends in ${count} that the schema lacks, unchanged`),
    ...sentence(emptyColumns, (count) => `The copy has no values in ${count} that the input lacks`),
  ];
}

/** Lays out a table as its schema does. The columns that the schema lacks follow as they are, so that none is lost. */
export class Normalizer {
  private readonly columns: SchemaColumn[];
  private readonly taken: Set<number>;

  constructor(private readonly conversion: Conversion) {
    const sources = new Map(conversion.columns.map((source) => [source.column.field, source]));
    // An empty column would make a database store NULL in place of its default.
    const fields = conversion.table.schema.fields.filter((field) => sources.has(field) || !hasDefault(field));
    this.columns = fields.map((field) => ({ field, source: sources.get(field) }));
    this.taken = new Set(conversion.columns.map(({ column }) => column.index));
  }

  /** In SQL `""` is an empty text, so a NULL never gets quotes, even if its line is then blank. */
  get takesQuotesForText(): boolean {
    return this.conversion.table.schema.model.sql !== undefined;
  }

  changesTo(first: RawRecord, isHeader: boolean): LayoutChanges {
    const names = this.namesIn(first).map((name, field) => (isHeader ? name : `column ${field + 1}`));
    return {
      extraColumns: names.filter((_, field) => !this.taken.has(field)),
      emptyColumns: this.columns.filter(({ source }) => !source).map(({ field }) => field.name),
    };
  }

  headerOf(header: RawRecord): NormalCell[] {
    const names = this.namesIn(header);
    const own = this.columns.map(({ field, source }) => ({
      text: source ? this.conversion.table.outputNameOf(source.column) : field.name,
      field: -1,
    }));
    return [...own, ...names.flatMap((text, field) => (this.taken.has(field) ? [] : { text, field }))];
  }

  cellsOf(record: RawRecord): NormalCell[] {
    const { table } = this.conversion;
    const cells = this.columns.map(({ source }): NormalCell => {
      if (!source) return { text: null, field: -1 };
      const [value, field] = [source.valueIn(record), source.column.index];
      // A value that cannot be converted has an error, so this text is never in a table that is kept.
      const text = value === undefined ? table.textOf(record, field) : value && value.text;
      return { text, field, isEmptyText: text === '' };
    });
    for (let field = 0; field < record.valueCount; field++)
      if (!this.taken.has(field)) cells.push({ text: table.textOf(record, field), field });
    return cells;
  }

  private namesIn(header: RawRecord): string[] {
    return this.conversion.table.namesIn(header, header.valueCount);
  }
}
