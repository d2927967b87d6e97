import { visibleLine } from '../common/visible-text';
import type { Reporter } from './reporter';

export const compact: Reporter = {
  *file({ report: { path, findings } }) {
    for (const { line, column, severity, message, rule } of findings) {
      yield `${visibleLine(`${path}:${line}:${column}: ${severity}: ${message} [${rule}]`)}\n`;
    }
  },
};
