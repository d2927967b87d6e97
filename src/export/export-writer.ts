import { UTF8_BOM } from '../common/utf8';
import type { Detection } from '../dialect/detect';
import { Sampler } from '../dialect/sampler';
import { resolveSettings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import { COMMON_DELIMITERS } from '../parser/syntax';
import type { ResourceReading } from '../schema/checks/package-context';
import { isNullWord, keepsQuotes } from '../values/missing';
import { type OutputFormat, TableWriter } from './table-writer';

/** Which fields get quotes that the spec does not ask for. A pass may find that its output needed more of them. */
export interface Quoting {
  /** The input has fields without quotes, so the quotes of `""` and `"NULL"` tell those values from nulls. */
  marksNulls: boolean;
  /** Every value is enclosed, because the output would otherwise be read in another dialect. */
  enclosesValues: boolean;
}

export const LEAST_QUOTING: Quoting = { marksNulls: false, enclosesValues: false };

/** Writes the records of an export so that they mean what they meant in the input, to csv-lint and to a database. */
export class ExportWriter {
  private readonly writer: TableWriter;
  private marksNulls: boolean;
  /** A null word lost its quotes while every field of the input was still enclosed. */
  private hasUnmarkedNull = false;
  private width = 0;
  /** Detects the dialect of the output, as a reader with no options would. */
  private readonly sampler = new Sampler(resolveSettings({}));
  private detection: Detection | undefined;
  /** The length of the byte-order mark, until it has been taken. The sampler must not get it. */
  private markLength: number;

  constructor(
    private readonly format: OutputFormat,
    private readonly quoting: Quoting,
    private readonly resource: ResourceReading | undefined,
  ) {
    this.writer = new TableWriter(format);
    this.marksNulls = quoting.marksNulls;
    this.markLength = format.hasBom ? UTF8_BOM.length : 0;
  }

  /** Further records cannot change `neededQuoting`. */
  get isSettled(): boolean {
    return this.marksNulls && this.detection !== undefined;
  }

  write(record: RawRecord, isHeader: boolean): void {
    if (!this.marksNulls) this.learnFrom(record);
    const { writer, resource, marksNulls } = this;
    const { enclosesValues } = this.quoting;
    const isFirst = this.width === 0;
    if (isFirst) this.width = record.valueCount;
    else if (!enclosesValues && !resource?.skipsInitialSpace && writer.copy(record, marksNulls)) return;

    const values = (isHeader && resource?.columnNames) || this.valuesOf(record);
    writer.writeValues(values, (field) => {
      const [start, end] = [record.contentStart(field), record.contentEnd(field)];
      if (record.isEnclosed(field) && keepsQuotes(record.bytes, start, end, marksNulls)) return true;
      // A null stays bare, even where an empty value would otherwise get quotes.
      const isNull = values[field] === '' || isNullWord(record.bytes, start, end);
      if (isNull && !record.isEnclosed(field)) return false;
      return (enclosesValues && !isNull) || undefined;
    });
  }

  /** What was written since the last call. The view is valid until the next record is written. */
  take(): Uint8Array {
    const bytes = this.writer.take();
    this.detection ??= this.sampler.write(bytes.subarray(this.markLength));
    this.markLength = 0;
    return bytes;
  }

  /** Call it after the last `take`. It returns nothing if the output is right as it is. */
  neededQuoting(): Quoting | undefined {
    const { marksNulls, quoting } = this;
    const enclosesValues = quoting.enclosesValues || !this.readsBack();
    const isRight = enclosesValues === quoting.enclosesValues && !(marksNulls && this.hasUnmarkedNull);
    return isRight ? undefined : { marksNulls, enclosesValues };
  }

  private learnFrom(record: RawRecord): void {
    let hasNullWord = false;
    for (let field = 0; field < record.valueCount; field++) {
      if (!record.isEnclosed(field)) return void (this.marksNulls = true);
      hasNullWord ||= isNullWord(record.bytes, record.contentStart(field), record.contentEnd(field));
    }
    this.hasUnmarkedNull ||= hasNullWord;
  }

  private valuesOf(record: RawRecord): string[] {
    const values = record.values().slice(0, record.valueCount);
    if (!this.resource?.skipsInitialSpace) return values;
    return values.map((value, field) => (record.isEnclosed(field) ? value : value.trimStart()));
  }

  /**
   * Whether detection finds the output's dialect. A rare delimiter is not tested, since more quotes would not help to
   * detect it.
   */
  private readsBack(): boolean {
    const { width, format } = this;
    if (width === 0 || !COMMON_DELIMITERS.includes(format.delimiter)) return true;
    const { syntax, layout } = this.detection ?? this.sampler.end();
    const isSameSyntax = syntax.quote === '"' && (width === 1 || syntax.delimiter === format.delimiter);
    return isSameSyntax && layout.width === width && layout.preambleEnd === 0;
  }
}
