import { safeJson } from '../common/visible-text';
import { type Reporter, totalOf } from './reporter';

/** An object's JSON, left open for one more member. */
const unclosedJson = (members: object): string => `${safeJson(members).slice(0, -1)},`;

/** Each file and each finding starts a line, which is easy to read and to diff. */
export const json: Reporter = {
  *end(results) {
    const valid = results.every(({ report }) => report.valid);
    const errorCount = totalOf(results, ({ report }) => report.errorCount);
    const warningCount = totalOf(results, ({ report }) => report.warningCount);
    yield `${unclosedJson({ version: 1, valid, errorCount, warningCount })}"files":[`;
    for (const [fileIndex, { report, fixedCount }] of results.entries()) {
      const { path, findings, ...rest } = report;
      yield `${fileIndex > 0 ? ',' : ''}\n  ${unclosedJson({ path, ...rest, fixedCount })}"findings":[`;
      for (const [index, finding] of findings.entries()) yield `${index > 0 ? ',' : ''}\n    ${safeJson(finding)}`;
      yield findings.length > 0 ? '\n  ]}' : ']}';
    }
    yield '\n]}\n';
  },
};
