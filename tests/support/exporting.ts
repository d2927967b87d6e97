import { CsvError, type ExportOptions, exportStream, parse } from '../../src';
import { collect } from './library';

export const AS_WRITTEN = { delimiter: ',', quote: '"', lenient: true } as const;

export async function exported(input: Parameters<typeof exportStream>[0], options: ExportOptions = {}) {
  const parts = await collect(exportStream(input, { lineEnding: 'lf', ...options }));
  const textOf = (kind: string) =>
    Buffer.concat(parts.flatMap((part) => (part.kind === kind && 'bytes' in part ? [part.bytes] : []))).toString();
  const summary = parts.at(-1);
  if (summary?.kind !== 'summary') throw new Error('The last part is not the summary.');
  const rejectsText = textOf('rejects');
  const rejects = parse(rejectsText, { ...AS_WRITTEN, columns: true });
  const rejected = rejects.map(({ line, rule, text }) => `${line} ${rule} ${text}`);
  return { ...summary, table: textOf('table'), rejectsText, rejects, rejected };
}

/** The rule of the error that stops an export, or `none`. */
export const obstacleOf = (input: string | Uint8Array, options: ExportOptions = {}) =>
  exportStream(input, options)
    .next()
    .then(
      () => 'none',
      (error: unknown) => (error instanceof CsvError ? error.finding.rule : Promise.reject(error)),
    );
