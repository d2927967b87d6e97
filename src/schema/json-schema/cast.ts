import { INTEGER, NUMBER } from '../checks/types/numbers';
import { booleanType } from '../checks/types/text';
import { PLAIN_BOOLEAN } from '../model';
import type { ColumnTypes } from './outline';

const BOOLEAN = booleanType(PLAIN_BOOLEAN);
/** Where text is allowed too, `007` and `+49` are text. */
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Gives a cell the first of its column's types that it can have. A cell that can have none stays text, for ajv to refuse. */
export function castFor({ tried, listedTexts }: ColumnTypes): (text: string) => unknown {
  const allowsText = tried.has('string');
  const number = tried.has('number') ? NUMBER : tried.has('integer') ? INTEGER : undefined;
  const [isBoolean, isArray, isObject] = [tried.has('boolean'), tried.has('array'), tried.has('object')];
  const isNumber = (text: string): boolean => !!number?.test(text) && (!allowsText || JSON_NUMBER.test(text));
  return (text) => {
    if (allowsText && listedTexts.has(text)) return text;
    if (isNumber(text)) return Number(text);
    const truth = isBoolean && !(allowsText && text.length === 1) ? BOOLEAN.cast(text) : undefined;
    if (truth) return truth === 'true';
    return (isArray && /^\s*\[/.test(text)) || (isObject && /^\s*\{/.test(text)) ? parsedJson(text) : text;
  };
}
