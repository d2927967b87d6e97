import { type FileReport, type Reporter, ruleLabel, totalOf } from './reporter';
import { attributes, escapeXml, XML_DECLARATION } from './xml';

function countsOf({ findings, failure }: FileReport): { tests: number; failures: number; errors: number } {
  const failures = findings.filter(({ severity }) => severity === 'error').length;
  return { tests: Math.max(1, findings.length), failures, errors: failure === undefined ? 0 : 1 };
}

function* formatSuite(report: FileReport): Generator<string> {
  const { path, findings, failure } = report;
  const testCase = (name: string, body: string): string =>
    `    <testcase${attributes({ classname: path, name, file: path })}>${body}</testcase>\n`;
  yield `  <testsuite${attributes({ name: path, ...countsOf(report) })}>\n`;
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
  yield '  </testsuite>\n';
}

/** An error is a failing case, and a warning a passing one with output. */
export const junit: Reporter = {
  *end(results) {
    const total = (key: 'tests' | 'failures' | 'errors'): number =>
      totalOf(results, ({ report }) => countsOf(report)[key]);
    yield `${XML_DECLARATION}<testsuites${attributes({ name: 'csv-lint', tests: total('tests'), failures: total('failures'), errors: total('errors') })}>\n`;
    for (const { report } of results) yield* formatSuite(report);
    yield '</testsuites>\n';
  },
};
