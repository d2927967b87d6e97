import { DescriptorNode } from '../descriptor-node';
import { durationType } from './duration';
import type { FieldType } from './field-type';
import { geojsonType, geopointType } from './geo';
import { arrayType, objectType, sizeOfJson } from './json';
import { numberType } from './numbers';
import { temporalType, yearMonthType, yearType } from './temporal';
import { anyType, booleanType, stringType } from './text';

type Maker = (field: DescriptorNode) => FieldType;

const withoutFormats =
  (make: Maker): Maker =>
  (field) => {
    field.get('format').choice(['default'], 'default');
    return make(field);
  };

function listType(field: DescriptorNode): FieldType {
  const delimiter = field.get('delimiter').string(',') || field.get('delimiter').fail('must not be empty.');
  const itemName = field
    .get('itemType')
    .choice(['string', 'integer', 'boolean', 'number', 'datetime', 'date', 'time'], 'string');
  const item = readType(new DescriptorNode({ type: itemName }, field.path));
  const join = (items: (string | undefined)[]): string | undefined =>
    items.includes(undefined) ? undefined : JSON.stringify(items);
  return {
    expected: `a list, separated by "${delimiter}", in which each item is ${item.expected}`,
    cast: (text) => join(text.split(delimiter).map(item.cast)),
    castJson: (value) => (Array.isArray(value) ? join(value.map((each) => item.cast(String(each)))) : undefined),
    length: { of: sizeOfJson, unit: 'item' },
  };
}

const TYPES = {
  string: stringType,
  number: withoutFormats((field) => numberType(field, false)),
  integer: withoutFormats((field) => numberType(field, true)),
  boolean: withoutFormats(booleanType),
  object: withoutFormats(() => objectType),
  array: withoutFormats(() => arrayType),
  list: withoutFormats(listType),
  datetime: (field) => temporalType(field, 'datetime'),
  date: (field) => temporalType(field, 'date'),
  time: (field) => temporalType(field, 'time'),
  year: withoutFormats(() => yearType),
  yearmonth: withoutFormats(() => yearMonthType),
  duration: withoutFormats(() => durationType),
  geopoint: geopointType,
  geojson: geojsonType,
  any: withoutFormats(() => anyType),
} satisfies Record<string, Maker>;

export type TypeName = keyof typeof TYPES;

export function typeNameOf(field: DescriptorNode): TypeName {
  return field.get('type').choice(Object.keys(TYPES) as TypeName[], 'any');
}

export function readType(field: DescriptorNode): FieldType {
  const { format } = field.object();
  // The first version of the standard put `fmt:` before a format.
  const current = typeof format === 'string' ? { ...field.object(), format: format.replace(/^fmt:/, '') } : field.value;
  return TYPES[typeNameOf(field)](new DescriptorNode(current, field.path));
}
