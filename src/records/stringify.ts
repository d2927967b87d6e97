import { quoted } from '../common/visible-text';
import { isPlainObject } from '../common/plain-object';
import { counted } from '../common/wording';
import { aBoolean, type Check, shown } from '../options/checks';
import { readLibraryOptions } from '../options/read-options';
import { LINE_ENDINGS, normalizeSyntax } from '../options/syntax';
import { SYNTAX_OPTIONS, type SyntaxOptions } from '../options/syntax-table';
import type { AsArgument } from '../options/table';
import type { Syntax } from '../parser/syntax';
import { isFormula } from '../values/formula';
import { enclose } from '../parser/enclose';
import { needsQuotes, touches } from '../parser/needs-quotes';
import { type FieldInfo, flatten, type Nested } from './converters';
import { aColumnList, aConverterList } from './parse-options';

/** A record to write: its values in order, or by column name. */
export type WritableRecord = readonly unknown[] | object;

export type WriteConverter = (value: unknown, field: FieldInfo) => unknown;

export interface StringifyOptions extends SyntaxOptions {
  /** The header, and which properties of objects are written. For objects it defaults to the first one's keys. */
  columns?: boolean | readonly string[];
  /** False leaves the header out. */
  header?: boolean;
  /** Encloses every field. */
  quoteAll?: boolean;
  /** Applied to each value, all of them, in order. */
  converters?: Nested<WriteConverter>;
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  escapeFormulas?: boolean;
  /** Starts with a byte-order mark, by which Excel recognises UTF-8. */
  bom?: boolean;
}

const STRINGIFY_CHECKS: Record<Exclude<keyof StringifyOptions, keyof SyntaxOptions>, Check> = {
  columns: aColumnList,
  header: aBoolean,
  quoteAll: aBoolean,
  converters: aConverterList([]),
  escapeFormulas: aBoolean,
  bom: aBoolean,
};

const CHUNK_LENGTH = 64 * 1024;

/** Spec rule 12. Undefined for a value that has no text of its own. */
function textOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return '';
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  const isDate = Object.prototype.toString.call(value) === '[object Date]' && !Number.isNaN(Number(value));
  return isDate ? (value as Date).toISOString() : undefined;
}

/** Writes records one at a time. */
class RecordWriter {
  private readonly syntax: Syntax;
  private readonly comments: readonly string[];
  private readonly ending: string;
  private readonly converters: WriteConverter[];
  private columns: readonly string[] | undefined;
  /** Set when the columns are the first object's keys, so that a later object's extra key is not dropped unnoticed. */
  private knownKeys: Set<string> | undefined;
  private width: number | undefined;
  private written = 0;
  private given = 0;

  constructor(private readonly options: AsArgument<StringifyOptions>) {
    const given = readLibraryOptions(SYNTAX_OPTIONS, options, STRINGIFY_CHECKS);
    const { delimiter = ',', quote = '"', recordSeparator, lineEnding = 'crlf', comment = [] } = given;
    this.syntax = normalizeSyntax({ ...given, delimiter, quote });
    this.ending = recordSeparator ?? LINE_ENDINGS[lineEnding];
    this.comments = [comment].flat();
    this.converters = flatten(options.converters);
  }

  /** What comes before the first record. */
  start(): string {
    const { bom, columns } = this.options;
    return (bom ? '\ufeff' : '') + (typeof columns === 'object' ? this.useColumns(columns) : '');
  }

  write(record: WritableRecord): string {
    this.given++;
    if (Array.isArray(record)) return this.line(Array.from(record, (value, index) => this.cell(value, index)));
    if (!isPlainObject(record)) throw this.recordError(`is ${shown(record)}, not an array or a plain object`);
    let header = '';
    if (!this.columns) {
      this.knownKeys = new Set(Object.keys(record));
      header = this.useColumns([...this.knownKeys]);
    }
    const extra = this.knownKeys && Object.keys(record).find((key) => !this.knownKeys?.has(key));
    if (extra !== undefined)
      throw this.recordError(
        `has the key ${quoted(extra)}, which the first record lacks. List the columns in "columns"`,
      );
    const valueOf = (name: string): unknown =>
      name in Object.prototype && !Object.hasOwn(record, name) ? undefined : record[name];
    return header + this.line((this.columns ?? []).map((name, index) => this.cell(valueOf(name), index)));
  }

