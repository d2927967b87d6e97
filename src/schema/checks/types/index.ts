import type { ListModel, TypeModel } from '../../model';
import { durationType } from './duration';
import type { FieldType } from './field-type';
import { geojsonType, geopointType } from './geo';
import { arrayType, objectType, sizeOfJson, textOfJson } from './json';
import { numberType } from './numbers';
import { periodType, temporalType } from './temporal';
import { anyType, booleanType, stringType } from './text';

const TYPES_WITHOUT_OPTIONS = {
  object: objectType,
  array: arrayType,
  duration: durationType,
  any: anyType,
};

function listType({ delimiter, item: itemModel }: ListModel): FieldType {
  const item = compileType(itemModel);
  const join = (items: (string | undefined)[]): string | undefined =>
    items.includes(undefined) ? undefined : JSON.stringify(items);
  return {
    expected: `a list, separated by "${delimiter}", in which each item is ${item.expected}`,
    cast: (text) => join(text.split(delimiter).map(item.cast)),
    castJson: (value) => (Array.isArray(value) ? join(value.map((each) => item.cast(textOfJson(each)))) : undefined),
    length: { of: sizeOfJson, unit: 'item' },
  };
}

export function compileType(model: TypeModel): FieldType {
  switch (model.name) {
    case 'string':
      return stringType(model);
    case 'number':
    case 'integer':
      return numberType(model);
    case 'boolean':
      return booleanType(model);
    case 'date':
    case 'time':
    case 'datetime':
      return temporalType(model);
    case 'year':
    case 'yearmonth':
      return periodType(model);
    case 'list':
      return listType(model);
    case 'geopoint':
      return geopointType(model);
    case 'geojson':
      return geojsonType(model);
    default:
      return TYPES_WITHOUT_OPTIONS[model.name];
  }
}
