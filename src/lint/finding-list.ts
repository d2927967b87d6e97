import { type Terms, wordAdvice } from '../common/advice';
import { quoted } from '../common/visible-text';
import type { Report, Safety, WholeFileChange } from '../rules/report';
import type { Rule } from '../rules/rule';
import type { Place } from './locator';
import type { Excerpt, Finding, Fixable, HostLines } from './report';

/** Tells a rule's findings apart, and is the same in each pass over the same bytes. */
export type FindingId = number | string;

/** What one rule has found in one file. */
export interface Tally {
  rule: Rule;
  severity: Finding['severity'];
  count: number;
  /** The rule has reported something. This includes findings that a baseline holds, which `count` leaves out. */
  hasReported: boolean;
  /** A baseline holds the latest finding, with all the reports that have continued it so far. */
  isLatestKnown: boolean;
  listed: Finding[];
  /** The id of each listed finding, and of the latest one. */
  listedIds: FindingId[];
  latestId: FindingId;
  /** How many findings have each kind of fix. */
  fixable: Record<Safety, number>;
  /** Whether any report has each kind of fix. This includes reports that only continue a finding. */
  hasFix: Record<Safety, boolean>;
  hasUnknownFixes?: boolean;
  /** It has reported on the file as a whole, and not at a line. */
  hasFileReport?: boolean;
  /** Its first listed finding whose report `affectsTable`. */
  tableFinding?: Finding;
  wholeFileChange?: WholeFileChange;
  /** One of its fixes is about the whole table, so none of them can be made alone. */
  hasTableFix?: boolean;
  /** The rule lowers this to `unsafe` or to null if the rest of the file makes all of its fixes doubtful. */
  limit: Safety | null;
  limitReason?: string;
}

export function limited(safety: Safety | null, limit: Safety | null): Safety | null {
  return safety === null || limit === 'safe' ? safety : limit;
}

/** The words of a finding, in the terms of the front end that shows it. */
export type FindingText = Pick<Finding, 'message' | 'help' | 'remedy' | 'reader' | 'constraint' | 'schemaField'>;

/** Counts every finding. It makes a message and keeps the finding only if the report will list it. */
export class FindingList {
  errorCount = 0;
  warningCount = 0;
  readonly excerpts = new Map<Finding, Excerpt>();
  readonly hostLines = new Map<Finding, HostLines>();
  /** In the order of their first use, which decides between findings at the same place. */
  readonly tallies: Tally[] = [];

  constructor(
    private readonly settings: { maxFindings: number; terms: Terms },
    private readonly onFinding?: (finding: Finding) => void,
  ) {}

  startTally(rule: Rule, severity: Finding['severity']): Tally {
    const tally: Tally = {
      rule,
      severity,
      count: 0,
      hasReported: false,
      isLatestKnown: false,
      listed: [],
      listedIds: [],
      latestId: 0,
      fixable: { safe: 0, unsafe: 0 },
      hasFix: { safe: false, unsafe: false },
      limit: 'safe',
    };
    this.tallies.push(tally);
    return tally;
  }

  /** Counts one finding. Returns whether anyone will see it, in which case `list` must follow. */
  count(tally: Tally): boolean {
    if (tally.severity === 'error') this.errorCount++;
    else this.warningCount++;
    return this.wouldList(tally.count++);
  }

  /** Whether anyone will see a rule's next finding, after `count` others. */
  wouldList(count: number): boolean {
    return count < this.settings.maxFindings || this.onFinding !== undefined;
  }

  describe(report: Report, columnName: string | null): FindingText {
    const description = report.describe(columnName === null ? '' : ` in column ${quoted(columnName)}`);
    return { ...description, help: wordAdvice(description.help, this.settings.terms) };
  }

  list(
    tally: Tally,
    { position, value, excerpt, hostLines }: Place,
    columnName: string | null,
    report: Report,
    fix: Safety | null,
    readings?: string[],
  ): void {
    const { rule, severity } = tally;
    const { message, help, remedy, reader, constraint, schemaField } = this.describe(report, columnName);
    const finding: Finding = {
      rule: rule.name,
      ...rule.reportsAs,
      specRule: rule.specRule,
      severity,
      message,
      help,
      ...position,
      columnName,
      fix,
    };
    if (value !== undefined) finding.value = value;
    if (constraint) finding.constraint = constraint;
    if (schemaField !== undefined) finding.schemaField = schemaField;
    if (remedy) finding.remedy = remedy;
    if (reader) finding.reader = reader;
    if (readings) finding.readings = readings;
    this.onFinding?.(finding);
    if (tally.count > this.settings.maxFindings) return;
    if (report.affectsTable) tally.tableFinding ??= finding;
    tally.listed.push(finding);
    tally.listedIds.push(tally.latestId);
    if (excerpt) this.excerpts.set(finding, excerpt);
    if (hostLines) this.hostLines.set(finding, hostLines);
  }

  counts(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const { rule, count } of this.tallies)
      if (count > 0) counts.set(rule.name, (counts.get(rule.name) ?? 0) + count);
    return counts;
  }

  /** Call it at the end, when the limits on fixes are known. */
  sorted(): Finding[] {
    const findings = this.tallies.flatMap(({ limit, listed }) => {
      for (const finding of listed) finding.fix = limited(finding.fix, limit);
      return listed;
    });
    const rank = ({ severity }: Finding): number => (severity === 'error' ? 0 : 1);
    return findings.sort((a, b) => a.line - b.line || a.column - b.column || rank(a) - rank(b));
  }

  fixable(): Fixable {
    const total = { safe: 0, unsafe: 0, byRule: new Map<string, Record<Safety, number>>() };
    for (const { rule, fixable, limit } of this.tallies) {
      const ofRule = total.byRule.get(rule.name) ?? { safe: 0, unsafe: 0 };
      total.byRule.set(rule.name, ofRule);
      for (const own of ['safe', 'unsafe'] as const) {
        const safety = limited(own, limit);
        if (safety) for (const counts of [total, ofRule]) counts[safety] += fixable[own];
      }
    }
    return total;
  }
}
