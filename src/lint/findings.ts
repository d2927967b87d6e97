import type { RawRecord, Span } from '../parser/record';
import type { Fault, Rule, Safety, Survey, Wording } from '../rules/rule';
import { excerptOf, Locator } from './locator';
import type { Excerpt, Finding, Position } from './report';
import type { Settings } from './settings';

/** Where a finding is, in a form that outlives the parser's window. */
export interface Place {
  position: Position;
  excerpt?: Excerpt;
}

interface Tally {
  rule: Rule;
  severity: Finding['severity'];
  count: number;
  listed: Finding[];
  /** How many findings have each kind of fix. */
  fixable: Record<Safety, number>;
  /** Whether any fault has each kind of fix, those that only continue a finding included. */
  hasFix: Record<Safety, boolean>;
}

/** A fix's safety once the rest of the file has had its say. */
function limited(safety: Safety | null, { fixer }: Rule, survey: Survey): Safety | null {
  const limit = fixer?.safetyIn ? fixer.safetyIn(survey) : 'safe';
  return safety === null || limit === 'safe' ? safety : limit;
}

function ownSafety({ fixer }: Rule, fault: Fault): Safety | null {
  return fixer?.safetyOf ? fixer.safetyOf(fault) : (fixer?.safety ?? null);
}

/** The safety of a fault's fix. The file's survey must be complete. */
export function safetyOf(rule: Rule, fault: Fault): Safety | null {
  return limited(ownSafety(rule, fault), rule, fault.file.survey);
}

/** Counts every finding, and words and keeps only as many as are listed. */
export class Findings {
  errorCount = 0;
  warningCount = 0;
  readonly excerpts = new Map<Finding, Excerpt>();
  private readonly tallies = new Map<string, Tally>();
  private readonly locator = new Locator();

  constructor(
    private readonly settings: Settings,
    private readonly keepsExcerpts: boolean,
    private readonly onFinding?: (finding: Finding) => void,
  ) {}

  has(ruleName: string): boolean {
    return this.tallies.has(ruleName);
  }

  place(record: RawRecord, span: Span, withExcerpt: boolean = true): Place {
    const excerpt = this.keepsExcerpts && withExcerpt ? excerptOf(record, span) : undefined;
    return { position: this.locator.position(record, span), excerpt };
  }

  /** Returns whether the fault is a finding of its own, and not more of an earlier one. */
  addFault(rule: Rule, fault: Fault): boolean {
    const tally = this.tallyOf(rule);
    const safety = ownSafety(rule, fault);
    if (safety) tally.hasFix[safety] = true;
    if (fault.continues || (rule.once && tally.count > 0)) return false;
    if (safety) tally.fixable[safety]++;
    if (this.count(tally) && rule.describe)
      this.list(tally, this.place(fault.record, fault), rule.describe(fault), safety);
    return true;
  }

  /** For a finding that has no fix, and that its rule does not word. */
  add(rule: Rule, locate: () => Place, describe: () => Wording): void {
    const tally = this.tallyOf(rule);
    if (this.count(tally)) this.list(tally, locate(), describe(), null);
  }

  /** A warning about the run, not the file, whatever its rule's level. */
  addNotice(rule: Rule, wording: Wording): void {
    const tally = this.tallyOf(rule, `${rule.name} notice`, 'warning');
    const position = { line: 1, column: 1, endLine: 1, endColumn: 1, record: null, field: null };
    if (this.count(tally)) this.list(tally, { position }, wording, null);
  }

  counts(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const { rule, count } of this.tallies.values()) counts.set(rule.name, (counts.get(rule.name) ?? 0) + count);
    return counts;
  }

  sorted(survey: Survey): Finding[] {
    const findings = [...this.tallies.values()].flatMap(({ rule, listed }) => {
      for (const finding of listed) finding.fix = limited(finding.fix, rule, survey);
      return listed;
    });
    const rank = ({ severity }: Finding): number => (severity === 'error' ? 0 : 1);
    return findings.sort((a, b) => a.line - b.line || a.column - b.column || rank(a) - rank(b));
  }

  fixable(survey: Survey): Record<Safety, number> {
    const total = { safe: 0, unsafe: 0 };
    for (const { rule, fixable } of this.tallies.values()) {
      for (const own of ['safe', 'unsafe'] as const) {
        const safety = limited(own, rule, survey);
        if (safety) total[safety] += fixable[own];
      }
    }
    return total;
  }

  /** The rules that have a fix to make, of those safeties. */
  rulesWithFixes(survey: Survey, allowed: readonly Safety[]): Rule[] {
    const isAllowed = ({ rule, hasFix }: Tally, own: Safety): boolean =>
      hasFix[own] && allowed.includes(limited(own, rule, survey) as Safety);
    return [...this.tallies.values()]
      .filter((tally) => isAllowed(tally, 'safe') || isAllowed(tally, 'unsafe'))
      .map(({ rule }) => rule);
  }

  private tallyOf(rule: Rule, key: string = rule.name, fixedSeverity?: Finding['severity']): Tally {
    let tally = this.tallies.get(key);
    if (!tally) {
      const severity = fixedSeverity ?? (this.settings.levels.get(rule.name) === 'error' ? 'error' : 'warning');
      tally = {
        rule,
        severity,
        count: 0,
        listed: [],
        fixable: { safe: 0, unsafe: 0 },
        hasFix: { safe: false, unsafe: false },
      };
      this.tallies.set(key, tally);
    }
    return tally;
  }

  /** Returns whether anyone will see this finding. */
  private count(tally: Tally): boolean {
    if (tally.severity === 'error') this.errorCount++;
    else this.warningCount++;
    return ++tally.count <= this.settings.maxFindings || this.onFinding !== undefined;
  }

  private list(tally: Tally, { position, excerpt }: Place, { message, help }: Wording, fix: Safety | null): void {
    const { rule, severity } = tally;
    const finding: Finding = { rule: rule.name, specRule: rule.specRule, severity, message, help, ...position, fix };
    this.onFinding?.(finding);
    if (tally.count > this.settings.maxFindings) return;
    tally.listed.push(finding);
    if (excerpt) this.excerpts.set(finding, excerpt);
  }
}
