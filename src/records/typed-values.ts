import type { TypedText } from '../schema/checks/types/standard-form';
import { exactNumber } from './converters';

const JSON_TOKEN = /"(?:[^"\\]+|\\.)*"|-?\d[\d.eE+-]*/g;

const SPECIAL: Record<string, number | undefined> = { NaN: NaN, INF: Infinity, '-INF': -Infinity };

function numberOf(text: string): number | string {
  // A double holds any 15 digits.
  if (text.length <= 15 && !/[eEN]/.test(text)) return Number(text);
  return SPECIAL[text] ?? exactNumber(text);
}

/** As `JSON.parse`, but a number that a double would round stays text. */
function parseJson(json: string): unknown {
  const isInexact = (token: string): boolean => !token.startsWith('"') && typeof exactNumber(token) === 'string';
  return JSON.parse(json.replace(JSON_TOKEN, (token) => (isInexact(token) ? `"${token}"` : token)));
}

/**
 * A `Date` counts milliseconds, and has no leap second and no `infinity`, so such a value stays text. A time without a
 * zone is taken as UTC.
 */
function dateTimeOf(text: string): Date | string {
  const [matched, time, zone] = /^\d{4}-\d\d-\d\d(T[\d:]{8}(?:\.\d{1,3}0*)?)?(Z|[+-]\d\d:\d\d)?$/.exec(text) ?? [];
  if (!matched || (zone && !time)) return text;
  const date = new Date(time && !zone ? `${text}Z` : text);
  return Number.isNaN(date.getTime()) ? text : date;
}

function pointOf(text: string): (number | string)[] {
  const point = /^\s*[[{]/.test(text) ? (parseJson(text) as Record<string, unknown>) : text.split(',');
  const parts: unknown[] = Array.isArray(point) ? point : [point.lon, point.lat];
  return parts.map((part) => (typeof part === 'number' ? part : exactNumber(String(part).trim())));
}

/** The JavaScript value for the standard text of a type. It has every digit of that text. */
export function typedValue(typed: TypedText): unknown {
  if (typed === null || Array.isArray(typed)) return typed && typed.map(typedValue);
  const { type, text } = typed;
  switch (type) {
    case 'integer':
      return Number.isSafeInteger(Number(text)) ? Number(text) + 0 : BigInt(text);
    case 'number':
      return numberOf(text);
    case 'year':
      return /^-?\d+$/.test(text) ? Number(text) : text;
    case 'boolean':
      return text === 'true';
    case 'date':
    case 'datetime':
      return dateTimeOf(text);
    case 'geopoint':
      return pointOf(text);
    case 'object':
    case 'array':
    case 'geojson':
      return parseJson(text);
    default:
      return text;
  }
}
