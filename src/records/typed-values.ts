import type { TypeModel } from '../schema/model';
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

/** A `Date` counts milliseconds and has no leap second, so another time stays text. A time without a zone is UTC. */
function dateTimeOf(text: string): Date | string {
  if (/\.\d{3}0*[1-9]/.test(text)) return text;
  const date = new Date(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
  return Number.isNaN(date.getTime()) ? text : date;
}

function pointOf(text: string): (number | string)[] {
  const point = /^\s*[[{]/.test(text) ? (parseJson(text) as Record<string, unknown>) : text.split(',');
  const parts: unknown[] = Array.isArray(point) ? point : [point.lon, point.lat];
  return parts.map((part) => (typeof part === 'number' ? part : exactNumber(String(part).trim())));
}

/** The JavaScript value for the standard text of a type. It has every digit of that text. */
export function typedValue(type: TypeModel, text: string): unknown {
  switch (type.name) {
    case 'integer':
      return Number.isSafeInteger(Number(text)) ? Number(text) + 0 : BigInt(text);
    case 'number':
      return numberOf(text);
    case 'year':
      return Number(text);
    case 'boolean':
      return text === 'true';
    case 'date':
      return dateTimeOf(`${text}T00:00:00`);
    case 'datetime':
      return dateTimeOf(text);
    case 'list':
      return text.split(type.delimiter).map((item) => typedValue(type.item, item));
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
