import { safeJson, visible } from '../common/visible-text';
import type { Finding } from '../lint/report';
import type { Rule } from '../rules/rule';
import { type FileResult, findingCount, onCodeHost, type Reporter, type ReporterContext, totalOf } from './reporter';

/** GitHub keeps at most this many results of a run. */
const MAX_RESULTS = 5000;

/** In a SARIF message, braces are placeholders and `[text](target)` is a link. */
const literal = (text: string): string => text.replace(/[{}]/g, '$&$&').replace(/\](?=\()/g, '] ');

function describeRule({ name, summary, details, specRule, severity }: Rule): object {
  const text = literal(`${summary} ${details}`.trim());
  return {
    id: name,
    shortDescription: { text: literal(summary) },
    fullDescription: { text },
    help: { text },
    defaultConfiguration: { enabled: severity !== 'off', level: severity === 'error' ? 'error' : 'warning' },
    properties: { specRule },
  };
}

function describeResult(uri: string, finding: Finding, rules: readonly Rule[]): object {
  const { rule, line, column, endLine, endColumn, record, field } = finding;
  return {
    ruleId: rule,
    ruleIndex: rules.findIndex(({ name }) => name === rule),
    level: finding.severity,
    message: { text: literal(`${finding.message} ${finding.help}`) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri },
          region: { startLine: line, startColumn: column, endLine, endColumn },
        },
      },
    ],
    properties: { record, field },
  };
}

function describeRun(results: readonly FileResult[], context: ReporterContext): object {
  const uriOf = (path: string): string => context.repositoryPath(path).split('/').map(encodeURIComponent).join('/');
  const all = results.flatMap((result) =>
    result.report.findings.map((finding) => ({ path: result.report.path, finding: onCodeHost(finding, result) })),
  );
  const errorsFirst = ['error', 'warning'].flatMap((severity) =>
    all.filter(({ finding }) => finding.severity === severity),
  );
  const kept = all.length > MAX_RESULTS ? errorsFirst.slice(0, MAX_RESULTS) : all;
  const failures = results.filter(({ report }) => report.failure !== undefined);
  const notifications = failures.map(({ report }) => ({
    level: 'error',
    message: { text: literal(visible(`${report.path}: ${report.failure}`)) },
  }));
  const total = totalOf(results, ({ report }) => findingCount(report, context));
  if (kept.length < total) {
    const reason =
      kept.length < MAX_RESULTS
        ? `--max-findings 0 lists up to ${MAX_RESULTS}.`
        : `A report holds at most ${MAX_RESULTS}, errors first.`;
    const omitted = total - kept.length;
    const text = `${omitted} of ${total} findings ${omitted === 1 ? 'is' : 'are'} not listed. ${reason}`;
    notifications.push({ level: 'warning', message: { text } });
  }
  return {
    tool: { driver: { name: 'csv-lint', version: context.version, rules: context.rules.map(describeRule) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    columnKind: 'unicodeCodePoints',
    newlineSequences: ['\r\n', '\n'],
    results: kept.map(({ path, finding }) => describeResult(uriOf(path), finding, context.rules)),
  };
}

export const sarif: Reporter = {
  *end(results, context) {
    const log = {
      $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
      version: '2.1.0',
      runs: [describeRun(results, context)],
    };
    yield `${safeJson(log, 2)}\n`;
  },
};
