import { quoted } from '../common/visible-text';
import type { RawRecord } from '../parser/record';
import { startOf } from '../rules/rule';
import type { Field, Schema } from './descriptor';
import { type HeaderMatch, matchHeader, matchPositions } from './header-match';
import { type Cells, type Column, KeyChecks, type PackageContext } from './key-checks';
import type { ProblemSink, ValueReader } from './problems';
import { QuickCheck } from './quick-check';

const QUOTE = 0x22;

/** Compiling is dear enough to share between files. */
const quickChecks = new WeakMap<Field, QuickCheck>();

interface CheckedColumn extends Column {
  quick: QuickCheck;
}

export const USUAL_MISSING_VALUES: RegExp = /^(NA|N\/A|n\/a|NULL|null|None|\\N|-)$/;

function typeHelp({ type }: Field, text: string): string {
  if (text !== text.trim() && type.cast(text.trim()) !== undefined) return 'Remove the spaces around it.';
  if (text.trim() === '' || USUAL_MISSING_VALUES.test(text))
    return `If ${quoted(text)} means no value, add it to "missingValues".`;
  // No hint is worth running patterns over a huge cell.
  return (text.length < 100 ? type.hint?.(text) : undefined) ?? "Correct the value, or the field's type in the schema.";
}

/** Checks the values of one table against a schema. */
export class TableChecker implements ValueReader, Cells {
  private columns: CheckedColumn[] = [];
  private keyChecks: KeyChecks | undefined;
  /** Problems of a file without a header, which wait for a sound record to point at. */
  private widthProblems: HeaderMatch['problems'] = [];
  private record!: RawRecord;

  constructor(
    private readonly schema: Schema,
    private readonly sink: ProblemSink,
    private readonly context?: PackageContext,
  ) {
    for (const message of schema.notices) {
      sink.notice('schema-constraint', {
        message: `Part of the schema was not checked: ${message}`,
        help: 'Use a pattern in its place.',
      });
    }
  }

  start(header: RawRecord | undefined, width: number): void {
    // Under a header of the wrong width, no name can be trusted to stand over its own column.
    if (header && header.fieldCount - header.trailingEmptyFields(header.fieldCount - width) !== width) return;
    const match = header ? matchHeader(this.schema, this.namesIn(header, width)) : matchPositions(this.schema, width);
    if (!header) this.widthProblems = match.problems;
    this.columns = [...match.columns]
      .sort(([, a], [, b]) => a - b)
      .map(([field, index]) => {
        const quick = quickChecks.get(field) ?? new QuickCheck(field);
        quickChecks.set(field, quick);
        return { field, index, quick };
      });
    const keyChecks = new KeyChecks(this.schema, this.columns, this.sink, this.context);
    if (!keyChecks.isEmpty) this.keyChecks = keyChecks;
  }

  checkHeader(header: RawRecord, width: number): void {
    for (const { column, message, help } of matchHeader(this.schema, this.namesIn(header, width)).problems) {
      const span = column < 0 ? { start: header.end, end: header.end, field: -1 } : header.fieldSpan(column);
      this.sink.report('schema-header', header, span, () => ({ message, help }));
    }
  }

  checkRecord(record: RawRecord): void {
    this.record = record;
    if (this.widthProblems.length > 0) {
      for (const problem of this.widthProblems.splice(0))
        this.sink.report('schema-header', record, startOf(record), () => problem);
    }
    const { bytes, ends, endsAt, scanner } = record;
    const { columns } = this;
    const isQuick = record.isSkimmed && scanner.syntax.quote === '"' && !this.context?.skipsInitialSpace;
    for (let i = 0; i < columns.length; i++) {
      const { index, quick } = columns[i];
      if (isQuick) {
        const start = index === 0 ? record.start : ends[endsAt + index - 1] + 1;
        const inset = bytes[start] === QUOTE ? 1 : 0;
        if (quick.clears(bytes, start + inset, ends[endsAt + index] - inset)) continue;
      }
      this.checkCell(record, columns[i]);
    }
    this.keyChecks?.check(record, this);
  }

  /** Its keys still count, so that the records that refer to it are not blamed as well. */
  skipRecord(record: RawRecord): void {
    this.record = record;
    this.keyChecks?.gather(record, this);
  }

  end(missingHeader: RawRecord | undefined): void {
    this.keyChecks?.end();
    if (!missingHeader || this.schema.fields.length === 0) return;
    this.sink.report('schema-header', missingHeader, startOf(missingHeader), () => ({
      message: 'The file has no header, but the schema expects one.',
      help: 'Even a table with no records needs its column names.',
    }));
  }

  textOf({ index }: Pick<Column, 'index'>, record: RawRecord = this.record): string {
    const text = index < record.fieldCount ? record.value(index) : '';
    return this.context?.skipsInitialSpace && index < record.fieldCount && record.openingQuote(index) < 0
      ? text.trimStart()
      : text;
  }

  logicalValue(column: Column): string | undefined {
    const text = this.textOf(column);
    return column.field.missingValues.includes(text) ? undefined : column.field.type.cast(text);
  }

  private namesIn(header: RawRecord, width: number): string[] {
    return Array.from({ length: Math.min(width, header.fieldCount) }, (_, index) => this.textOf({ index }, header));
  }

  private checkCell(record: RawRecord, column: Column): void {
    const { field, index } = column;
    const { sink } = this;
    const text = this.textOf(column);
    const subject = (): string => `${quoted(text)} in column ${quoted(field.name)}`;
    if (field.missingValues.includes(text)) {
      if (!field.isRequired) return;
      return sink.report('schema-required', record, record.fieldSpan(index), () => ({
        message: `Column ${quoted(field.name)} requires a value, but ${text === '' ? 'this field is empty' : `${quoted(text)} stands for none`}.`,
        help: 'Fill it in, or remove the record.',
      }));
    }
    const value = field.type.cast(text);
    if (value === undefined) {
      return sink.report('schema-type', record, record.fieldSpan(index), () => ({
        message: `${subject()} is not ${field.type.expected}.`,
        help: typeHelp(field, text),
      }));
    }
    const broken = field.constraints.find(({ isMet }) => !isMet(value));
    if (!broken) return;
    sink.report('schema-constraint', record, record.fieldSpan(index), () => {
      const { fault, help } = broken.explain(value, text);
      return { message: `${subject()} ${fault}.`, help };
    });
  }
}
