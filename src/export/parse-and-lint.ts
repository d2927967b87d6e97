import { NO_BYTES } from '../common/bytes';
import { OptionError } from '../common/option-error';
import { type Input, pieceOf, slicesOf } from '../input/source';
import type { Checker } from '../lint/checker';
import type { Finding, LintReport, ShownLine } from '../lint/report';
import type { AsArgument } from '../options/table';
import type { RawRecord } from '../parser/record';
import { FieldStrings } from '../records/field-strings';
import { PARSE_CHECKS, type Parsed, type ParseOptions } from '../records/parse-options';
import { settingsForParsing } from '../records/parse-settings';
import { RowBuilder } from '../records/row-builder';
import type { CheckedSchema } from '../records/row-types';
import type { DoubtfulRecord } from './doubtful-records';
import type { Outputs, Reason, TableOutput } from './outputs';
import { exportInPasses } from './passes';
import { inputSettingsOf } from './settings';
import type { OutputFormat } from './table-writer';

export type ParseAndLintOptions = Omit<ParseOptions, 'lenient' | 'onFinding' | 'for' | 'maxFindings'>;

/** A line of the input that has an error. */
export interface FaultyRow {
  line: number;
  /** As it is in the input. */
  text: string;
  /** Its fields as they were read, with no conversion. */
  values: string[];
  /** At least one is an error. */
  findings: Finding[];
}

export interface ParsedAndLinted<Row> {
  /** The records that have no error, with the safe fixes made. */
  rows: Row[];
  /** The line on which each of `rows` starts. */
  lines: number[];
  faultyRows: FaultyRow[];
  /** The errors that concern the whole table, such as a missing column. If there is one, no row is given. */
  tableErrors: Finding[];
  /** The first and the last few of the lines that have text and are in neither list, such as a skipped title. */
  leftOutLines: ShownLine[];
  /** Some of `rows` that look like a total, a further header or a note. */
  doubtfulRecords: DoubtfulRecord[];
  /** It lists every finding. */
  report: LintReport;
}

interface Rejected extends Omit<FaultyRow, 'findings'> {
  /** 0 for a line that is not a record of the table. */
  number: number;
  reasons: readonly Reason[];
}

/** Nothing is written, but the rules that ask how an export is written must get an answer. */
const NO_FORMAT: OutputFormat = { delimiter: '', ending: '\n', hasBom: false };

class RowCollector implements TableOutput {
  readonly rows: unknown[] = [];
  readonly lines: number[] = [];
  readonly rejected: Rejected[] = [];
  readonly isSettled = true;
  private readonly strings = new FieldStrings();
  private builder!: RowBuilder;

  constructor(private readonly options: AsArgument<ParseOptions>) {}

  get outputs(): Outputs {
    const write = (record: RawRecord, text: string, reasons: readonly Reason[]): void => {
      const values = record.kind === 'fields' ? record.values() : [];
      this.rejected.push({ line: record.line, number: record.number, text, values, reasons });
    };
    return { table: this, rejects: { write, take: this.take } };
  }

  start(checker: Checker): void {
    this.builder = new RowBuilder(this.options, checker);
  }

  write(record: RawRecord): void {
    const strings = this.strings.valuesOf(record);
    if (record.surplusCount > 0) strings.length = record.valueCount;
    if (this.builder.isHeader(record)) return this.builder.useHeader(record, strings);
    this.rows.push(this.builder.build(record, strings));
    this.lines.push(record.line);
  }

  take = (): Uint8Array => NO_BYTES;
  neededQuoting = (): undefined => undefined;
}

/** A line that only continues an earlier fault has no finding in the report, so it gets one here. */
function faultyRowsOf(rejected: readonly Rejected[], { findings }: LintReport): FaultyRow[] {
  const keyOf = (record: number | null, line: number): number => record || -line;
  const byRow = new Map<number, Finding[]>(rejected.map(({ number, line }) => [keyOf(number, line), []]));
  const latestOfRule = new Map<string, Finding>();
  for (const finding of findings) byRow.get(keyOf(finding.record, finding.line))?.push(finding);
  let seenCount = 0;
  return rejected.map(({ number, reasons, ...row }, index) => {
    const own = byRow.get(keyOf(number, row.line)) ?? [];
    // The cause of a record that a later line continues is in that later line.
    const reach = rejected[index + 1]?.line ?? Infinity;
    for (; seenCount < findings.length && findings[seenCount].line <= reach; seenCount++)
      latestOfRule.set(findings[seenCount].rule, findings[seenCount]);
    const added = reasons
      .filter(({ rule }) => !own.some((finding) => finding.rule === rule))
      .map(({ rule, line, column, message }): Finding => {
        const { specRule = null, help = '' } = latestOfRule.get(rule) ?? {};
        const place = { line, column, endLine: line, endColumn: column, record: number || null, field: null };
        return { rule, specRule, severity: 'error', message, help, ...place, columnName: null, fix: null };
      });
    return { ...row, findings: [...added, ...own] };
  });
}

/**
 * Reads a whole file, and gives the good rows apart from the faulty ones. It divides them as an export with rejects does,
 * and throws for no fault of the file.
 */
export function parseAndLint<
  const Options extends AsArgument<ParseAndLintOptions> = object,
  const Cast = unknown,
  const Field = unknown,
>(
  input: Input,
  options?: Options & AsArgument<ParseAndLintOptions> & CheckedSchema<Cast, Field>,
): ParsedAndLinted<Parsed<Options>> {
  const given: AsArgument<ParseOptions> = options ?? {};
  const { lenient: _, onFinding: __, ...checks } = PARSE_CHECKS;
  const settings = { ...settingsForParsing(given, checks), maxFindings: Infinity };
  for (const name of ['for', 'maxFindings'] as const)
    if (given[name] !== undefined) throw new OptionError(name, 'is not an option of parseAndLint. Give it to lint.');
  const { bytes, isText } = pieceOf(input);
  let collector = new RowCollector(given);
  const passes = exportInPasses(
    { input: inputSettingsOf(settings, NO_FORMAT, true), table: NO_FORMAT, rejects: NO_FORMAT, isUnsafe: false },
    { canDiscard: true, keepsExcerpts: false, outputsFor: () => (collector = new RowCollector(given)).outputs },
  );
  let step = passes.next();
  for (; !step.done; step = passes.next()) {
    for (const slice of slicesOf(bytes)) step.value.write({ bytes: slice, isText });
    step.value.end();
  }
  const { outcome, tableErrors, leftOutLines = [], doubtfulRecords = [] } = step.value;
  const { report } = outcome;
  if (tableErrors.length > 0)
    return { rows: [], lines: [], faultyRows: [], tableErrors, leftOutLines: [], doubtfulRecords: [], report };
  const rows = collector.rows as Parsed<Options>[];
  const faultyRows = faultyRowsOf(collector.rejected, report);
  return { rows, lines: collector.lines, faultyRows, tableErrors, leftOutLines, doubtfulRecords, report };
}
