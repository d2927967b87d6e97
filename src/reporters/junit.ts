import {
  describeOmitted,
  type FileReport,
  OMITTED_FINDINGS,
  type Reporter,
  type ReporterContext,
  ruleLabel,
  totalOf,
} from './reporter';
import { attributes, escapeXml, XML_DECLARATION } from './xml';

type Counts = Record<'tests' | 'failures' | 'errors' | 'skipped', number>;

function countsOf(report: FileReport, context: ReporterContext): Counts {
  const { findings, failure } = report;
  const failures = findings.filter(({ severity }) => severity === 'error').length;
  const skipped = describeOmitted(report, context) ? 1 : 0;
  return { tests: Math.max(1, findings.length) + skipped, failures, errors: failure === undefined ? 0 : 1, skipped };
}

function* formatSuite(report: FileReport, context: ReporterContext): Generator<string> {
  const { path, findings, failure } = report;
  const testCase = (name: string, body: string): string =>
    `    <testcase${attributes({ classname: path, name, file: path })}>${body}</testcase>\n`;
  yield `  <testsuite${attributes({ name: path, ...countsOf(report, context) })}>\n`;
  // Jenkins rejects a report with no case, so a clean file is a passing one.
  if (findings.length === 0)
    yield testCase(
      'csv-lint',
      failure === undefined ? '' : `<error${attributes({ message: failure })}>${escapeXml(failure)}</error>`,
    );
  const names = new Map<string, number>();
  for (const finding of findings) {
    // GitLab keeps one case of each name.
    const place = `${finding.rule} at ${finding.line}:${finding.column}`;
    const use = (names.get(place) ?? 0) + 1;
    names.set(place, use);
    const text = escapeXml(
      `At ${path}:${finding.line}:${finding.column}: ${finding.message} ${finding.help} [${ruleLabel(finding)}]`,
    );
    const failed = `<failure${attributes({ message: finding.message, type: finding.rule })}>${text}</failure>`;
    yield testCase(
      use > 1 ? `${place} (${use})` : place,
      finding.severity === 'error' ? failed : `<system-out>Warning. ${text}</system-out>`,
    );
  }
  const omitted = describeOmitted(report, context);
  if (omitted)
    yield testCase(OMITTED_FINDINGS, `<skipped${attributes({ message: omitted })}>${escapeXml(omitted)}</skipped>`);
  yield '  </testsuite>\n';
}

/** An error is a failing case, and a warning a passing one with output. */
export const junit: Reporter = {
  *end(results, context) {
    const total = (key: keyof Counts): number => totalOf(results, ({ report }) => countsOf(report, context)[key]);
    yield `${XML_DECLARATION}<testsuites${attributes({ name: 'csv-lint', tests: total('tests'), failures: total('failures'), errors: total('errors'), skipped: total('skipped') })}>\n`;
    for (const { report } of results) yield* formatSuite(report, context);
    yield '</testsuites>\n';
  },
};
