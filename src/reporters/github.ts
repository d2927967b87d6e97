import { visible } from '../common/visible-text';
import { describeOmitted, findingsOrFailure, OMITTED_FINDINGS, onCodeHost, type Reporter, ruleLabel } from './reporter';

/** The runner decodes these. Line breaks are gone from a message already, but a path keeps them, encoded. */
const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => visible(text.replace(/[%\r\n:,]/g, encodeURIComponent));

/** Workflow commands, which GitHub shows as annotations. */
export const github: Reporter = {
  *file(result, context) {
    const { report } = result;
    const file = context.repositoryPath(report.path);
    for (const finding of findingsOrFailure(report)) {
      const { line, endLine, column, endColumn, severity } = onCodeHost(finding, result);
      // GitHub takes columns only within one line.
      const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : '';
      // The log shows the message alone, so it repeats the place.
      const message = visible(`${file}:${line}:${column}: ${finding.message} ${finding.help} [${ruleLabel(finding)}]`);
      yield `::${severity} file=${escapeProperty(file)},line=${line},endLine=${endLine}${columns},title=${finding.rule}::${escapeData(message)}\n`;
    }
    const omitted = describeOmitted(report, context);
    if (omitted)
      yield `::notice file=${escapeProperty(file)},title=${OMITTED_FINDINGS}::${escapeData(visible(`${file}: ${omitted}`))}\n`;
  },
};
