import { isPlainObject } from '../common/plain-object';
import { parseYaml, YAML_NAME } from '../common/yaml';
import { bomOf, decodeWhole, encodingByBom } from '../input/encodings';
import { Refusal } from './version';

export function isSchemaFile({ name }: File): boolean {
  return /\.json$/i.test(name) || YAML_NAME.test(name);
}

/** Reads a schema in JSON or YAML. `subject` names it in a message. */
export function parseSchema(text: string, subject: string = 'The schema'): object {
  if (text.trim() === '') throw new Refusal(`${subject} is empty.`);
  const isJson = /^\s*[{[]/.test(text);
  let schema: unknown;
  try {
    schema = isJson ? JSON.parse(text) : parseYaml(text);
  } catch (error) {
    throw new Refusal(`${subject} is not valid ${isJson ? 'JSON' : 'YAML'}: ${(error as Error).message}`);
  }
  if (!isPlainObject(schema) || !('fields' in schema))
    throw new Refusal(`${subject} is not a Table Schema, because it has no "fields".`);
  return schema;
}

export async function readSchemaFile(file: File): Promise<object> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = encodingByBom(bytes);
  return parseSchema(decodeWhole(bytes.subarray(marked ? bomOf(marked)?.length : 0), marked ?? 'utf-8'), file.name);
}
