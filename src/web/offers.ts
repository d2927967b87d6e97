import { quoted, safeJson } from '../common/visible-text';
import { counted, encodingName, listed, withSeparators } from '../common/wording';
import { LOOKS } from '../export/doubtful-records';
import { describeLayout } from '../export/normalizer';
import type { Encoding } from '../input/encodings';
import type { LintReport, ShownLine } from '../lint/report';
import type { LintOptions } from '../options/table';
import type { InferredField, InferredSchema } from '../schema/inferred-schema';
import { reportFile } from './report-file';
import type { PlacedResult } from './session';
import type { Version } from './version';
import { changesReading } from './wording/options';
import type { Exported } from './worker/downloads';

/** A sentence names at most this many lines or columns. */
const MOST_NAMED = 6;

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
  else if (changesReading({ ...options, header: undefined }))
    details.push('It was checked without your settings, which are not part of the file.');
  const { encoding } = received.dialect;
  if (encoding !== 'utf-8')
    details.push(`It is not UTF-8. The table shows it as ${encodingName(options.encoding ?? encoding)}.`);
  return { content, tone, verdict, details };
}

function someOf(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return listed(more > 1 ? [...names.slice(0, MOST_NAMED), `${withSeparators(more)} more`] : names, 'and');
}

function someLines(lines: ShownLine[]): string {
  return someOf(lines.map(({ line, text }) => `line ${withSeparators(line)} (${quoted(text)})`));
}

function describeLeftOut(exported: Exported): string[] {
  const { rejectedCount, rejectedNotes, skippedCount, blankCount = 0, removedCount, leftOutLines = [] } = exported;
  const rowCount = rejectedCount - rejectedNotes.length;
  const outsideCount = skippedCount - blankCount + rejectedNotes.length;
  const others = [
    ...(outsideCount > 0 ? [`${counted(outsideCount, 'line')} outside the table`] : []),
    ...(blankCount > 0 ? [counted(blankCount, 'blank line')] : []),
    ...(removedCount > 0 ? [`${counted(removedCount, 'row')} that a safe fix removed`] : []),
  ];
  const lines = [...leftOutLines, ...rejectedNotes].filter(({ text }) => text.trim()).sort((a, b) => a.line - b.line);
  return [
    ...(rowCount > 0 ? [`It leaves out the ${counted(rowCount, 'row')} of the rejects.`] : []),
    ...(others.length > 0
      ? [`It does not hold ${listed(others, 'and')}.${lines.length > 0 ? ` See ${someLines(lines)}.` : ''}`]
      : []),
  ];
}

function describeDoubtfulRows({ doubtfulRecords = [] }: Exported): string[] {
  return Object.entries(LOOKS).flatMap(([kind, looks]) => {
    const records = doubtfulRecords.filter(({ looksLike }) => looksLike === kind);
    return records.length > 0 ? `It keeps as data what looks like ${looks}: ${someLines(records)}.` : [];
  });
}

/** `encoding` is that of the open file, from which the export is converted. */
export function tableOffer(exported: Exported, encoding: Encoding | undefined): Offer {
  const { table, received, exportedCount, rejectedCount, rejectedNotes, fixedCount } = exported;
  if (table.size === 0) return { verdict: 'There is no table to write.' };
  const { tone, verdict, details } = validity(received);
  const leftOutCount = rejectedCount - rejectedNotes.length;
  const doubts = [...describeDoubtfulRows(exported), ...exported.assumptions];
  details.push(...doubts, ...describeLayout(exported), ...describeLeftOut(exported));
  if (encoding?.basis === 'guess')
    details.push(
      `It was converted from ${encodingName(encoding.name)}, which is a guess${encoding.doubt ? `, and ${encoding.doubt}` : ''}. If letters look wrong, choose the encoding in Settings.`,
    );
  if (!received.dialect.header) details.push('It has no header row.');
  if (fixedCount > 0)
    details.push(
      `It includes ${counted(fixedCount, 'safe fix', 'safe fixes')} that the table on this page does not show.`,
    );
  const isDoubtful = leftOutCount > 0 || doubts.length > 0 || encoding?.doubt !== undefined;
  return {
    content: table,
    tone: tone === 'success' && isDoubtful ? 'warning' : tone,
    verdict: `${counted(exportedCount, 'row')} of data${leftOutCount > 0 ? `, with ${withSeparators(leftOutCount)} left out` : ''}. ${verdict}`,
    details,
  };
}

export function rejectsOffer({ rejects, rejectedCount, rejectedNotes: { length: noteCount } }: Exported): Offer {
  if (rejectedCount === 0) return { verdict: 'No row is rejected.' };
  const rows = rejectedCount > noteCount ? counted(rejectedCount - noteCount, 'row') : 'No row of data';
  return {
    content: rejects,
    verdict: `${rows}${noteCount > 0 ? `, and ${counted(noteCount, 'line')} outside the table` : ''}.`,
  };
}

export function reportOffer({ findings, report }: PlacedResult): Offer {
  if (findings.length === 0) return { verdict: 'There are no findings.' };
  const details =
    report.omittedCount > 0 ? [`It leaves out ${withSeparators(report.omittedCount)} more of the same kinds.`] : [];
  return { content: reportFile(findings), verdict: `${counted(findings.length, 'finding')}.`, details };
}

/** A column of text accepts every value. Inference describes it if it is text only because its type is in doubt. */
function describeUnchecked(fields: InferredField[]): string[] {
  const unchecked = fields.filter(({ type, format }) => type === 'string' && !format);
  const names = (isInDoubt: boolean): string =>
    someOf(unchecked.filter(({ description }) => Boolean(description) === isInDoubt).map(({ name }) => quoted(name)));
  return [
    names(true) &&
      `It will not check ${names(true)}, because these rows do not settle the type. The schema says what to set.`,
    names(false) && `It will accept any text in ${names(false)}.`,
  ].filter(Boolean);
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
    details: [
      ...describeUnchecked(schema.fields),
      ...(hasHeader
        ? []
        : ['The file has no header, so the columns are numbered. Use it with the setting “Header” at No.']),
    ],
  };
}
