// Reads a schema from its file. A JSON Schema or CSVW metadata comes with the files that it names.

import { dirname, join } from 'node:path';
import { OptionError } from '../common/option-error';
import { lineOfPlace } from '../common/yaml';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import { isSqlText, languageOf } from '../schema/language';
import { loadFrontEnd } from '../schema/load-front-end';
import { checkSchema, inFrontEnd } from '../schema/read-schema';
import { FILES_KEY } from '../schema/referenced-files';
import { isAbsoluteUrl, pathOfUrl } from '../schema/urls';
import { inFile, readDescriptorFile, readText, shortPath, splitSchemaPath } from './json-file';
import { PackageFolder, Refusal } from './package-folder';

function namedFilesOf(content: unknown): string[] {
  return Object.keys((content as Record<string, object> | null)?.[FILES_KEY] ?? {});
}

/** The schema's own file, and those that were read with it. */
export function filesOfSchema(path: string, content: unknown): string[] {
  return [splitSchemaPath(path)[0], ...namedFilesOf(content).map((name) => join(dirname(path), name))];
}

/** Runs code of a front end, and adds the file and the line to any `OptionError` that it throws. */
export function atLine<Result>(path: string, content: unknown, action: () => Result): Result {
  try {
    return inFrontEnd(action);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const named = namedFilesOf(content).find((name) => error.option.startsWith(`${name}#`));
    const file = named === undefined ? path : join(dirname(path), named);
    const place = named === undefined ? error.option : error.option.slice(named.length + 1).replace(/^\./, '');
    const where = `${shortPath(file)}:${lineOfPlace(readText(file), place)}`;
    throw new OptionError(place ? `${where}: ${place}` : where, error.reason);
  }
}

/** Adds the local files that a schema names. One that is remote or outside its folder is left for the front end to warn of. */
function withNamedFiles(path: string, content: unknown): unknown {
  const language = languageOf(content);
  if (language !== 'csvw' && language !== 'json-schema') return content;
  const { urlsNamedIn } = loadFrontEnd(language);
  const folder = new PackageFolder(path, new DescriptorNode(content, ''));
  const files: Record<string, unknown> = Object.create(null);
  function addFilesOf(file: string, own: unknown, ownUrl: string): void {
    for (const url of atLine(file, undefined, () => urlsNamedIn?.(own as object, ownUrl) ?? [])) {
      const name = pathOfUrl(url);
      if (isAbsoluteUrl(url) || name in files) continue;
      try {
        const other = folder.locate(new DescriptorNode(name, ''), 'file');
        addFilesOf(other, (files[name] = readDescriptorFile(other)), url);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }
  addFilesOf(path, content, '');
  return { ...(content as object), [FILES_KEY]: { ...files } };
}

/** Reads what `--schema` or a config names: a schema in any language, or a data package. */
export function readSchemaContent(given: string): unknown {
  const [path, table] = splitSchemaPath(given);
  const text = readText(path);
  if (isSqlText(text, path)) return { sql: text, source: shortPath(path), ...(table !== undefined && { table }) };
  if (table !== undefined) throw new OptionError(shortPath(path), 'is not SQL, so no table can be named after #.');
  return withNamedFiles(path, readDescriptorFile(path, text));
}

/** Reads a schema, and checks it so that a fault is reported with this file's name. */
export function readSchemaFile(path: string, content: unknown = readSchemaContent(path)): object {
  const check = (): void => checkSchema(content, '');
  if (['csvw', 'json-schema'].includes(languageOf(content))) atLine(path, content, check);
  else inFile(splitSchemaPath(path)[0], check);
  return content as object;
}
