import type { RawRecord } from '../parser/record';
import type { Span } from '../parser/violation';
import type { Description, Fix, Report, Rule, RuleContext, Safety } from '../rules/rule';
import { columnNameOf, type FileStats, type Table } from '../table/table';
import { describeAt, type FindingId, type FindingList, type Tally } from './finding-list';
import type { KnownFindings } from './known-findings';
import { excerptOf, Locator, type Place } from './locator';
import { Marks } from './marks';
import { FILE_START, type Finding, type Position } from './report';

/** A fix that a rule offers for the record at hand. */
export interface OfferedFix extends Fix {
  rule: Rule;
  /** The index of the field that it was reported at, or -1. */
  field: number;
  /** It mends a finding of its own, and does not only continue an earlier one. */
  isFinding: boolean;
  /** The finding that it mends or continues. */
  findingId: FindingId;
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
  describe(): Description;
}

/** What an earlier pass found in the same bytes, and which fixes this pass makes. */
export interface Fixing {
  stats: FileStats;
  lateFixes?: LateFixes;
  allowed?: readonly Safety[];
}

export interface ReportingOptions {
  fixing?: Fixing;
  keepsExcerpts?: boolean;
  known?: KnownFindings;
  /** Hears of every error, listed or not. */
  onError?(error: ReportedError): void;
}

/** The part of a rule's context that all rules of a file have in common. */
export interface FileContext extends Pick<RuleContext, 'table' | 'settings' | 'fixing' | 'levelOf'> {
  shared<Value>(make: (context: RuleContext) => Value, context: RuleContext): Value;
}

/** Some fields of the latest line that had any. */
class FieldsOfLine {
  private offset = -1;
  private fields = new Set<number>();

  add({ origin, start }: RawRecord, field: number): void {
    if (this.offset !== origin + start) [this.offset, this.fields] = [origin + start, new Set()];
    this.fields.add(field);
  }

  /** With -1, whether it has any field of the record. */
  has({ origin, start }: RawRecord, field: number): boolean {
    return this.offset === origin + start && (field < 0 || this.fields.has(field));
  }
}

