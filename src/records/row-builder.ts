import type { Checker } from '../lint/checker';
import type { AsArgument } from '../options/table';
import type { RawRecord } from '../parser/record';
import { isData } from '../table/table';
import { type Converter, CONVERTERS, HEADER_CONVERTERS, resolveConverters } from './converters';
import type { ParseOptions } from './parse-options';
import { SchemaCells } from './schema-cells';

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

function setProperty(row: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') row[name] = value;
  else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Turns a record's strings into what the options ask for. */
export class RowBuilder {
  private names: string[] | undefined;
  private readonly converters: Converter[];
  private readonly changesValues: boolean;

  /** Set if the schema gives the rows their types or their keys. */
  private readonly schemaCells: SchemaCells | undefined;
  /** With `cast`, every row has a key for each field, even for one that the file lacks. */
  private absentNames: string[] = [];

  /** The checker must have seen each record before it is given here. */
  constructor(
    private readonly options: AsArgument<ParseOptions>,
    private readonly checker: Checker,
  ) {
    if (options.cast || (options.looseHeader && options.schema)) this.schemaCells = new SchemaCells(checker);
    this.converters = resolveConverters(options.converters, CONVERTERS);
    this.changesValues =
      this.converters.length > 0 ||
      !!options.cast ||
      !!options.trim ||
      options.nullValue !== undefined ||
      options.emptyValue !== undefined;
    if (typeof options.columns === 'object') this.nameColumns(options.columns, 1);
  }

  /** The latest record cannot be built until later records have been checked. */
  get mustWait(): boolean {
    return !!this.options.cast && !!this.schemaCells?.isWaiting;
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
      this.schemaCells?.fieldNames(),
    );
    if (this.options.cast) this.absentNames = this.schemaCells?.absentNames() ?? [];
  }

  build(record: RawRecord, strings: string[]): unknown {
    const { columns, raw } = this.options;
    const values = this.changesValues ? this.valuesOf(record, strings) : strings;
    const row = columns ? this.toObject(values) : values;
    return raw ? { record: row, raw: [...strings] } : row;
  }

  /** A column that has a field takes that field's name, and no other column can take the name from it. */
  private nameColumns(names: readonly string[], line: number, fieldNames: readonly (string | undefined)[] = []): void {
    const steps = resolveConverters(this.options.headerConverters, HEADER_CONVERTERS);
    const converted = names.map(
      (header, index) => fieldNames[index] ?? steps.reduce((name, step) => step(name, { index, line, header }), header),
    );
    const indexes = [...names.keys()];
    const fieldsFirst = [true, false].flatMap((isField) => indexes.filter((index) => index in fieldNames === isField));
    const chosen = distinct(fieldsFirst.map((index) => converted[index]));
    fieldsFirst.forEach((index, rank) => (converted[index] = chosen[rank]));
    this.names = converted;
  }

  private valuesOf(record: RawRecord, strings: string[]): unknown[] {
    const texts = this.options.trim ? strings.map((text, index) => this.trimmed(record, text, index)) : strings;
    const values: unknown[] = [...texts];
    if (this.options.cast && isData(record, this.checker.table)) this.schemaCells?.cast(record, values);
    for (let index = 0; index < values.length; index++)
      values[index] = this.convert(record, texts[index], values[index], index);
    return values;
  }

  private trimmed(record: RawRecord, text: string, index: number): string {
    return this.options.trim && record.openingQuote(index) < 0 ? text.trim() : text;
  }

  private convert(record: RawRecord, text: string, given: unknown, index: number): unknown {
    let value = given;
    if (text === '') {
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
      setProperty(row, names[index], values[index]);
    }
    if (this.options.cast) for (const name of known.slice(values.length)) setProperty(row, name, null);
    for (const name of this.absentNames) setProperty(row, name, null);
    return row;
  }
}
