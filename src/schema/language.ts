import { isPlainObject } from '../common/plain-object';
import { isCsvwMetadata, isLoneSchema } from './descriptor/csvw';

export type SchemaLanguage = 'table-schema' | 'sql' | 'json-schema' | 'csvw';

export const LANGUAGE_TITLES: Record<SchemaLanguage, string> = {
  'table-schema': 'Table Schema',
  sql: 'SQL',
  'json-schema': 'JSON Schema',
  csvw: 'CSV on the Web (CSVW) metadata',
};

/** SQL that declares tables. `table` names the one to use, where the file's name does not. */
export interface SqlSchema {
  sql: string;
  table?: string;
  /** The file that the SQL was read from, for messages. */
  source?: string;
}

const JSON_SCHEMA_KEYS = ['properties', 'patternProperties', 'items', '$ref', 'allOf', 'anyOf', 'oneOf'];

function isJsonSchema(content: Record<string, unknown>): boolean {
  if (typeof content.$schema === 'string' && content.$schema.includes('json-schema.org')) return true;
  if ('resources' in content || 'schema' in content) return false;
  return content.type === 'object' || JSON_SCHEMA_KEYS.some((key) => key in content);
}

/** Content that is in no language counts as a Table Schema, whose reader says what is missing. */
export function languageOf(content: unknown): SchemaLanguage {
  if (!isPlainObject(content) || 'fields' in content) return 'table-schema';
  if ('sql' in content) return 'sql';
  if (isCsvwMetadata(content)) return 'csvw';
  return isJsonSchema(content) ? 'json-schema' : 'table-schema';
}

/** Whether it is CSVW metadata that names its own files. The name of a file then decides which table it is. */
export function listsTables(content: unknown): content is object {
  return languageOf(content) === 'csvw' && !isLoneSchema(content as object);
}

export const isSqlSchema = (content: unknown): content is SqlSchema => languageOf(content) === 'sql';

/** Whether the text of a schema is SQL, and not JSON or YAML. The file's name counts only if the text leaves it open. */
export function isSqlText(text: string, fileName: string = ''): boolean {
  const firstLine = /^[ \t]*(?!#|--)\S.*/m.exec(text)?.[0] ?? '';
  if (/^\s*([{[]|[\w$@"'-]+ *:(\s|$))/.test(firstLine)) return false;
  return /\.(sql|ddl)$/i.test(fileName) || /\bcreate\s+(\w+\s+){0,4}table\b/i.test(text);
}
