import { exportStream } from '../../export/export-stream';
import type { ExportSummary } from '../../export/passes';
import { startInferring } from '../../lint/infer-schema';
import { lintStream } from '../../lint/lint';
import type { Finding, LintReport, ShownLine } from '../../lint/report';
import { resolveSettings } from '../../lint/settings';
import { CsvError } from '../../records/csv-error';
import { parseStream } from '../../records/parse';
import { schemaType } from '../../rules/schema/schema-type';
import { compileSchema } from '../../schema/checks/compile';
import type { InferredSchema } from '../../schema/inferred-schema';
import { feed } from '../../table/feed';
import { TableReader } from '../../table/table-reader';
import { tableNameOf } from '../../values/sql-text';
import { withValueRules } from '../value-rules';
import type { Version } from '../version';
import { BlobWriter, chunksOf, type OnProgress } from './blobs';

export interface Exported extends Omit<ExportSummary, 'report'> {
  table: Blob;
  rejects: Blob;
  /** The rejected lines that are a title, a footer or a comment, and so are not rows of the table. */
  rejectedNotes: ShownLine[];
  /** What normalizing took for granted, such as the century of a year. */
  assumptions: string[];
  /** The check of `table` itself. */
  received: LintReport;
}

/**
 * Checks a file as whoever gets it would: the page's settings for reading it do not travel with it. Whether it has a
 * header is kept, because no file can say so itself.
 */
export function checkAsReceived({ content, options }: Version, onProgress?: OnProgress): Promise<LintReport> {
  const { fileName, schema, looseHeader, preset, rules, header } = options;
  return lintStream(chunksOf(content, onProgress), {
    fileName,
    schema,
    looseHeader,
    preset,
    rules,
    header,
    maxFindings: 1,
  });
}

/** The copy is not written in the dialect that a schema gives the input. */
function schemaOfCopy(options: Version['options']): Version['options']['schema'] {
  const { schema } = resolveSettings(options);
  return schema?.model.dialect ? compileSchema({ ...schema.model, dialect: undefined }) : options.schema;
}

async function notesAmong(rejects: Blob, { findings }: LintReport): Promise<ShownLine[]> {
  const rules = findings
    .filter(({ record, remedy }) => record === null && (remedy?.skipLines || remedy?.skipFooter || remedy?.comment))
    .map(({ rule }) => rule);
  const notes: ShownLine[] = [];
  if (rules.length === 0) return notes;
  for await (const { line, rule, text } of parseStream(rejects, { columns: true, delimiter: ',' }))
    if (rules.includes(rule)) notes.push({ line: Number(line), text });
  return notes;
}

/** The clean export with its rejects, or the error that setting rows aside does not get rid of. */
export async function exportTable(
  { content, options }: Version,
  normalize: boolean,
  onProgress?: OnProgress,
): Promise<Exported | { obstacle: Finding }> {
  const writers = { table: new BlobWriter(), rejects: new BlobWriter() };
  // The value rules only warn, so they change nothing here but the time it takes. The user adds the byte-order mark.
  const parts = exportStream(() => chunksOf(content, onProgress), {
    ...withValueRules(options, false),
    rejects: true,
    toBom: false,
    normalize,
  });
  let summary: ExportSummary | undefined;
  try {
    for await (const part of parts) {
      if (part.kind === 'summary') summary = part;
      else writers[part.kind].write(part.bytes);
    }
  } catch (error) {
    if (error instanceof CsvError) return { obstacle: error.finding };
    throw error;
  }
  const [table, rejects] = [await writers.table.end(), await writers.rejects.end()];
  const { report, ...counts } = summary as ExportSummary;
  const received = await checkAsReceived(
    {
      content: table,
      options: {
        ...options,
        schema: normalize ? undefined : schemaOfCopy(options),
        fileName: `${tableNameOf(options.fileName ?? '')}.csv`,
        header: report.dialect.header,
      },
    },
    onProgress,
  );
  const warnings = report.findings.filter(({ rule, severity }) => rule === schemaType.name && severity === 'warning');
  const assumptions = normalize ? warnings.map(({ message }) => message) : [];
  return { ...counts, assumptions, table, rejects, rejectedNotes: await notesAmong(rejects, report), received };
}

export async function inferSchemaOf({ content, options }: Version, onProgress?: OnProgress): Promise<InferredSchema> {
  const [settings, inference] = startInferring(resolveSettings(options));
  const reader = new TableReader(settings, inference);
  await feed(reader, chunksOf(content, onProgress));
  reader.end();
  return inference.schema;
}
