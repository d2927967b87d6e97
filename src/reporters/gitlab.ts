import { safeJson } from '../common/visible-text';
import { countedAs } from '../rules/report';
import {
  describeOmitted,
  type FileResult,
  findingsOrFailure,
  OMITTED_FINDINGS,
  onCodeHost,
  type Reporter,
  type ReporterContext,
} from './reporter';

function issuesOf(result: FileResult, { repositoryPath, hash }: ReporterContext): object[] {
  const { report, excerpts } = result;
  const path = repositoryPath(report.path);
  const occurrences = new Map<string, number>();
  return findingsOrFailure(report).map((finding) => {
    const { before = '', marked = '', after = '' } = excerpts.get(finding) ?? {};
    // The fingerprint uses the line's content, not its number, so it stays the same when records are added above.
    const identity = JSON.stringify([path, countedAs(finding), before + marked + after]);
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(identity, occurrence);
    return {
      description: `${finding.message} ${finding.help}`,
      check_name: finding.rule,
      fingerprint: hash(identity + occurrence),
      severity: finding.severity === 'error' ? 'major' : 'minor',
      location: { path, lines: { begin: onCodeHost(finding, result).line } },
    };
  });
}

/** The format has no place for a note, so this is an issue of the lowest severity. */
function omissionsOf({ report }: FileResult, context: ReporterContext): object[] {
  const description = describeOmitted(report, context);
  if (!description) return [];
  const path = context.repositoryPath(report.path);
  const fingerprint = context.hash(JSON.stringify([path, OMITTED_FINDINGS]));
  const location = { path, lines: { begin: 1 } };
  return [{ description, check_name: OMITTED_FINDINGS, fingerprint, severity: 'info', location }];
}

/** GitLab's Code Quality report. */
export const gitlab: Reporter = {
  end: (results, context) => [
    `${safeJson(
      results.flatMap((result) => [...issuesOf(result, context), ...omissionsOf(result, context)]),
      2,
    )}\n`,
  ],
};
