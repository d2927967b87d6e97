import { UTF8_BOM } from '../common/utf8';
import type { Detection } from '../dialect/detect';
import { Sampler } from '../dialect/sampler';
import type { Checker } from '../lint/checker';
import { resolveSettings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import { COMMON_DELIMITERS } from '../parser/syntax';
import { valueConversion } from '../rules/schema/value-conversion';
import type { ResourceReading } from '../schema/checks/package-context';
import { isNullWord, keepsQuotes } from '../values/missing';
import { type LayoutChanges, Normalizer } from './normalizer';
import type { Quoting, TableOutput } from './outputs';
import { type OutputFormat, TableWriter } from './table-writer';

export const LEAST_QUOTING: Quoting = { marksNulls: false, enclosesValues: false };

/** Writes the records of an export so that they mean what they meant in the input, to csv-lint and to a database. */
export class ExportWriter implements TableOutput {
  layoutChanges: LayoutChanges | undefined;
  private checker!: Checker;
  private normalizer: Normalizer | undefined;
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
    private readonly normalizes: boolean,
  ) {
    this.writer = new TableWriter(format);
    this.marksNulls = quoting.marksNulls;
    this.markLength = format.hasBom ? UTF8_BOM.length : 0;
  }

  get isSettled(): boolean {
    return this.marksNulls && this.detection !== undefined;
  }

  start(checker: Checker): void {
    this.checker = checker;
  }

  write(record: RawRecord, isHeader: boolean): void {
    if (!this.marksNulls) this.learnFrom(record);
    if (this.normalizes) return this.writeNormalized(record, isHeader);
    const { writer, resource, marksNulls } = this;
    const isFirst = this.width === 0;
    if (isFirst) this.width = record.valueCount;
    else if (!this.quoting.enclosesValues && !resource?.skipsInitialSpace && writer.copy(record, marksNulls)) return;

    const values = (isHeader && resource?.columnNames) || this.valuesOf(record);
    writer.writeValues(values, (field) => this.encloses(record, field, values[field]));
  }

  take(): Uint8Array {
    const bytes = this.writer.take();
    this.detection ??= this.sampler.write(bytes.subarray(this.markLength));
    this.markLength = 0;
    return bytes;
  }

  neededQuoting(): Quoting | undefined {
    const { marksNulls, quoting } = this;
    const enclosesValues = quoting.enclosesValues || !this.readsBack();
    const isRight = enclosesValues === quoting.enclosesValues && !(marksNulls && this.hasUnmarkedNull);
    return isRight ? undefined : { marksNulls, enclosesValues };
  }

  /** Whether a value that comes from this field gets quotes. Undefined leaves that to the spec. */
  private encloses(record: RawRecord, field: number, value: string): boolean | undefined {
    const [start, end] = [record.contentStart(field), record.contentEnd(field)];
    if (record.isEnclosed(field) && keepsQuotes(record.bytes, start, end, this.marksNulls)) return true;
    // A null stays bare, even where an empty value would otherwise get quotes.
    const isNull = value === '' || isNullWord(record.bytes, start, end);
    if (isNull && !record.isEnclosed(field)) return false;
    return (this.quoting.enclosesValues && !isNull) || undefined;
  }

  private writeNormalized(record: RawRecord, isHeader: boolean): void {
    const normalizer = (this.normalizer ??= new Normalizer(this.checker.shared(valueConversion)));
    this.layoutChanges ??= normalizer.changesTo(record, isHeader);
    const cells = isHeader ? normalizer.headerOf(record) : normalizer.cellsOf(record);
    this.width ||= cells.length;
    this.writer.writeValues(
      cells.map(({ text }) => text ?? ''),
      (index) => {
        const { text, field, isEmptyText } = cells[index];
        // The spec encloses an empty value only if it is alone, where it would otherwise be a blank line.
        if (text === null) return normalizer.takesQuotesForText ? false : undefined;
        if (isEmptyText) return true;
        // The quotes of the input say nothing of a value that was made anew, such as a default for `""`.
        const keepsLength =
          field >= 0 &&
          field < record.fieldCount &&
          record.contentEnd(field) - record.contentStart(field) === text.length;
        return keepsLength ? this.encloses(record, field, text) : this.quoting.enclosesValues || undefined;
      },
    );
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
