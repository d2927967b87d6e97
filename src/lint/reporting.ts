import type { RawRecord } from '../parser/record';
import type { Span } from '../parser/violation';
import { editedText } from '../rules/helpers/edits';
import type { Fix, Report, Safety } from '../rules/report';
import type { FileContext, Rule, RuleContext } from '../rules/rule';
import { columnNameOf, type FileStats, type Table } from '../table/table';
import type { FindingId, FindingList, FindingText, Tally } from './finding-list';
import type { KnownFindings } from './known-findings';
import { excerptOf, Locator, type Place, valueAt } from './locator';
import { FILE_START, type Finding, type Position } from './report';
import { ReportedValues } from './reported-values';

/** A fix that a rule offers for the record at hand. */
export interface OfferedFix extends Fix {
  rule: Rule;
  /** The index of the field that it was reported at, or -1. */
  field: number;
  /** False if the report only continues an earlier finding, so that the fix is not counted again. */
  isFinding: boolean;
  /** The finding that it mends or continues. */
  findingId: FindingId;
  /** Set if it is one of several readings, which is made only if the user picks it. */
  isChoice?: boolean;
}

/** What the rules made of one line. It is valid until the next line is checked. */
export interface Verdict {
  errorCount: number;
  /** How many of the errors a baseline holds, and how many of those it holds as a habit of the file. */
  knownCount: number;
  habitCount: number;
  fixes: OfferedFix[];
}

/** The fixes of findings that were reported after their record had been read, by the number of that record. */
export type LateFixes = Map<number, OfferedFix[]>;

/** An error that a rule reports. Unlike a finding, there is one for each line of a run that has one cause. */
export interface ReportedError {
  rule: Rule;
  position: Position;
  /** It is about the line that is being checked, and not an earlier one or the whole file. */
  isCurrent: boolean;
  /** It is about the whole file, although it may point at an earlier record. */
  isOfFile: boolean;
  /** False if it only continues an earlier finding. */
  isFinding: boolean;
  /** Valid only during the call. */
  describe(): FindingText;
}

/** What an earlier pass found in the same bytes, and which fixes this pass makes. */
export interface Fixing {
  stats: FileStats;
  lateFixes?: LateFixes;
  allowed?: readonly Safety[];
  /** The readings that a user may pick are offered too. */
  wantsChoices?: boolean;
}

export interface ReportingOptions {
  fixing?: Fixing;
  keepsExcerpts?: boolean;
  known?: KnownFindings;
  /** Hears of every error, listed or not. It may be taken away in the middle of a file. */
  onError?(error: ReportedError): void;
}

/** The id by which one reading of a finding is selected. */
export const idOfChoice = (findingId: FindingId, choice: number): FindingId => `${findingId}/${choice}`;

/** A rule may keep millions of places, so only the first ones get the text around them. */
const KEPT_EXCERPTS = 50_000;

/**
 * Words a new line that joins a known finding. The rule's message describes the whole finding, so a sentence is put
 * before it.
 */
function asAddition(report: Report): Report {
  return {
    describe(column) {
      const description = report.describe(column);
      return { ...description, message: `This line adds to a fault that the baseline holds. ${description.message}` };
    },
  };
}

/** Turns what the rules report on one file into findings, and into the verdict on the current line. */
export class Reporting {
  readonly verdict: Verdict = { errorCount: 0, knownCount: 0, habitCount: 0, fixes: [] };
  readonly lateFixes: LateFixes = new Map();
  private readonly locator = new Locator();
  private readonly reported = new ReportedValues();
  private keptCount = 0;
  /** What the rules want to remember of the current line, unless it has an error. */
  private ifKept: (() => void)[] = [];
  /** The offset of the current line in the decoded file. */
  private current = -1;

  constructor(
    private readonly table: Table,
    private readonly findings: FindingList,
    private readonly options: ReportingOptions,
  ) {}

