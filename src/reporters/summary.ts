import { visible } from '../common/visible-text';
import { counted, delimiterName, encodingName, lineEndingName } from '../common/wording';
import type { Dialect, Outcome, ShownLine } from '../lint/report';

export function describeDialect(
  { delimiter, quote, encoding, bom, lineEnding, header }: Dialect,
  isEncodingGuessed: boolean,
): string {
  const parts = [
    delimiterName(delimiter),
    ...(quote === '"' ? [] : [quote === null ? 'no quotes' : `quoted with ${quote}`]),
    `${encodingName(encoding)}${isEncodingGuessed ? ' by a guess' : ''}${bom ? ' with BOM' : ''}`,
    lineEndingName(lineEnding),
    ...(header ? [] : ['no header']),
  ];
  return visible(parts.join(', '));
}

/** `1,204 records of 3 fields (comma, UTF-8, CRLF)` */
export function describeReading({ report, isNotCsv, isEncodingGuessed, isGzip }: Outcome): string {
  const compression = isGzip ? ' (gzip)' : '';
  if (isNotCsv) return `not read as CSV${compression}`;
  if (report.recordCount === 0) return `no records${compression}`;
  const { above = 0, below = 0 } = report.skipped ?? {};
  const skipped =
    above + below > 0 ? `, after skipping ${counted(above, 'line')} above the table and ${below} below` : '';
  const format = `${describeDialect(report.dialect, isEncodingGuessed)}${isGzip ? ', gzip' : ''}`;
  return `${counted(report.recordCount, 'record')} of ${counted(report.fieldCount, 'field')} (${format})${skipped}`;
}

/** Lines of a file with their numbers, as a finding's excerpt shows them. */
export function describeLines(lines: readonly ShownLine[]): string[] {
  const width = `${lines.at(-1)?.line}`.length;
  return lines.map(({ line, text }) => `  ${`${line}`.padStart(width)} | ${visible(text)}`);
}

export function describeCounts(errorCount: number, warningCount: number): string {
  return `${counted(errorCount, 'error')}, ${counted(warningCount, 'warning')}`;
}
