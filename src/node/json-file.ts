import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { OptionError } from '../common/option-error';
import { bomOf, decodeWhole, encodingByBom } from '../input/encodings';
import { causeOf } from './failure';

/** A path as messages show it. */
export function shortPath(path: string): string {
  return isAbsolute(path) ? relative(process.cwd(), path) || '.' : path;
}

/** Adds the line and column to a syntax error, which Node 20 gives only as an offset. */
function describeSyntaxError({ message }: Error, text: string): string {
  return message.replace(/(?: in JSON)? at position (\d+).*/, (_, offset: string) => {
    const lines = text.slice(0, Number(offset)).split('\n');
    return ` at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
  });
}

/** Reads a config, a schema or a data package. A failure is an `OptionError` that names the file. */
export function readJsonFile(path: string): unknown {
  let text: string;
  try {
    const bytes = readFileSync(path);
    const marked = encodingByBom(bytes);
    text = marked ? decodeWhole(bytes.subarray(bomOf(marked)?.length), marked) : bytes.toString();
  } catch (error) {
    throw new OptionError(shortPath(path), `cannot be read: ${causeOf(error)}.`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new OptionError(shortPath(path), `is not valid JSON: ${describeSyntaxError(error as Error, text)}.`);
  }
}

/** Runs `action`, and adds the file's name and the place in it to any `OptionError` that it throws. */
export function inFile<Result>(
  path: string,
  action: () => Result,
  place: (option: string) => string = (option) => option,
): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new OptionError([shortPath(path), place(error.option)].filter(Boolean).join(': '), error.reason);
  }
}

/** Reads a Table Schema, and checks it so that a fault is reported with this file's name. */
export function readSchemaFile(path: string, descriptor: unknown = readJsonFile(path)): object {
  const { readModel } = require('../schema/descriptor/read-model') as typeof import('../schema/descriptor/read-model');
  inFile(path, () => readModel(descriptor, ''));
  return descriptor as object;
}