  beginLine({ offset, number }: RawRecord): void {
    const { verdict } = this;
    if (this.ifKept.length > 0) this.endLine();
    this.current = offset;
    this.reported.beginRecord(number);
    verdict.errorCount = verdict.knownCount = verdict.habitCount = 0;
    if (verdict.fixes.length > 0) verdict.fixes = [];
    const earlier = this.options.fixing?.lateFixes?.get(number);
    if (earlier) verdict.fixes = [...earlier];
  }

  /** What is reported from now on is about an earlier line, or about the file. */
  endLines(): void {
    this.endLine();
    this.current = -1;
  }

  /** This runs for each rule of each file, so it copies the properties of `file` one by one. A spread is several times slower. */
  contextFor(rule: Rule, severity: Finding['severity'], file: FileContext): RuleContext {
    const { findings } = this;
    const { fixing, known } = this.options;
    const makesRepairs = !!fixing?.allowed?.includes('unsafe');
    const isHeard = (): boolean => severity === 'error' && !!this.options.onError;
    let own: Tally | undefined;
    let notices: Tally | undefined;
    const tally = (): Tally => (own ??= findings.startTally(rule, severity));
    return {
      table: file.table,
      settings: file.settings,
      fixing: file.fixing,
      levelOf: file.levelOf,
      isNamed: file.settings.namedRules.has(rule.name),
      shared: file.shared,
      report: (record, span, report) => this.report(tally(), record, span, report),
      whenKept: (remember) => void (file.settings.hasRejects ? this.ifKept.push(remember) : remember()),
      wantsDetail: () => makesRepairs || isHeard() || findings.wouldList(own?.count ?? 0),
      wantsEveryReport: () => !!fixing || isHeard() || !!known?.wantsEveryReport(rule),
      keep: (record, span) =>
        rule.yields && this.reported.has(record.number, span.field, severity) ? undefined : this.keep(record, span),
      reportAt: (at, report) =>
        this.reportLate(tally(), at === 'file' ? { position: FILE_START } : (at as Place), report),
      warnUnchecked: (wording, cause) => {
        // A baseline may hold all findings of the cause, and then they do not fail the file.
        if (cause && file.levelOf(cause) === 'error' && (!known || findings.counts().has(cause))) return;
        notices ??= findings.startTally(rule, 'warning');
        if (findings.count(notices)) this.list(notices, { position: FILE_START }, { describe: () => wording }, null);
      },
      limitFixes(limit, reason) {
        if (tally().limit !== null) Object.assign(tally(), { limit, limitReason: reason });
      },
    };
  }

  private endLine(): void {
    if (this.verdict.errorCount === 0) for (const remember of this.ifKept) remember();
    this.ifKept = [];
  }

  private report(tally: Tally, record: RawRecord, span: Span, report: Report): void {
    const { rule, severity } = tally;
    if (record.offset !== this.current) return this.reportLate(tally, this.keep(record, span), report);
    if (rule.yields && this.reported.has(record.number, span.field, severity)) return;
    // A fault that a safe fix can mend is in how the value is written, not in the value.
    if (span.field >= 0 && rule.fix !== 'safe') this.reported.add(record.number, span.field, severity);
    const continues = !!span.continues || (!!rule.once && tally.hasReported);
    const hold = this.options.known?.claim({ rule, report, line: record, continues });
    // If a baseline holds a finding of many lines, the first line that is new becomes a finding of its own.
    const isFinding = !hold && (!continues || tally.isLatestKnown);
    if (isFinding || !continues) tally.isLatestKnown = !!hold;
    tally.hasReported ||= !continues;
    // A known finding gets an id too, or its fix would be taken for part of the finding before it.
    if (!continues) tally.latestId = record.offsetOf(span.start);
    if (severity === 'error') {
      this.verdict.errorCount++;
      if (hold) this.verdict.knownCount++;
      if (hold === 'habit') this.verdict.habitCount++;
    }
    const fix = this.offer(tally, report, span.field, record.isUncertain, isFinding);
    if (fix) this.verdict.fixes.push(fix);
    const isWanted = this.options.fixing
      ? this.options.fixing.wantsChoices
      : isFinding && this.findings.wouldList(tally.count);
    const choices = isWanted && !fix ? report.choices?.() : undefined;
    for (const [choice, change] of choices?.entries() ?? [])
      this.verdict.fixes.push({
        safety: 'unsafe',
        change: () => change,
        rule,
        field: span.field,
        isFinding,
        findingId: idOfChoice(tally.latestId, choice),
        isChoice: true,
      });
    const readings = choices?.map(({ edits }) => editedText(record, edits, record.end));
    if (this.options.onError && severity === 'error')
      this.announce(rule, this.locator.place(record, span), report, { isCurrent: true, isFinding });
    if (isFinding && this.findings.count(tally))
      this.list(
        tally,
        this.place(record, span, true),
        continues ? asAddition(report) : report,
        fix?.safety ?? null,
        readings,
      );
  }

