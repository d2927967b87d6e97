import { type Input, type Piece, pieceOf, piecesOf, slicesOf, type Source } from '../input/source';
import { Checker } from '../lint/checker';
import type { Finding } from '../lint/report';
import { resolveSettings, type Settings } from '../lint/settings';
import type { AsArgument } from '../options/table';
import { readStrictly } from '../parser/fields';
import type { RawRecord } from '../parser/record';
import { recover } from '../parser/guess/recovery';
import { TableReader } from '../table/table-reader';
import { CsvError } from './csv-error';
import { FieldStrings } from './field-strings';
import { oneByOne } from './one-by-one';
import { PARSE_CHECKS, type Parsed, type ParseOptions } from './parse-options';
import { RowBuilder } from './row-builder';
import { RowIndexes } from './row-indexes';

/** Small batches let rows be freed early, which makes garbage collection faster. */
const BATCH_BYTES = 64 * 1024;

function settingsFor(options: AsArgument<ParseOptions>): Settings {
  const settings = resolveSettings(options, PARSE_CHECKS);
  return {
    ...settings,
    checksFileType: settings.checksFileType && !options.lenient,
    maxFindings: 1,
    header: options.columns === true ? true : options.columns ? !!options.header : settings.header,
  };
}

/** The lines of a conflict block, which the parser takes as one. */
function* linesOf(block: RawRecord): Generator<RawRecord> {
  const line = block.copy();
  block.scanner.look(block.bytes, block.next);
  for (let at = block.start; at < block.end; at = line.next, line.line++) {
    if (!readStrictly(line, at)) recover(line, at);
    yield line;
  }
}

interface RowReader {
  write(piece: Piece): void;
  end(): void;
}

/** Adds each record to `rows`, and throws at an error. */
function startReading(options: AsArgument<ParseOptions>, rows: unknown[]): RowReader {
  const settings = settingsFor(options);
  const { lenient, columns } = options;
  const builder = new RowBuilder(options);
  const strings = new FieldStrings();
  const indexes = new RowIndexes();
  /** The line that is being checked. */
  let current: RawRecord | undefined;

  function givesRow(record: RawRecord): boolean {
    if (record.kind === 'fields') return !builder.isHeader(record);
    // With `columns` each row is an object, which a title or a blank line cannot be.
    return record.kind === 'conflict' || (!!lenient && !columns && record.kind !== 'skipped');
  }
  function add(record: RawRecord): void {
    rows.push(builder.build(record, strings.valuesOf(record)));
    indexes.add(record.number);
  }
  function onRecord(record: RawRecord): void {
    current = record;
    checker.record(record);
    current = undefined;
    if (record.kind === 'conflict') for (const line of linesOf(record)) add(line);
    else if (givesRow(record)) add(record);
    else if (record.kind === 'fields') builder.useHeader(record, strings.valuesOf(record));
  }
  function indexOf({ record, line }: Finding): number | undefined {
    const isAboutCurrent =
      current && (record === null ? current.number === 0 && line >= current.line : record === current.number);
    if (current && isAboutCurrent) return givesRow(current) ? indexes.rowCount : undefined;
    return record === null ? undefined : indexes.of(record);
  }
  function onFinding(finding: Finding): void {
    options.onFinding?.(finding, indexOf(finding));
    // Reading stops at a record that is too large, so that throws even with `lenient`.
    if (finding.severity === 'error' && (!lenient || current?.kind === 'too-large')) throw new CsvError(finding);
  }
  const checker = new Checker(settings, { onFinding });
  const reader = new TableReader(settings, {
    start: (table) => (checker.start(table), 'all-records'),
    record: onRecord,
  });
  return { write: (piece) => reader.write(piece), end: () => checker.end(reader.end()) };
}

/** Reads a whole file that is in memory. Fields are strings unless the options convert them. */
export function parse<const Options extends AsArgument<ParseOptions> = object>(
  input: Input,
  options?: Options & AsArgument<ParseOptions>,
): Parsed<Options>[] {
  const rows: Parsed<Options>[] = [];
  const reader = startReading(options ?? {}, rows);
  reader.write(pieceOf(input));
  reader.end();
  return rows;
}

async function* batchesOf<Row>(pieces: AsyncIterable<Piece>, reader: RowReader, rows: Row[]): AsyncGenerator<Row[]> {
  try {
    for await (const { bytes, isText } of pieces) {
      for (const slice of slicesOf(bytes, BATCH_BYTES)) {
        reader.write({ bytes: slice, isText });
        yield rows.splice(0);
      }
    }
    reader.end();
  } catch (error) {
    // The records before the error are good.
    yield rows.splice(0);
    throw error;
  }
  yield rows;
}

/** Reads a file record by record, in flat memory. */
export function parseStream<const Options extends AsArgument<ParseOptions> = object>(
  source: Source,
  options?: Options & AsArgument<ParseOptions>,
): AsyncIterableIterator<Parsed<Options>> {
  const rows: Parsed<Options>[] = [];
  return oneByOne(batchesOf(piecesOf(source), startReading(options ?? {}, rows), rows));
}
