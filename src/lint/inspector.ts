import { isMisreading, RawRecord, type Span, type Violation } from '../parser/record';
import { Scanner } from '../parser/scanner';
import type { SkimClient } from '../parser/simd/skim';
import { RULES_BY_NAME } from '../rules/registry';
import { repeatsHeader } from '../rules/repeated-header';
import { type Fault, type FileContext, type Rule, startOf, type Survey, wholeOf } from '../rules/rule';
import { sharedTrailingDelimiters } from '../rules/trailing-delimiter';
import type { ValueReader } from '../schema/problems';
import type { Findings } from './findings';
import type { Settings } from './settings';

export interface InspectorHooks {
  /** What an earlier run over the same bytes found. With it, no finding has to wait for the end of the file. */
  survey?: Survey;
  /** Hears of each fault as it is found, and whether it is a finding of its own. */
  onFault?(rule: Rule, fault: Fault, isFinding: boolean): void;
  /** Gets each line that the parser read, after its faults; and with `wantsEveryRecord`, the skimmed ones too. */
  onRecord?(record: RawRecord, file: FileContext): void;
  wantsEveryRecord?: boolean;
  /** An offset in the decoded file whose record must not be skimmed. */
  nextWantedOffset?(): number;
}

const HARMLESS_TO_STRUCTURE = new Set(['space-around-quotes', 'control-character']);

/** Runs the rules over the records of one file. */
export class Inspector implements SkimClient {
  /** The schema's checks, if there is one. */
  values: ValueReader | undefined;
  /** The file is not all a table, or was not all read. */
  forbidsFixing = false;

  private offset = 0;
  /** The first record, until it is known whether every record ends in a delimiter as it does. */
  private unsettledFirst: RawRecord | undefined;
  private hasOtherLines = false;

  constructor(
    private readonly settings: Settings,
    private readonly file: FileContext,
    private readonly findings: Findings,
    private readonly hooks: InspectorHooks,
  ) {}

  wantsEveryRecord(): boolean {
    const hasOwnUse = this.settings.checks['every-record'].length > 0 || this.file.survey.trailingColumns > 0;
    return hasOwnUse || this.values !== undefined || this.hooks.wantsEveryRecord === true;
  }

  wantsRepeatsOfFirst(): boolean {
    return this.file.hasHeader;
  }

  nextWantedOffset(): number {
    const { file, hooks } = this;
    // The skim takes the commonest ending for the right one.
    if (file.wantedEnding !== file.layout.lineEnding && (hooks.onFault || !this.findings.has('line-ending'))) return 0;
    const ahead = (offset: number): number => (offset >= this.offset ? offset : Infinity);
    return Math.min(ahead(file.encoding.foundAt), ahead(file.singleQuoteAt), hooks.nextWantedOffset?.() ?? Infinity);
  }

  asciiLength(): number {
    return this.file.encoding.asciiLength;
  }

  onRecord(record: RawRecord): void {
    const isSound = record.isSkimmed || this.inspectLine(record);
    if (record.kind === 'fields') {
      if (this.file.survey.trailingColumns > 0 || record.number === 1) this.followTrailingColumns(record);
      if (!this.file.betterDelimiter) this.runChecks(this.settings.checks['every-record'], record);
      if (isSound && this.values && (record.number > 1 || !this.file.hasHeader)) this.values.checkRecord(record);
      else if (this.values && record.number > 1) this.values.skipRecord?.(record);
    }
    this.hooks.onRecord?.(record, this.file);
  }

  end(recordCount: number, wasStopped: boolean): void {
    // What was true of every record so far may not be of those that were not read.
    if (wasStopped) this.file.survey.trailingColumns = 0;
    this.settleFirstRecord();
    if (wasStopped) return;
    if (recordCount === 0 && !this.hasOtherLines) this.reportOnFile('empty-file');
    this.values?.end?.(recordCount === 0 && this.file.hasHeader ? this.emptyRecord() : undefined);
  }

  reportOnFile(ruleName: 'empty-file' | 'not-csv'): void {
    const record = this.emptyRecord();
    this.forbidsFixing ||= ruleName === 'not-csv';
    this.report(ruleName, record, startOf(record));
  }

  private emptyRecord(): RawRecord {
    return new RawRecord(new Scanner(this.file.syntax, false));
  }

