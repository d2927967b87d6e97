import { mergeInto } from '../baseline/entries';
import type { Finding } from '../lint/report';
import type { FileResult } from '../reporters/reporter';
import { countedAs } from '../rules/report';

const keyOf = ({ rule, line, column, message }: Finding): string => [rule, line, column, message].join('\n');

/**
 * Adds what a second check of the same file found to the first result, without the findings that both have. With
 * `isDryRun`, the first result is that of the fixed text, so the findings that it fixed are not new either.
 */
export function mergeResults(first: FileResult, second: FileResult, isDryRun: boolean): FileResult {
  if (first.report.failure !== undefined) return first;
  if (second.report.failure !== undefined) return second;
  const seen = new Set([...first.report.findings, ...((isDryRun && first.original?.findings) || [])].map(keyOf));
  const report = { ...first.report, findings: [...first.report.findings] };
  const merged = {
    ...first,
    report,
    counts: new Map(first.counts),
    excerpts: new Map([...first.excerpts, ...second.excerpts]),
    hostLines: new Map([...(first.hostLines ?? []), ...(second.hostLines ?? [])]),
  };
  for (const [rule, count] of second.counts) {
    const listed = second.report.findings.filter((finding) => countedAs(finding) === rule);
    const added = listed.filter((finding) => !seen.has(keyOf(finding)));
    // Findings that are not listed cannot be compared. If all the listed ones are known, only a larger count is new.
    const unlisted = added.length > 0 ? count - listed.length : Math.max(0, count - (first.counts.get(rule) ?? count));
    if (added.length + unlisted === 0) continue;
    const errors =
      added.filter(({ severity }) => severity === 'error').length +
      (listed.at(-1)?.severity === 'error' ? unlisted : 0);
    report.findings = report.findings.concat(added);
    report.errorCount += errors;
    report.warningCount += added.length + unlisted - errors;
    report.omittedCount += unlisted;
    merged.counts.set(rule, (first.counts.get(rule) ?? 0) + added.length + unlisted);
  }
  report.valid = report.errorCount === 0;
  report.findings.sort((a, b) => a.line - b.line || a.column - b.column);
  if (merged.known && second.known) {
    mergeInto(merged.known.entries, second.known.entries);
    merged.known.warnings.push(...second.known.warnings);
  }
  return merged;
}
