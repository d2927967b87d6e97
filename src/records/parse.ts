import { type Input, type Piece, pieceOf, piecesOf, slicesOf, type Source } from '../input/source';
import { Checker } from '../lint/checker';
import type { Finding } from '../lint/report';
import type { AsArgument } from '../options/table';
import { readStrictly } from '../parser/fields';
import type { RawRecord } from '../parser/record';
import { recover } from '../parser/guess/recovery';
import { TableReader } from '../table/table-reader';
import { CsvError } from './csv-error';
import { FieldStrings } from './field-strings';
import { oneByOne } from './one-by-one';
import { PARSE_CHECKS, type Parsed, type ParseOptions } from './parse-options';
import { settingsForParsing } from './parse-settings';
import { RowBuilder } from './row-builder';
import { RowIndexes } from './row-indexes';
import type { CheckedSchema } from './row-types';

/** Small batches let rows be freed early, which makes garbage collection faster. */
const BATCH_BYTES = 64 * 1024;

/** Keeps memory flat while the rows wait for a date that shows the order of day and month. */
const MOST_WAITING_ROWS = 10_000;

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
  const settings = { ...settingsForParsing(options, PARSE_CHECKS, { mostWaiting: MOST_WAITING_ROWS }), maxFindings: 1 };
  const { lenient, columns } = options;
  const checker = new Checker(settings, { onFinding });
  const builder = new RowBuilder(options, checker);
  const waiting: RawRecord[] = [];
  const strings = new FieldStrings();
  const indexes = new RowIndexes();
  /** The line that is being checked. */
  let current: RawRecord | undefined;

  function givesRow(record: RawRecord): boolean {
    if (record.kind === 'fields') return !builder.isHeader(record);
    // With `columns` each row is an object, which a title or a blank line cannot be.
    return record.kind === 'conflict' || (!!lenient && !columns && record.kind !== 'skipped');
  }
  function addWaiting(): void {
    for (const record of waiting.splice(0)) rows.push(builder.build(record, record.values()));
  }
  function add(record: RawRecord): void {
    indexes.add(record.number);
    if (record.number > 0 ? builder.mustWait : waiting.length > 0) return void waiting.push(record.detach());
    if (waiting.length > 0) addWaiting();
    rows.push(builder.build(record, strings.valuesOf(record)));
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
  const reader = new TableReader(settings, {
    start: (table) => (checker.start(table), 'all-records'),
    record: onRecord,
  });
  return {
    write: (piece) => reader.write(piece),
    end() {
      checker.end(reader.end());
      addWaiting();
    },
  };
}

/** Reads a whole file that is in memory. Fields are strings unless the options convert them. */
export function parse<
  const Options extends AsArgument<ParseOptions> = object,
  const Cast = unknown,
  const Field = unknown,
>(input: Input, options?: Options & AsArgument<ParseOptions> & CheckedSchema<Cast, Field>): Parsed<Options>[] {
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
export function parseStream<
  const Options extends AsArgument<ParseOptions> = object,
  const Cast = unknown,
  const Field = unknown,
>(
  source: Source,
  options?: Options & AsArgument<ParseOptions> & CheckedSchema<Cast, Field>,
): AsyncIterableIterator<Parsed<Options>> {
  const rows: Parsed<Options>[] = [];
  return oneByOne(batchesOf(piecesOf(source), startReading(options ?? {}, rows), rows));
}
