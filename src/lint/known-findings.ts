import type { RawRecord } from '../parser/record';
import type { Report } from '../rules/report';
import type { Rule } from '../rules/rule';

/** A report that a baseline may hold. */
export interface Claim {
  rule: Rule;
  report: Report;
  /** The line that it is about, or the fingerprint of that line. A report about the whole file has none. */
  line: RawRecord | number | undefined;
  /** Without a baseline, it would be part of the rule's previous finding. */
  continues: boolean;
}

/** How a baseline holds a report. An `entry` covers one report. A `habit` covers all records that are written in one way. */
export type Hold = 'entry' | 'habit';

/** The findings that a baseline holds. They are neither counted nor listed. */
export interface KnownFindings {
  /** A number that depends only on the line's text. */
  fingerprintOf(record: RawRecord): number;
  /** How the baseline holds this report, if it does. Each call uses up a count. */
  claim(claim: Claim): Hold | undefined;
  /** Whether it must be asked about this rule's further reports, even if they would not be listed. */
  wantsEveryReport(rule: Rule): boolean;
}
