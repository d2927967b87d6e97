import { type Input, type Piece, pieceOf, piecesOf, slicesOf, type Source } from '../input/source';
import { Linter } from '../lint/linter';
import type { Finding } from '../lint/report';
import { resolveSettings, type Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import { recover } from '../parser/recovery';
import { readStrictly } from '../parser/strict';
import { CsvError } from './csv-error';
import { FieldStrings } from './field-strings';
import { oneByOne } from './one-by-one';
import { PARSE_CHECKS, type Parsed, type ParseOptions } from './parse-options';
import { RowBuilder } from './row-builder';

/** Rows that are handed on in batches this small die young, which is cheap for the garbage collector. */
const BATCH_BYTES = 64 * 1024;

function settingsFor(options: ParseOptions): Settings {
  const settings = resolveSettings(options, PARSE_CHECKS);
  const levels = new Map(settings.levels);
  if (options.lenient) levels.delete('not-csv');
  return {
    ...settings,
    levels,
    maxFindings: 1,
    header: options.columns === true ? true : options.columns ? !!options.header : settings.header,
  };
}

/** The lines of a conflict block, which the parser takes as one. */
function* linesOf(block: RawRecord): Generator<RawRecord> {
  const line = block.copy();
  block.scanner.look(block.bytes, block.next);
  for (let at = block.start; at < block.end; at = line.next, line.line++) {
    if (!readStrictly(line, at)) recover(line, at, 0);
    yield line;
  }
}

/** A linter that adds each record to `rows`, and throws at an error. */
function startReading(options: ParseOptions, rows: unknown[]): Linter {
  const settings = settingsFor(options);
  const { lenient, columns } = options;
  const builder = new RowBuilder(options);
  const strings = new FieldStrings();

  function add(record: RawRecord): void {
    const row = builder.build(record, strings.valuesOf(record));
    if (row !== undefined) rows.push(row);
  }
  function onRecord(record: RawRecord): void {
    if (record.kind === 'fields') add(record);
    else if (record.kind === 'conflict') for (const line of linesOf(record)) add(line);
    // Titles and blank lines have no place among objects.
    else if (lenient && !columns && record.kind !== 'skipped') add(record);
  }
  function onFinding(finding: Finding): void {
    options.onFinding?.(finding);
    // Even a lenient reading must not end early without a word.
    if (finding.severity === 'error' && (!lenient || finding.rule === 'record-too-large')) throw new CsvError(finding);
  }
  return new Linter(settings, { wantsEveryRecord: true, onRecord, onFinding });
}

/** Reads a whole file that is in memory. Fields are strings unless the options convert them. */
export function parse<const Options extends ParseOptions = object>(
  input: Input,
  options?: Options & ParseOptions,
): Parsed<Options>[] {
  const rows: Parsed<Options>[] = [];
  const linter = startReading(options ?? {}, rows);
  linter.write(pieceOf(input));
  linter.end();
  return rows;
}

async function* batchesOf<Row>(pieces: AsyncIterable<Piece>, linter: Linter, rows: Row[]): AsyncGenerator<Row[]> {
  try {
    for await (const { bytes, isText } of pieces) {
      for (const slice of slicesOf(bytes, BATCH_BYTES)) {
        linter.write({ bytes: slice, isText });
        yield rows.splice(0);
      }
    }
    linter.end();
  } catch (error) {
    // The records before the error are good.
    yield rows.splice(0);
    throw error;
  }
  yield rows;
}

/** Reads a file record by record, in flat memory. */
export function parseStream<const Options extends ParseOptions = object>(
  source: Source,
  options?: Options & ParseOptions,
): AsyncIterableIterator<Parsed<Options>> {
  const rows: Parsed<Options>[] = [];
  return oneByOne(batchesOf(piecesOf(source), startReading(options ?? {}, rows), rows));
}
