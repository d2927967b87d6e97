import { OptionError } from '../common/option-error';
import { compileSchema, isCompiled, type Schema } from './checks/compile';
import { readModel } from './descriptor/read-model';
import { languageOf } from './language';
import { loadFrontEnd } from './load-front-end';
import type { SchemaModel } from './model';

/** Runs code of a front end. That has its own copy of `OptionError`, which `instanceof` would not recognise here. */
export function inFrontEnd<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { name, option, reason } = error as OptionError;
    throw name === 'OptionError' ? new OptionError(option, reason) : error;
  }
}

/** Makes the model of a schema in any language. Throws an `OptionError` that names the first place where it is malformed. */
export function modelOf(content: unknown, place: string, fileName?: string): SchemaModel {
  const language = languageOf(content);
  if (language === 'table-schema') return readModel(content, place);
  return inFrontEnd(() => loadFrontEnd(language, place).readModel(content as object, place, fileName));
}

/** Whether the schema has several tables, of which a file's name chooses one. */
export function dependsOnFile(content: unknown, place: string = 'schema'): boolean {
  const language = languageOf(content);
  if (language === 'table-schema') return false;
  return inFrontEnd(() => loadFrontEnd(language, place).dependsOnFile?.(content as object, place) ?? false);
}

/** Throws an `OptionError` for each fault of a schema that shows without a file. */
export function checkSchema(content: unknown, place: string): void {
  if (!dependsOnFile(content, place)) modelOf(content, place);
}

/** Builds a schema's checks. One that is compiled already, as those of a data package are, is returned as it is. */
export function readSchema(content: object, fileName?: string): Schema {
  return isCompiled(content) ? content : compileSchema(modelOf(content, 'schema', fileName));
}
