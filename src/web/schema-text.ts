import { isPlainObject } from '../common/plain-object';
import { parseYaml, YAML_NAME } from '../common/yaml';
import { bomOf, decodeWhole, encodingByBom } from '../input/encodings';
import { isSqlSchema, isSqlText, languageOf } from '../schema/language';
import { Refusal } from './version';

export function isSchemaFile({ name }: File): boolean {
  return /\.(json|sql|ddl)$/i.test(name) || YAML_NAME.test(name);
}

/** Reads a schema in JSON, YAML or SQL. `subject` names it in a message. */
export function parseSchema(text: string, subject: string = 'The schema'): object {
  if (text.trim() === '') throw new Refusal(`${subject} is empty.`);
  if (isSqlText(text, subject)) return { sql: text };
  const isJson = /^\s*[{[]/.test(text);
  let schema: unknown;
  try {
    schema = isJson ? JSON.parse(text) : parseYaml(text);
  } catch (error) {
    throw new Refusal(`${subject} is not valid ${isJson ? 'JSON' : 'YAML'}: ${(error as Error).message}`);
  }
  if (!isPlainObject(schema) || (languageOf(schema) === 'table-schema' && !('fields' in schema)))
    throw new Refusal(
      `${subject} is not a Table Schema, because it has no "fields". Nor is it SQL, a JSON Schema or CSVW.`,
    );
  return schema;
}

/** The text that `parseSchema` reads as this schema. */
export function textOfSchema(schema: unknown): string {
  return isSqlSchema(schema) && schema.table === undefined ? schema.sql : JSON.stringify(schema, null, 2);
}

export async function readSchemaFile(file: File): Promise<object> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = encodingByBom(bytes);
  return parseSchema(decodeWhole(bytes.subarray(marked ? bomOf(marked)?.length : 0), marked ?? 'utf-8'), file.name);
}
