import type { AsArgument } from '../options/table';
import type { RawRecord } from '../parser/record';
import { type Converter, CONVERTERS, HEADER_CONVERTERS, resolveConverters } from './converters';
import type { ParseOptions } from './parse-options';

/** Gives a repeated name a suffix, so that no column overwrites another: `qty`, `qty_2`. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  const uses = new Map<string, number>();
  return names.map((name) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && taken.has(`${name}_${use}`)) use++;
    uses.set(name, use);
    const chosen = use > 1 ? `${name}_${use}` : name;
    taken.add(chosen);
    return chosen;
  });
}

/** Turns a record's strings into what the options ask for. */
export class RowBuilder {
  private names: string[] | undefined;
  private readonly converters: Converter[];
  private readonly changesValues: boolean;

  constructor(private readonly options: AsArgument<ParseOptions>) {
    this.converters = resolveConverters(options.converters, CONVERTERS);
    this.changesValues =
      this.converters.length > 0 ||
      !!options.trim ||
      options.nullValue !== undefined ||
      options.emptyValue !== undefined;
    if (typeof options.columns === 'object') this.nameColumns(options.columns, 1);
  }

  /** Whether the record is a header that gives no row. */
  isHeader({ number }: RawRecord): boolean {
    const { columns, header } = this.options;
    return number === 1 && !!columns && (columns === true || !!header);
  }

  useHeader(record: RawRecord, strings: string[]): void {
    if (this.options.columns !== true) return;
    this.nameColumns(
      strings.map((text, index) => this.trimmed(record, text, index)),
      record.line,
    );
  }

  build(record: RawRecord, strings: string[]): unknown {
    const { columns, raw } = this.options;
    const values = this.changesValues ? strings.map((text, index) => this.convert(record, text, index)) : strings;
    const row = columns ? this.toObject(values) : values;
    return raw ? { record: row, raw: [...strings] } : row;
  }

  private nameColumns(names: readonly string[], line: number): void {
    const steps = resolveConverters(this.options.headerConverters, HEADER_CONVERTERS);
    this.names = distinct(
      names.map((header, index) => steps.reduce((name, step) => step(name, { index, line, header }), header)),
    );
  }

  private trimmed(record: RawRecord, text: string, index: number): string {
    return this.options.trim && record.openingQuote(index) < 0 ? text.trim() : text;
  }

  private convert(record: RawRecord, text: string, index: number): unknown {
    let value: unknown = this.trimmed(record, text, index);
    if (value === '') {
      const replacement = record.openingQuote(index) < 0 ? this.options.nullValue : this.options.emptyValue;
      if (replacement !== undefined) return replacement;
    }
    for (const converter of this.converters) {
      if (typeof value !== 'string') break;
      value = converter(value, { index, line: record.line, header: this.names?.[index] });
    }
    return value;
  }

  private toObject(values: unknown[]): Record<string, unknown> {
    const known = this.names ?? [];
    // Fields beyond the names are kept, under their column's number.
    const surplus =
      values.length > known.length
        ? values.slice(known.length).map((_, i) => `column_${known.length + i + 1}`)
        : undefined;
    const names = surplus ? distinct([...known, ...surplus]) : known;
    const row: Record<string, unknown> = {};
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (names[index] !== '__proto__') row[names[index]] = value;
      else Object.defineProperty(row, '__proto__', { value, enumerable: true, writable: true, configurable: true });
    }
    return row;
  }
}
