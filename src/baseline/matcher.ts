import type { Claim, Hold, KnownFindings } from '../lint/known-findings';
import type { RawRecord } from '../parser/record';
import type { Rule } from '../rules/rule';
import { countIn, type Entries, HABIT_PREFIX, setCount, type StoredEntries, WHOLE_FILE } from './entries';
import { type Fingerprints, keyOf } from './fingerprints';

/** The findings that a baseline holds for one file. While it is being written, that is all of them. */
export type Expected = StoredEntries | 'all';

/** Decides which of one file's reports a baseline holds. Each version of the format has a subclass. */
export abstract class Matcher implements KnownFindings {
  /** The entries that were matched. */
  readonly found: Entries = new Map();
  /** What the user must be told, because new faults could pass. Each completes a sentence about the file. */
  readonly warnings = new Set<string>();

  constructor(
    protected readonly expected: Entries | 'all',
    protected readonly fingerprints: Fingerprints,
  ) {}

  fingerprintOf(record: RawRecord): number {
    return this.fingerprints.ofLine(record);
  }

  claim(claim: Claim): Hold | undefined {
    const { name, leavesUnread } = claim.rule;
    // The user would not learn that the rest of the file goes unchecked.
    if (leavesUnread === 'rest') return undefined;
    const hold = this.match(claim);
    if (hold && leavesUnread === 'table')
      this.warnings.add(
        `is not read as a table, because of its known ${name}. New faults in it pass until that is corrected.`,
      );
    return hold;
  }

  abstract wantsEveryReport(rule: Rule): boolean;

  protected abstract match(claim: Claim): Hold | undefined;

  /** The key of the reported line. */
  protected lineKey({ line }: Claim): string {
    return line === undefined ? WHOLE_FILE : keyOf(typeof line === 'number' ? line : this.fingerprintOf(line));
  }

  /** Uses up one count of an entry. Returns false if none is left. */
  protected take(rule: string, key: string): boolean {
    const count = countIn(this.found, rule, key);
    if (this.expected !== 'all' && count >= countIn(this.expected, rule, key)) return false;
    setCount(this.found, rule, key, count + 1);
    return true;
  }
}

/** Each report has an entry, even if it only continues a finding, so that neither order nor neighbours matter. */
export class Version2Matcher extends Matcher {
  /** The rules for which the file's usual habit is known. */
  private readonly rulesOfHabits = new Set<Rule>();

  /** Fields after the last column do not count, so that a fix which removes them brings no known finding back. */
  override fingerprintOf(record: RawRecord): number {
    const { valueCount, fieldCount, end } = record;
    return this.fingerprints.ofLine(record, valueCount < fieldCount ? record.fieldEnd(valueCount - 1) : end);
  }

  wantsEveryReport(rule: Rule): boolean {
    return !this.rulesOfHabits.has(rule);
  }

  protected match(claim: Claim): Hold | undefined {
    const { rule, report } = claim;
    const { habit } = report;
    // The neighbours of a line decide whether it gets a rule or the rule's parent, so they share their entries.
    const name = rule.parent ?? rule.name;
    // A known habit holds even if it is no longer usual, as after a good record was added.
    if (habit && (habit.isUsual || this.expected !== 'all')) {
      const key = HABIT_PREFIX + habit.name;
      if (countIn(this.found, name, key) > 0 || this.take(name, key)) {
        if (habit.isUsual) this.rulesOfHabits.add(rule);
        return 'habit';
      }
    }
    const key = this.entryKey(claim);
    if (rule.scope === 'file' && claim.continues) return countIn(this.found, name, key) > 0 ? 'entry' : undefined;
    return this.take(name, key) ? 'entry' : undefined;
  }

  private entryKey(claim: Claim): string {
    const { rule, report, line } = claim;
    if (report.subject !== undefined) return keyOf(this.fingerprints.ofText(report.subject));
    if (rule.scope === 'file') return WHOLE_FILE;
    // A habit is about how the line is written, so all of its text counts.
    return report.habit && typeof line === 'object' ? keyOf(this.fingerprints.ofLine(line)) : this.lineKey(claim);
  }
}
