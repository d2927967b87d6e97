import type { Claim, Hold } from '../lint/known-findings';
import type { Rule } from '../rules/rule';
import { WHOLE_FILE } from './entries';
import { Matcher } from './matcher';
import { MovedFindings } from './moved-findings';

/** Version 1 has an entry only for the start of a finding, and that entry holds all the reports that continue it. */
export class Version1Matcher extends Matcher {
  /** How the latest finding of each rule was held, and its habit. */
  private readonly latest = new Map<Rule, { hold: Hold | undefined; habit: string | undefined }>();
  private readonly moved = new MovedFindings(this.fingerprints, (rule, key) => this.take(rule, key));

  wantsEveryReport(rule: Rule): boolean {
    return this.latest.get(rule)?.hold === 'entry';
  }

  protected match(claim: Claim): Hold | undefined {
    const { rule, report, continues } = claim;
    const { habit } = report;
    const latest = this.latest.get(rule);
    if (latest?.hold === 'habit' && habit?.name === latest.habit) return 'habit';
    const record = typeof claim.line === 'object' ? claim.line : undefined;
    if (continues) {
      if (!latest?.hold) return undefined;
      this.warnOfJoining(rule.name);
      return 'entry';
    }
    let isHeld = this.take(rule.name, this.lineKey(claim)) || this.take(rule.name, WHOLE_FILE);
    if (record && isHeld) this.moved.noteHeld(rule.name, record);
    else if (record) {
      const holder = this.moved.holderOf(rule.name, record);
      if (holder) this.warnOfJoining(holder);
      isHeld = holder !== undefined;
    }
    const hold = !isHeld ? undefined : habit?.isUsual ? 'habit' : 'entry';
    this.latest.set(rule, { hold, habit: habit?.name });
    return hold;
  }

  private warnOfJoining(rule: string): void {
    this.warnings.add(
      `has entries of version 1, under which a new line can join a known ${rule} and pass. Write the baseline again.`,
    );
  }
}
