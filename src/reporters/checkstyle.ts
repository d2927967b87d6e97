import { findingsOrFailure, type Reporter } from './reporter';
import { attributes, XML_DECLARATION } from './xml';

export const checkstyle: Reporter = {
  *end(results) {
    yield `${XML_DECLARATION}<checkstyle version="4.3">\n`;
    for (const { report } of results) {
      yield `  <file${attributes({ name: report.path })}>\n`;
      for (const { line, column, severity, message, help, rule } of findingsOrFailure(report)) {
        yield `    <error${attributes({ line, column, severity, message: `${message} ${help}`, source: `csv-lint.${rule}` })}/>\n`;
      }
      yield '  </file>\n';
    }
    yield '</checkstyle>\n';
  },
};