  /** Returns whether the line is a record whose values can be trusted. */
  private inspectLine(record: RawRecord): boolean {
    const { file, settings } = this;
    if (record.origin + record.start === 0) this.runChecks(settings.checks['first-line'], record);
    this.offset = record.origin + record.next;
    if (record.kind === 'conflict' || record.kind === 'too-large') this.forbidsFixing = this.hasOtherLines = true;
    if (record.number === 1) this.takeFirstRecord(record);
    this.runChecks(settings.checks['doubtful-lines'], record);

    let isSound = record.kind === 'fields' && !repeatsHeader(record, file.header);
    for (const violation of record.violations) {
      isSound &&= HARMLESS_TO_STRUCTURE.has(violation.kind);
      if (violation.kind === 'invalid-encoding') file.survey.hasInvalidBytes = true;
      const ruleName = this.ruleFor(record, violation);
      if (ruleName) this.report(ruleName, record, ruleName === 'header-field-count' ? wholeOf(record) : violation);
    }
    if (record.isGuess && record.fieldCount !== file.layout.width) this.reportUnexplainedWidth(record);
    const last = record.fieldCount - 1;
    const isData = record.number > 1 || !file.hasHeader;
    if (isSound && isData && last > 0 && record.contentStart(last) === record.contentEnd(last))
      file.survey.hasEmptyLastField = true;
    return isSound;
  }

  /** A quote fault stands in for `field-count`, but only while its own rule is on. */
  private reportUnexplainedWidth(record: RawRecord): void {
    const cause = record.violations.find(({ kind }) => isMisreading(kind));
    if (!cause || this.settings.levels.has(cause.kind) || this.file.betterDelimiter) return;
    const field = Math.min(record.fieldCount, this.file.layout.width);
    this.report('field-count', record, { start: record.fieldEnd(field - 1), end: record.end, field });
  }

  private ruleFor(record: RawRecord, { kind }: Violation): string | undefined {
    const { betterDelimiter, hasHeader } = this.file;
    const isAboutBytes = kind === 'invalid-encoding' || kind === 'merge-conflict' || kind === 'record-too-large';
    if (betterDelimiter && !isAboutBytes) return undefined;
    return kind === 'field-count' && record.number === 1 && hasHeader ? 'header-field-count' : kind;
  }

  private takeFirstRecord(record: RawRecord): void {
    const { file } = this;
    this.unsettledFirst = record.copy(record.bytes.slice(0, record.next));
    if (file.hasHeader) file.header = this.unsettledFirst;
    this.values?.start(file.header, file.layout.width);
    if (!this.hooks.survey && record.fieldCount === file.layout.width)
      file.survey.trailingColumns = file.layout.width - 1;
  }

  private followTrailingColumns(record: RawRecord): void {
    const { file, hooks } = this;
    const { survey } = file;
    if (!hooks.survey) survey.trailingColumns = record.trailingEmptyFields(survey.trailingColumns);
    else this.reportSharedTrailing(record);
    if (hooks.survey || survey.trailingColumns === 0) this.settleFirstRecord();
  }

  private reportSharedTrailing(record: RawRecord): void {
    const span = sharedTrailingDelimiters(record, this.file);
    if (span) this.report('trailing-delimiter', record, span);
  }

  private settleFirstRecord(): void {
    const { unsettledFirst: first, file } = this;
    if (!first) return;
    this.unsettledFirst = undefined;
    if (!this.hooks.survey) this.reportSharedTrailing(first);
    const isMisread = first.fieldCount !== file.layout.width ? !first.has('trailing-delimiter') : first.isGuess;
    if (!file.header || isMisread || file.betterDelimiter) return;
    this.runChecks(this.settings.checks.header, first);
    this.values?.checkHeader(first, file.layout.width - file.survey.trailingColumns);
  }

  private runChecks(rules: readonly Rule[], record: RawRecord): void {
    for (const { name, check } of rules) {
      for (const span of check?.find(record, this.file) ?? []) this.report(name, record, span);
    }
  }

  private report(ruleName: string, record: RawRecord, { start, end, field, continues }: Span): void {
    const rule = RULES_BY_NAME.get(ruleName);
    if (!rule || !this.settings.levels.has(ruleName)) return;
    const fault: Fault = { start, end, field, continues, record, file: this.file };
    const isFinding = this.findings.addFault(rule, fault);
    this.hooks.onFault?.(rule, fault, isFinding);
  }
}
