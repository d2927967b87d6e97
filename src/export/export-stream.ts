import { type Input, type Piece, pieceOf, piecesOf, slicesOf, type Source } from '../input/source';
import type { AsArgument } from '../options/table';
import { CsvError } from '../records/csv-error';
import type { Written } from './export-pass';
import { exportInPasses, type ExportSummary } from './passes';
import { type ExportOptions, type ExportSettings, resolveExportSettings } from './settings';

/** The next bytes of the table or of the rejects, or last of all, the summary. */
export type ExportPart = { kind: 'table' | 'rejects'; bytes: Uint8Array } | ({ kind: 'summary' } & ExportSummary);

type Opener = () => AsyncIterable<Piece> | Iterable<Piece>;

/** An export reads its input more than once, so a source that can be read only once is kept in memory. */
function openerOf(input: Input | Source | (() => Source)): Opener {
  if (typeof input === 'function') return () => piecesOf(input());
  const isInMemory = typeof input !== 'object' || input === null || 'byteLength' in input;
  if (isInMemory) return () => [pieceOf(input as Input)];
  if (Array.isArray(input) || ('stream' in input && 'size' in input)) return () => piecesOf(input);
  const kept: Piece[] = [];
  const pieces = piecesOf(input);
  return async function* () {
    yield* kept;
    for await (const { bytes, isText } of pieces) {
      kept.push({ bytes: bytes.slice(), isText });
      yield { bytes, isText };
    }
  };
}

function* partsOf(written: Written): Generator<ExportPart> {
  for (const kind of ['table', 'rejects'] as const)
    if (written[kind].length > 0) yield { kind, bytes: written[kind].slice() };
}

async function* exportParts(open: Opener, settings: ExportSettings): AsyncGenerator<ExportPart> {
  const passes = exportInPasses(settings, { canDiscard: false, keepsExcerpts: false });
  let step = passes.next();
  for (; !step.done; step = passes.next()) {
    const pass = step.value;
    for await (const { bytes, isText } of open()) {
      for (const slice of slicesOf(bytes)) {
        pass.write({ bytes: slice, isText });
        yield* partsOf(pass.take());
      }
    }
    pass.end();
    yield* partsOf(pass.take());
  }
  const { outcome, copy, obstacle, tableErrors, excess, encoding, ...counts } = step.value;
  if (obstacle) throw new CsvError(obstacle);
  yield { kind: 'summary', ...counts, report: outcome.report, ...(copy && { copyReport: copy.report }) };
}

/**
 * Writes a file's table as CSV by the spec, with its fixes made. If an error prevents that, it throws a `CsvError`
 * before any bytes are yielded. For flat memory, give a Blob, or a function that opens the source anew.
 */
export function exportStream(
  input: Input | Source | (() => Source),
  options: AsArgument<ExportOptions> = {},
): AsyncIterableIterator<ExportPart> {
  return exportParts(openerOf(input), resolveExportSettings(options));
}
