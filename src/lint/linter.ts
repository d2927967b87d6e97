import type { Detection } from '../dialect/detect';
import type { FileType } from '../input/file-type';
import type { Piece } from '../input/source';
import { Parser } from '../parser/parser';
import { DOUBLED_ENDING } from '../parser/syntax';
import type { FileContext, Rule, Safety, Survey } from '../rules/rule';
import type { PackageContext } from '../schema/key-checks';
import type { ValueReader } from '../schema/problems';
import { Findings } from './findings';
import { Inspector, type InspectorHooks } from './inspector';
import { dialectOf, Intake } from './intake';
import type { Finding, Outcome } from './report';
import type { Settings } from './settings';

/** The ways in which fixing, parsing, the command and the page look into a run. */
export interface LintHooks extends InspectorHooks {
  keepsExcerpts?: boolean;
  stopsAtFirstError?: boolean;
  /** Leaves every record to the parser. The result must be the same. */
  withoutSkim?: boolean;
  packageContext?: PackageContext;
  /** Is shown the table's values, in place of a schema's checks. */
  valueReader?: ValueReader;
  /** Hears of every finding, listed or not. */
  onFinding?(finding: Finding): void;
  /** Sees the decoded text before the parser does. */
  onText?(text: Uint8Array): void;
}

/** Lints one file, which is pushed to it in pieces. */
export class Linter {
  private readonly intake: Intake;
  private readonly findings: Findings;
  /** These exist from when the dialect is known. */
  private run: { file: FileContext; inspector: Inspector; parser: Parser } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly hooks: LintHooks = {},
  ) {
    this.findings = new Findings(settings, hooks.keepsExcerpts ?? false, hooks.onFinding);
    this.intake = new Intake(settings, {
      onDetected: (detection, fileType) => this.start(detection, fileType),
      onText: (text) => {
        hooks.onText?.(text);
        this.run?.parser.write(text);
      },
    });
  }

  /** More input would not change the verdict. */
  get isDone(): boolean {
    const { findings } = this;
    return (
      findings.has('not-csv') ||
      findings.has('record-too-large') ||
      (!!this.hooks.stopsAtFirstError && findings.errorCount > 0)
    );
  }

  get file(): FileContext | undefined {
    return this.run?.file;
  }

  /** How far the parser has come in the decoded file. */
  get offset(): number {
    return this.run?.parser.offset ?? 0;
  }

  get skimmedCount(): number {
    return this.run?.parser.skimmedCount ?? 0;
  }

  write(piece: Piece): void {
    this.intake.write(piece);
  }

  end(): Outcome {
    if (!this.isDone) this.intake.end();
    if (!this.run) throw new Error('The dialect was not detected.');
    const { file, inspector, parser } = this.run;
    if (!this.isDone) parser.end();
    file.survey.hasEmptyLastField ||= parser.skimmedEmptyLastField;
    inspector.end(parser.recordCount, this.isDone);

    const { errorCount, warningCount, excerpts } = this.findings;
    const findings = this.findings.sorted(file.survey);
    return {
      report: {
        valid: errorCount === 0,
        errorCount,
        warningCount,
        omittedCount: errorCount + warningCount - findings.length,
        recordCount: parser.recordCount,
        fieldCount: parser.recordCount > 0 ? file.layout.width : 0,
        dialect: dialectOf(file, file.encoding),
        findings,
      },
      excerpts,
      counts: this.findings.counts(),
      fixable: inspector.forbidsFixing ? { safe: 0, unsafe: 0 } : this.findings.fixable(file.survey),
      isEncodingGuessed: file.encoding.basis === 'guess',
    };
  }

  /** After `end`: the rules that have a fix of those safeties to make. */
  rulesWithFixes(allowed: readonly Safety[]): Rule[] {
    return !this.run || this.run.inspector.forbidsFixing
      ? []
      : this.findings.rulesWithFixes(this.run.file.survey, allowed);
  }

  private start(detection: Detection, fileType: FileType | undefined): void {
    const { settings, hooks } = this;
    const { syntax, layout } = detection;
    const survey: Survey = hooks.survey ?? { trailingColumns: 0, hasEmptyLastField: false, hasInvalidBytes: false };
    const file: FileContext = {
      ...detection,
      betterDelimiter: settings.levels.has('wrong-delimiter') ? detection.betterDelimiter : undefined,
      encoding: this.intake.encoding,
      fileType,
      wantedEnding: settings.wantedEnding ?? (layout.lineEnding === DOUBLED_ENDING ? '\r\n' : layout.lineEnding),
      maxRecordSize: settings.maxRecordSize,
      isSkippedLine: (start) =>
        settings.comments.some((prefix) => start.startsWith(prefix)) || !!settings.matchesSkipPattern?.(start),
      survey,
    };
    const inspector = new Inspector(settings, file, this.findings, hooks);
    inspector.values = hooks.valueReader;
    if (settings.schema && !hooks.valueReader && !file.betterDelimiter && !fileType) {
      const { connectSchema } = require('./schema-findings') as typeof import('./schema-findings');
      inspector.values = connectSchema(settings.schema, settings, this.findings, hooks.packageContext);
    }
    this.run = { file, inspector, parser: new Parser(syntax, settings, layout, inspector, !hooks.withoutSkim) };
    if (fileType) inspector.reportOnFile('not-csv');
  }
}