  private useColumns(columns: readonly string[]): string {
    const { header, columns: asked } = this.options;
    this.columns = columns;
    this.width ??= columns.length;
    return header === false || asked === false || this.written > 0
      ? ''
      : this.line(columns.map((name) => this.withFormulaEscaped(name)));
  }

  private cell(given: unknown, index: number): string {
    let value = given;
    for (const convert of this.converters)
      value = convert(value, { index, line: this.written + 1, header: this.columns?.[index] });
    const text = textOf(value);
    if (text === undefined)
      throw this.recordError(`has ${shown(value)} in field ${index + 1}, which has no text form. Convert it first`);
    return typeof value === 'string' ? this.withFormulaEscaped(text) : text;
  }

  private withFormulaEscaped(text: string): string {
    return this.options.escapeFormulas && isFormula(text) ? `'${text}` : text;
  }

  private line(texts: string[]): string {
    this.width ??= texts.length;
    if (texts.length === 0) throw this.recordError('has no fields');
    if (texts.length !== this.width)
      throw this.recordError(`has ${counted(texts.length, 'field')}, but the first has ${this.width} (spec rule 4)`);
    const fields = texts.map((text, field) => this.field(text, field, texts.length));
    this.written++;
    return fields.join(this.syntax.delimiter) + this.ending;
  }

  private field(text: string, field: number, fieldCount: number): string {
    const { quoteAll } = this.options;
    const isComment = field === 0 && this.comments.some((prefix) => (text + this.syntax.delimiter).startsWith(prefix));
    if (this.syntax.quote === null) return this.unenclosed(text, field, isComment);
    const place = { field, fieldCount, isFirstRecord: this.written === 0 };
    return quoteAll || isComment || needsQuotes(text, this.syntax, place) ? enclose(text, this.syntax) : text;
  }

  private unenclosed(text: string, field: number, isComment: boolean): string {
    const { escape, delimiter, recordSeparator } = this.syntax;
    const tokens = [delimiter, ...(recordSeparator ? [recordSeparator] : ['\r', '\n'])];
    const rest = escape ? tokens.reduce((left, token) => left.replaceAll(token, ' '), text) : text;
    if (isComment || tokens.some((token) => touches(rest, token))) {
      throw this.recordError(
        `has ${quoted(text)} in field ${field + 1}, which cannot be written without a quote character`,
      );
    }
    return escape
      ? [escape, ...tokens].reduce((result, token) => result.split(token).join(escape + token), text)
      : text;
  }

  private recordError(reason: string): TypeError {
    return new TypeError(`Record ${this.given} ${reason}.`);
  }
}

/** Writes records as CSV by the spec: CRLF, and quotes only where they are needed. */
export function stringify(records: Iterable<WritableRecord>, options: AsArgument<StringifyOptions> = {}): string {
  const writer = new RecordWriter(options);
  let text = writer.start();
  for (const record of records) text += writer.write(record);
  return text;
}

async function* chunksOf(
  records: Iterable<WritableRecord> | AsyncIterable<WritableRecord>,
  writer: RecordWriter,
): AsyncGenerator<string> {
  let text = writer.start();
  if (Symbol.asyncIterator in records) {
    // The next record may take a long time, so each one is yielded at once.
    for await (const record of records) {
      yield text + writer.write(record);
      text = '';
    }
  } else {
    for (const record of records) {
      text += writer.write(record);
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = '';
    }
  }
  if (text) yield text;
}

/** As `stringify`, in chunks. Records are taken only as chunks are asked for, so memory stays flat. */
export function stringifyStream(
  records: Iterable<WritableRecord> | AsyncIterable<WritableRecord>,
  options: AsArgument<StringifyOptions> = {},
): AsyncIterableIterator<string> {
  return chunksOf(records, new RecordWriter(options));
}
