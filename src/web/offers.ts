import { safeJson } from '../common/visible-text';
import { counted, encodingName, listed, withSeparators } from '../common/wording';
import type { LintReport } from '../lint/report';
import type { LintOptions } from '../options/table';
import type { InferredSchema } from '../schema/inferred-schema';
import { reportFile } from './report-file';
import type { PlacedResult } from './session';
import type { Version } from './version';
import { changesReading } from './wording/options';
import type { Exported } from './worker/downloads';

/** A download, with what is true of it. Whether it is valid comes from reading the bytes that are offered. */
export interface Offer {
  /** Absent if there is nothing to download. */
  content?: Blob;
  tone?: 'success' | 'warning' | 'error';
  verdict: string;
  details?: string[];
}

/** What a check found, with the first of the worst findings as an example. */
function validity({
  valid,
  errorCount,
  warningCount,
  recordCount,
  findings,
}: LintReport): Required<Omit<Offer, 'content'>> {
  const first = findings.find(({ severity }) => severity === 'error') ?? findings.at(0);
  if (valid && recordCount === 0) return { tone: 'warning', verdict: 'It has no rows.', details: [] };
  if (!first) return { tone: 'success', verdict: 'It is valid CSV.', details: [] };
  const where = `${(errorCount || warningCount) === 1 ? 'On' : 'The first is on'} line ${withSeparators(first.line)}`;
  return {
    tone: first.severity,
    verdict: valid
      ? `It is valid CSV, with ${counted(warningCount, 'warning')}.`
      : `It has ${counted(errorCount, 'error')}.`,
    details: [`${where}: ${first.message}`],
  };
}

function skipsLines({ skipLines, skipFooter, findTable, skipBlankLines, comment, skipPattern }: LintOptions): boolean {
  return Boolean(skipLines || skipFooter || findTable || skipBlankLines || comment || skipPattern);
}

export function fixedFileOffer({ content, options }: Version, received: LintReport): Offer {
  const { tone, verdict, details } = validity(received);
  if (skipsLines(options))
    details.push('Lines that your settings skip are still in it. Delete them, or take the clean export.');
  else if (changesReading(options))
    details.push('It was checked without your settings, which are not part of the file.');
  const { encoding } = received.dialect;
  if (encoding !== 'utf-8')
    details.push(`It is not UTF-8. The table shows it as ${encodingName(options.encoding ?? encoding)}.`);
  return { content, tone, verdict, details };
}

export function tableOffer(exported: Exported): Offer {
  const { table, received, exportedCount, rejectedCount, skippedCount, removedCount, fixedCount } = exported;
  if (table.size === 0) return { verdict: 'There is no table to write.' };
  const { tone, verdict, details } = validity(received);
  const leftOut = [
    ...(rejectedCount > 0 ? [`the ${counted(rejectedCount, 'row')} of the rejects`] : []),
    ...(skippedCount > 0 ? [counted(skippedCount, 'skipped line')] : []),
    ...(removedCount > 0 ? [`${counted(removedCount, 'row')} that a safe fix removed`] : []),
  ];
  if (leftOut.length > 0) details.push(`It leaves out ${listed(leftOut, 'and')}.`);
  if (fixedCount > 0)
    details.push(
      `It includes ${counted(fixedCount, 'safe fix', 'safe fixes')} that the table on this page does not show.`,
    );
  return {
    content: table,
    tone: tone === 'success' && rejectedCount > 0 ? 'warning' : tone,
    verdict: `${counted(exportedCount, 'row')} of data${rejectedCount > 0 ? `, with ${withSeparators(rejectedCount)} left out` : ''}. ${verdict}`,
    details,
  };
}

export function rejectsOffer({ rejects, rejectedCount }: Exported): Offer {
  return rejectedCount > 0
    ? { content: rejects, verdict: `${counted(rejectedCount, 'row')}.` }
    : { verdict: 'No row is rejected.' };
}

export function reportOffer({ findings, report }: PlacedResult): Offer {
  if (findings.length === 0) return { verdict: 'There are no findings.' };
  const details =
    report.omittedCount > 0 ? [`It leaves out ${withSeparators(report.omittedCount)} more of the same kinds.`] : [];
  return { content: reportFile(findings), verdict: `${counted(findings.length, 'finding')}.`, details };
}

export function schemaOffer(schema: InferredSchema, hasHeader: boolean): Offer {
  const types = schema.fields.map(({ type }) => type);
  if (types.length === 0) return { verdict: 'There are no columns to describe.' };
  const counts = [...new Set(types)].map(
    (type) => `${withSeparators(types.filter((each) => each === type).length)} ${type}`,
  );
  return {
    content: new Blob([`${safeJson(schema, 2)}\n`]),
    verdict: `${counted(types.length, 'column')}: ${counts.join(', ')}.`,
    details: hasHeader
      ? []
      : ['The file has no header, so the columns are numbered. Use it with the setting “Header” at No.'],
  };
}
