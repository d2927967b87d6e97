import { isPlainObject } from '../../../common/plain-object';
import type { GeojsonModel, GeopointModel } from '../../model';
import type { FieldType } from './field-type';
import { jsonType } from './json';

type Test = (value: unknown) => boolean;

function toPoint(parts: unknown[]): number[] | undefined {
  const isNumeric = (part: unknown): boolean =>
    typeof part === 'number' || (typeof part === 'string' && /^ *[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)? *$/i.test(part));
  if (parts.length !== 2 || !parts.every(isNumeric)) return undefined;
  const [lon, lat] = parts.map(Number);
  return Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? [lon, lat] : undefined;
}

export function geopointType({ format }: GeopointModel): FieldType {
  const range = 'with lon within ±180 and lat within ±90';
  if (format === 'object') {
    return jsonType(`a point {"lon": …, "lat": …} ${range}`, (value) => {
      return isPlainObject(value) && Object.keys(value).length === 2 ? toPoint([value.lon, value.lat]) : undefined;
    });
  }
  const asArray = jsonType(`a point [lon, lat] ${range}`, (value) =>
    Array.isArray(value) ? toPoint(value) : undefined,
  );
  return format === 'array'
    ? asArray
    : { ...asArray, expected: `a point "lon, lat" ${range}`, cast: (text) => asArray.castJson?.(text.split(',')) };
}

const listOf =
  (test: Test, least: number = 0): Test =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.every(test);
const isPosition = listOf((value) => typeof value === 'number', 2);
const isLine = listOf(isPosition, 2);
const isPolygon = listOf(listOf(isPosition, 4));

const COORDINATES = new Map<unknown, Test>([
  ['Point', isPosition],
  ['MultiPoint', listOf(isPosition)],
  ['LineString', isLine],
  ['MultiLineString', listOf(isLine)],
  ['Polygon', isPolygon],
  ['MultiPolygon', listOf(isPolygon)],
]);

function isGeometry(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  return value.type === 'GeometryCollection'
    ? listOf(isGeometry)(value.geometries)
    : (COORDINATES.get(value.type)?.(value.coordinates) ?? false);
}

function isFeature(value: unknown): boolean {
  if (!isPlainObject(value) || value.type !== 'Feature') return false;
  return (
    (value.geometry === null || isGeometry(value.geometry)) &&
    (value.properties === null || isPlainObject(value.properties))
  );
}

function isGeoJson(value: unknown): boolean {
  return isPlainObject(value) && value.type === 'FeatureCollection'
    ? listOf(isFeature)(value.features)
    : isFeature(value) || isGeometry(value);
}

function isTopoJson(value: unknown): boolean {
  return (
    isPlainObject(value) &&
    value.type === 'Topology' &&
    isPlainObject(value.objects) &&
    listOf(listOf(isPosition))(value.arcs)
  );
}

export function geojsonType({ format }: GeojsonModel): FieldType {
  const isTopology = format === 'topojson';
  return jsonType(isTopology ? 'TopoJSON' : 'GeoJSON', (value) =>
    (isTopology ? isTopoJson : isGeoJson)(value) ? value : undefined,
  );
}
