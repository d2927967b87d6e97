import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { OptionError } from '../common/option-error';
import { isPlainObject } from '../common/plain-object';
import { parseYaml, YAML_NAME } from '../common/yaml';
import { bomOf, decodeWhole, encodingByBom } from '../input/encodings';
import { languageOf } from '../schema/language';
import { causeOf } from './failure';

/** A path as messages show it. */
export function shortPath(path: string): string {
  return isAbsolute(path) ? relative(process.cwd(), path) || '.' : path;
}

/** Node gives no offset for an unexpected token. It is the last character of the shortest start that has one too. */
function offsetOfUnexpectedToken(text: string): number {
  let [least, most] = [0, text.length];
  while (least < most) {
    const middle = (least + most) >> 1;
    try {
      JSON.parse(text.slice(0, middle + 1));
      least = middle + 1;
    } catch (error) {
      if ((error as Error).message.startsWith('Unexpected token')) most = middle;
      else least = middle + 1;
    }
  }
  return least;
}

/** Adds the line and column to a syntax error, which Node 20 gives only as an offset, if at all. */
function describeSyntaxError({ message }: Error, text: string): string {
  function placeOf(offset: number): string {
    const lines = text.slice(0, offset).split('\n');
    return ` at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
  }
  const token = /^Unexpected token '.+?'(?=, )/s.exec(message)?.[0];
  if (token) return token + placeOf(offsetOfUnexpectedToken(text));
  return message.replace(/(?: in JSON)? at position (\d+).*/, (_, offset: string) => placeOf(Number(offset)));
}

export function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const marked = encodingByBom(bytes);
    return marked ? decodeWhole(bytes.subarray(bomOf(marked)?.length), marked) : bytes.toString();
  } catch (error) {
    throw new OptionError(shortPath(path), `cannot be read: ${causeOf(error)}.`);
  }
}

/** A failure is an `OptionError` that names the file. */
export function readJsonFile(path: string, text: string = readText(path)): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new OptionError(shortPath(path), `is not valid JSON: ${describeSyntaxError(error as Error, text)}.`);
  }
}

/** Reads a Table Schema, a dialect or a data package, which its name may show to be YAML. */
export function readDescriptorFile(path: string, text: string = readText(path)): unknown {
  if (!YAML_NAME.test(path)) return readJsonFile(path, text);
  try {
    return parseYaml(text);
  } catch (error) {
    throw new OptionError(shortPath(path), `is not valid YAML: ${causeOf(error)}.`);
  }
}

/** Parts `dump.sql#orders` into the file and the table. A file that has the whole as its name comes first. */
export function splitSchemaPath(given: string): [path: string, table?: string] {
  const [, path, table] = /^(.+)#([^#/\\]+)$/s.exec(given) ?? [];
  return path === undefined || existsSync(given) ? [given] : [path, table];
}

/** Whether a descriptor is a data package or one resource, and not a schema. */
export function isPackageDescriptor(descriptor: unknown): descriptor is object {
  return (
    isPlainObject(descriptor) &&
    // On a resource, `fields` can be the number of columns.
    (!('fields' in descriptor) || typeof descriptor.fields === 'number') &&
    languageOf(descriptor) !== 'csvw' &&
    ['resources', 'path', 'url', 'data'].some((key) => key in descriptor)
  );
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