  private reportLate(tally: Tally, place: Place, report: Report): void {
    const { rule, severity } = tally;
    const { record } = place.position;
    const field = (place.position.field ?? 0) - 1;
    if (place.position === FILE_START) tally.hasFileReport = true;
    if (rule.yields && record !== null) {
      if (this.reported.has(record, field, severity)) return;
      this.reported.add(record, field, severity);
    }
    const isFinding = !this.options.known?.claim({ rule, report, line: place.fingerprint, continues: false });
    tally.latestId = `${record}:${field}`;
    const fix = record === null ? undefined : this.offer(tally, report, field, !!place.isUncertain, isFinding);
    // The rule offers the fix of a habit for each record when the file is read again.
    if (fix && report.habit) tally.hasTableFix = true;
    else if (fix && record !== null) this.lateFixes.set(record, [...(this.lateFixes.get(record) ?? []), fix]);
    if (!isFinding) return;
    if (severity === 'error') this.announce(rule, place, report, { isCurrent: false, isFinding });
    if (this.findings.count(tally)) this.list(tally, place, report, fix?.safety ?? null);
  }

  /** Counts the report's fix, if it has one. */
  private offer(
    tally: Tally,
    { fix }: Report,
    field: number,
    isUncertain: boolean,
    isFinding: boolean,
  ): OfferedFix | undefined {
    if (fix === 'unknown') tally.hasFix.unsafe = tally.hasUnknownFixes = true;
    if (fix === 'unknown' || !fix) return undefined;
    const { change } = fix;
    const safety = isUncertain ? 'unsafe' : fix.safety;
    tally.hasFix[safety] = true;
    if (isFinding) tally.fixable[safety]++;
    if (typeof change === 'string') tally.wholeFileChange = change;
    return { safety, change, rule: tally.rule, field, isFinding, findingId: tally.latestId };
  }

  private announce(
    rule: Rule,
    { position }: Place,
    report: Report,
    facts: Pick<ReportedError, 'isCurrent' | 'isFinding'>,
  ): void {
    this.options.onError?.({
      rule,
      position,
      isOfFile: !facts.isCurrent && (position.record === null || !!report.habit?.isUsual || !!report.affectsTable),
      ...facts,
      describe: () => this.findings.describe(report, this.columnNameAt(position)),
    });
  }

  private place(record: RawRecord, span: Span, withExcerpt: boolean): Place {
    const excerpt = this.options.keepsExcerpts && withExcerpt ? excerptOf(record, span) : undefined;
    const { position, hostLines } = this.locator.place(record, span);
    return { position, value: valueAt(record, span), hostLines, excerpt };
  }

  private keep(record: RawRecord, span: Span): Place {
    const place = this.place(record, span, this.keptCount++ < KEPT_EXCERPTS);
    if (record.isUncertain) place.isUncertain = true;
    if (this.options.known) place.fingerprint = this.options.known.fingerprintOf(record);
    return place;
  }

  private list(tally: Tally, place: Place, report: Report, fix: Safety | null, readings?: string[]): void {
    this.findings.list(tally, place, this.columnNameAt(place.position), report, fix, readings);
  }

  private columnNameAt({ field }: Position): string | null {
    return columnNameOf(this.table, (field ?? 0) - 1) ?? null;
  }
}
