import { type Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver/node';
import { visible } from '../common/visible-text';
import { counted } from '../common/wording';
import type { Finding, LintReport, Outcome } from '../lint/report';
import { countedAs } from '../rules/report';
import type { Checked } from './open-document';

const SOURCE = 'csv-lint';

export function diagnosticOf({ rule, severity, message, help }: Finding, range: Range): Diagnostic {
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    code: rule,
    message: help ? `${message}\n${help}` : message,
  };
}

/** An editor has no end of the report, so each finding about a program shows the whole call. */
function withCall(finding: Finding, { loadWith }: LintReport): Finding {
  const call = finding.reader && loadWith?.[finding.reader];
  return call ? { ...finding, help: `${finding.help}\n${call.split('\n').map(visible).join('\n')}` } : finding;
}

export function describeFailure(failure: string): string {
  return `${visible(failure)} Until that is corrected, the file is checked without a config, schema or baseline, and no fixes are offered.`;
}

/** For each rule that has more findings than it lists, a note at the last one that is listed. */
function omissionsOf(listed: Diagnostic[], { report, counts }: Outcome): Diagnostic[] {
  return [...counts].flatMap(([rule, count]) => {
    const own = listed.filter((_, index) => countedAs(report.findings[index]) === rule);
    if (own.length === 0 || own.length === count) return [];
    const message = `Not shown: ${counted(count - own.length, 'more finding')} of ${visible(rule)}. To see more, raise maxFindings in the config.`;
    return { range: own[own.length - 1].range, severity: DiagnosticSeverity.Information, source: SOURCE, message };
  });
}

export function diagnosticsOf({ text, setup, review }: Checked): Diagnostic[] {
  if (setup.isIgnored) return [];
  const { report } = review.outcome;
  const listed = text
    .bytesOf(report.findings)
    .map((at, index) => diagnosticOf(withCall(report.findings[index], report), text.rangeOf(at)));
  const diagnostics = [...listed, ...omissionsOf(listed, review.outcome)];
  if (setup.failure === undefined) return diagnostics;
  const message = describeFailure(setup.failure);
  return [
    { range: Range.create(0, 0, 0, 0), severity: DiagnosticSeverity.Error, source: SOURCE, message },
    ...diagnostics,
  ];
}
