import { describeOmitted, findingsOrFailure, OMITTED_FINDINGS, onCodeHost, type Reporter } from './reporter';
import { attributes, XML_DECLARATION } from './xml';

export const checkstyle: Reporter = {
  *end(results, context) {
    yield `${XML_DECLARATION}<checkstyle version="4.3">\n`;
    for (const result of results) {
      const { report } = result;
      yield `  <file${attributes({ name: report.path })}>\n`;
      for (const finding of findingsOrFailure(report)) {
        const { line, column, severity, message, help, rule } = onCodeHost(finding, result);
        yield `    <error${attributes({ line, column, severity, message: `${message} ${help}`, source: `csv-lint.${rule}` })}/>\n`;
      }
      const message = describeOmitted(report, context);
      if (message)
        yield `    <error${attributes({ line: 1, column: 1, severity: 'info', message, source: `csv-lint.${OMITTED_FINDINGS}` })}/>\n`;
      yield '  </file>\n';
    }
    yield '</checkstyle>\n';
  },
};
