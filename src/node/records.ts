import { createWriteStream, realpathSync, statSync } from 'node:fs';
import { encodeUtf8 } from '../common/utf8';
import type { AsArgument } from '../options/table';
import { parseStream } from '../records/parse';
import type { Parsed, ParseOptions } from '../records/parse-options';
import type { CheckedSchema } from '../records/row-types';
import { type StringifyOptions, stringifyStream, type WritableRecord } from '../records/stringify';
import { LookupFiles } from './lookup-files';
import { readContent } from './read-file';
import { TemporaryFile } from './temporary-file';

/** A file's records: `await` it for all of them, or use `for await` to take them one by one in flat memory. */
export interface FileRecords<Row> extends Promise<Row[]>, AsyncIterable<Row> {}

/** Reads a file, gzipped or not. Nothing is read until the result is awaited or iterated. */
export function parseFile<
  const Options extends AsArgument<ParseOptions> = object,
  const Cast = unknown,
  const Field = unknown,
>(
  path: string,
  options?: Options & AsArgument<ParseOptions> & CheckedSchema<Cast, Field>,
): FileRecords<Parsed<Options>> {
  const open = (): AsyncIterableIterator<Parsed<Options>> =>
    parseStream<Options>(readContent(path), new LookupFiles().addTo({ fileName: path, ...options } as Options));
  async function collect(): Promise<Parsed<Options>[]> {
    const rows: Parsed<Options>[] = [];
    for await (const row of open()) rows.push(row);
    return rows;
  }
  let all: Promise<Parsed<Options>[]> | undefined;
  return {
    [Symbol.toStringTag]: 'Promise',
    [Symbol.asyncIterator]: open,
    then: (onFulfilled, onRejected) => (all ??= collect()).then(onFulfilled, onRejected),
    catch: (onRejected) => (all ??= collect()).catch(onRejected),
    finally: (onFinally) => (all ??= collect()).finally(onFinally),
  };
}

/** Writes records to a file as UTF-8, gzipped if its name ends in `.gz`. On failure an existing file stays as it was. */
export async function writeFile(
  path: string,
  records: Iterable<WritableRecord> | AsyncIterable<WritableRecord>,
  options: AsArgument<StringifyOptions> = {},
): Promise<void> {
  const chunks = stringifyStream(records, options);
  const original = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe is written to, never replaced.
  if (original && !original.isFile()) {
    return (require('node:stream/promises') as typeof import('node:stream/promises')).pipeline(
      chunks,
      createWriteStream(path),
    );
  }
  const file = new TemporaryFile(original ? realpathSync(path) : path, {
    compresses: path.endsWith('.gz'),
    mode: original ? 0o600 : 0o666,
  });
  try {
    for await (const chunk of chunks) await file.write(encodeUtf8(chunk));
    await file.finish();
    await file.sync(original);
    await file.replaceDestination();
  } finally {
    await file.discard();
  }
}