/** The rule's wording is that of the whole finding, so it needs an introduction on a line that only joins the finding. */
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
  private readonly marks = new Marks();
  /** The offset of the current line in the decoded file. */
  private current = -1;
  /** By severity, the fields whose values have a finding that is at least as severe. */
  private readonly reported = { warning: new FieldsOfLine(), error: new FieldsOfLine() };

  constructor(
    private readonly table: Table,
    private readonly findings: FindingList,
    private readonly options: ReportingOptions,
  ) {}

  beginLine({ origin, start, number }: RawRecord): void {
    const { verdict } = this;
    this.current = origin + start;
    verdict.errorCount = verdict.knownCount = verdict.habitCount = 0;
    if (verdict.fixes.length > 0) verdict.fixes = [];
    const earlier = this.options.fixing?.lateFixes?.get(number);
    if (earlier) verdict.fixes = [...earlier];
  }

  /** What is reported from now on is about an earlier line, or about the file. */
  endLines(): void {
    this.current = -1;
  }

  /** It runs for each rule of each file, so it names each property. A spread is several times slower. */
  contextFor(rule: Rule, severity: Finding['severity'], file: FileContext): RuleContext {
    const { findings, marks } = this;
    const { fixing, known, onError } = this.options;
    const wantsEveryDetail = !!fixing?.allowed?.includes('unsafe') || (severity === 'error' && !!onError);
    let own: Tally | undefined;
    let notices: Tally | undefined;
    const tally = (): Tally => (own ??= findings.startTally(rule, severity));
    const context: RuleContext = {
      table: file.table,
      settings: file.settings,
      fixing: file.fixing,
      levelOf: file.levelOf,
      isNamed: file.settings.namedRules.has(rule.name),
      isError: severity === 'error',
      shared: (make) => file.shared(make, context),
      report: (record, span, report) => this.report(tally(), record, span, report),
      wantsDetail: () => wantsEveryDetail || findings.wouldList(own?.count ?? 0),
      wantsEveryReport: () => !!fixing || (severity === 'error' && !!onError) || !!known?.wantsEveryReport(rule),
      mark: (record, span) => marks.add(this.placeToKeep(record, span, marks.hasRoomForExcerpt)),
      hold: (record, span) => this.placeToKeep(record, span, true),
      reportAt: (at, report) => {
        const place = at === 'file' ? { position: FILE_START } : typeof at === 'number' ? marks.get(at) : (at as Place);
        this.reportLate(tally(), place, report);
      },
      isReported: (record, field) => this.reported[severity].has(record, field),
      failsFile: (name) => file.levelOf(name) === 'error' && (!known || findings.counts().has(name)),
      warnUnchecked: (wording) => {
        notices ??= findings.startTally(rule, 'warning');
        if (findings.count(notices)) this.list(notices, { position: FILE_START }, { describe: () => wording }, null);
      },
      limitFixes(limit, reason) {
        if (tally().limit !== null) Object.assign(tally(), { limit, limitReason: reason });
      },
    };
    return context;
  }

  private report(tally: Tally, record: RawRecord, span: Span, report: Report): void {
    const { rule } = tally;
    const fix = report.fix === 'unknown' ? undefined : report.fix;
    if (report.fix === 'unknown') tally.hasFix.unsafe = tally.hasUnknownFixes = true;
    const continues = !!span.continues || (!!rule.once && tally.hasReported);
    const hold = this.options.known?.claim({ rule, report, line: record, continues });
    // The first new line among those of a known finding is a finding of its own.
    const isFinding = !hold && (!continues || tally.isLatestKnown);
    const isCurrent = record.origin + record.start === this.current;
    if (isFinding || !continues) tally.isLatestKnown = !!hold;
    tally.hasReported ||= !continues;
    // A known finding gets an id too, or its fix would be taken for part of the finding before it.
    if (!continues) tally.latestId = record.origin + span.start;
    if (isCurrent && tally.severity === 'error') {
      this.verdict.errorCount++;
      if (hold) this.verdict.knownCount++;
      if (hold === 'habit') this.verdict.habitCount++;
    }
    // A fault that a safe fix can mend is in how the value is written, not in the value.
    if (span.field >= 0 && rule.fix !== 'safe') this.noteReported(record, span.field, tally.severity);
    const safety = !fix ? null : record.isUncertain ? 'unsafe' : fix.safety;
    if (fix && safety) {
      const { change } = fix;
      tally.hasFix[safety] = true;
      if (isFinding) tally.fixable[safety]++;
      if (typeof change === 'string') tally.wholeFileChange = change;
      else if (!isCurrent) tally.hasTableFix = true;
      else this.verdict.fixes.push({ safety, change, rule, field: span.field, isFinding, findingId: tally.latestId });
    }
    if (this.options.onError && tally.severity === 'error')
      this.announce(rule, this.locator.place(record, span), report, { isCurrent, isFinding });
    if (isFinding && this.findings.count(tally))
      this.list(tally, this.place(record, span, true), continues ? asAddition(report) : report, safety);
  }

  private noteReported(record: RawRecord, field: number, severity: Finding['severity']): void {
    this.reported.warning.add(record, field);
    if (severity === 'error') this.reported.error.add(record, field);
  }

  private reportLate(tally: Tally, place: Place, report: Report): void {
    if (this.options.known?.claim({ rule: tally.rule, report, line: place.fingerprint, continues: false })) return;
    const { record, field } = place.position;
    const change = record === null || report.fix === 'unknown' ? undefined : report.fix?.change;
    if (change && record !== null) {
      const findingId = (tally.latestId = `${record}:${field}`);
      tally.hasFix.unsafe = true;
      tally.fixable.unsafe++;
      const fixes = this.lateFixes.get(record) ?? [];
      fixes.push({ safety: 'unsafe', change, rule: tally.rule, field: (field ?? 0) - 1, isFinding: true, findingId });
      this.lateFixes.set(record, fixes);
    }
    if (tally.severity === 'error') this.announce(tally.rule, place, report, { isCurrent: false, isFinding: true });
    if (this.findings.count(tally)) this.list(tally, place, report, change ? 'unsafe' : null);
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
      isOfFile: !facts.isCurrent && (position.record === null || !!report.habit?.isUsual),
      ...facts,
      describe: () => describeAt(report, this.columnNameAt(position)),
    });
  }

  private place(record: RawRecord, span: Span, withExcerpt: boolean): Place {
    const excerpt = this.options.keepsExcerpts && withExcerpt ? excerptOf(record, span) : undefined;
    return { ...this.locator.place(record, span), excerpt };
  }

  private placeToKeep(record: RawRecord, span: Span, withExcerpt: boolean): Place {
    const place = this.place(record, span, withExcerpt);
    if (this.options.known) place.fingerprint = this.options.known.fingerprintOf(record);
    return place;
  }

  private list(tally: Tally, place: Place, report: Report, fix: Safety | null): void {
    this.findings.list(tally, place, this.columnNameAt(place.position), report, fix);
  }

  private columnNameAt({ field }: Position): string | null {
    return columnNameOf(this.table, (field ?? 0) - 1) ?? null;
  }
}
