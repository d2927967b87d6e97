import { sharedEnds } from '../../common/search';
import type { FindingFix } from '../../edit/finding-fixes';
import { Review } from '../../edit/review';
import type { Applied } from '../../fix/in-memory';
import type { Finding, LintReport } from '../../lint/report';
import { resolveSettings } from '../../lint/settings';
import { PAGE_TERMS } from '../../options/terms';
import { describeDialect } from '../../reporters/summary';
import type { Safety } from '../../rules/report';
import { Refusal, type Version } from '../version';
import { blobOf, BlobWriter, bytesOf } from './blobs';
import { type FixPreview, previewOf } from './fix-preview';

/** For each rule. Later findings are counted, and a fix for the whole group covers them. */
const MOST_LISTED = 20_000;
const PREVIEWED_ROWS = 2;

/** All findings of one rule, listed or not. */
export interface RuleCount {
  rule: string;
  summary: string;
  count: number;
  fixable: Record<Safety, number>;
  /** Its fix changes the file as a whole, and not only the row of a finding. */
  fixesWholeFile: boolean;
}

export interface CheckResult {
  report: LintReport;
  rules: RuleCount[];
  /** The dialect in words. */
  format: string;
}

/** Findings by their indexes in the report, one reading of a finding, the findings of one rule, or every safe fix. */
export type FixChoice = number[] | { index: number; reading: number } | GroupChoice;
export type GroupChoice = { rule: string; withGuesses: boolean } | 'safe';

export interface FixedVersion {
  version: Version;
  fixedCount: number;
  /** For the fix of one finding: how many rows it changes. Absent if it changes the file as a whole. */
  rowCount?: number;
  withheld?: string;
}

/** The new bytes as a Blob that shares its unchanged start and end with the old one. */
async function sharing(old: Blob, oldBytes: Uint8Array, bytes: Uint8Array): Promise<Blob> {
  const [start, end] = sharedEnds(oldBytes, bytes);
  const changed = await BlobWriter.copy(bytes.subarray(start, bytes.length - end));
  return blobOf(old.slice(0, start), changed, old.slice(old.size - end));
}

/** The findings of one version, and their fixes. */
export class CheckedVersion {
  private readonly review: Review;
  private fixes: Map<Finding, FindingFix> | undefined;

  private constructor(
    private readonly version: Version,
    private readonly bytes: Uint8Array,
  ) {
    this.review = new Review(
      { bytes, isText: false },
      { ...resolveSettings({ ...version.options, maxFindings: MOST_LISTED }), terms: PAGE_TERMS },
    );
  }

  static async of(version: Version): Promise<CheckedVersion> {
    return new CheckedVersion(version, await bytesOf(version.content, 0, version.content.size));
  }

  get result(): CheckResult {
    const { report, counts, isEncodingGuessed } = this.review.outcome;
    const rules = this.review.settings.rules.flatMap(({ name, summary }) => {
      const count = counts.get(name);
      if (!count) return [];
      return {
        rule: name,
        summary,
        count,
        fixable: this.review.fixableBy(name),
        fixesWholeFile: this.review.fixesWholeFile(name),
      };
    });
    return { report, rules, format: describeDialect(report.dialect, isEncodingGuessed) };
  }

  previews(indexes: number[]): (FixPreview | undefined)[] {
    const { findings } = this.review.outcome.report;
    // One pass serves every finding, so that turning a page of the list needs no other.
    const fixes = (this.fixes ??= this.review.fixesOf(findings, PREVIEWED_ROWS));
    return indexes.map((index) => fixes.get(findings[index])).map((fix) => fix && previewOf(fix));
  }

  /** For each of these findings, its readings if it has any. */
  readings(indexes: number[]): FixPreview[][] {
    const findings = indexes.map((index) => this.review.outcome.report.findings[index]);
    const readings = this.review.readingsOf(findings);
    return findings.map((finding) => readings.get(finding)?.map(previewOf) ?? []);
  }

  async fix(choice: FixChoice): Promise<FixedVersion> {
    const { bytes, hasChanged, fixedCount, withheld } = this.apply(choice);
    if (!hasChanged) throw new Refusal(withheld ?? 'Nothing was changed, because no fix fits here. Edit it by hand.');
    const content = await sharing(this.version.content, this.bytes, bytes);
    const rowCount = Array.isArray(choice) && choice.length === 1 ? this.rowsChangedBy(choice[0]) : undefined;
    return { version: { ...this.version, content }, fixedCount, rowCount, withheld };
  }

  private rowsChangedBy(index: number): number | undefined {
    const { rule } = this.review.outcome.report.findings[index];
    return this.review.fixesWholeFile(rule) ? undefined : this.previews([index])[0]?.rowCount;
  }

  private apply(choice: FixChoice): Applied {
    const { review } = this;
    if (choice === 'safe') return review.fixAll(false);
    if ('reading' in choice) return review.fixFindings([review.outcome.report.findings[choice.index]], choice.reading);
    if ('rule' in choice) return review.fixAll(choice.withGuesses, choice.rule);
    return review.fixFindings(choice.map((index) => review.outcome.report.findings[index]));
  }
}
