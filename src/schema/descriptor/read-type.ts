import { compileStrptime } from '../checks/types/strptime';
import {
  type BooleanModel,
  GEOJSON_FORMATS,
  GEOPOINT_FORMATS,
  type ListModel,
  type NumberModel,
  PLAIN_BOOLEAN,
  PLAIN_NUMBER,
  STRING_FORMATS,
  type TemporalModel,
  type TypeModel,
} from '../model';
import { DescriptorNode } from './descriptor-node';

const TYPE_NAMES: readonly TypeModel['name'][] = [
  ...(['string', 'number', 'integer', 'boolean', 'object', 'array', 'list', 'datetime', 'date', 'time'] as const),
  ...(['year', 'yearmonth', 'duration', 'geopoint', 'geojson', 'any'] as const),
];
const ITEM_TYPE_NAMES = ['string', 'integer', 'boolean', 'number', 'datetime', 'date', 'time'];

function readNumber(field: DescriptorNode, name: NumberModel['name']): NumberModel {
  const [decimal, group] = [field.get('decimalChar'), field.get('groupChar')];
  const decimalChar = name === 'integer' ? PLAIN_NUMBER.decimalChar : decimal.string(PLAIN_NUMBER.decimalChar);
  const groupChar = group.value === null ? '' : group.string(PLAIN_NUMBER.groupChar);
  const isBare = field.get('bareNumber').boolean(PLAIN_NUMBER.isBare);
  if (decimalChar === '' || /\d/.test(decimalChar)) decimal.fail('must be a character other than a digit.');
  if (name === 'number' && groupChar === decimalChar) group.fail('must differ from decimalChar.');
  return { name, decimalChar, groupChar, isBare };
}

function readBoolean(field: DescriptorNode): BooleanModel {
  const spellings = (key: 'trueValues' | 'falseValues'): readonly string[] => {
    const node = field.get(key);
    return node.isAbsent ? PLAIN_BOOLEAN[key] : node.items().map((item) => item.string());
  };
  return { name: 'boolean', trueValues: spellings('trueValues'), falseValues: spellings('falseValues') };
}

function readTemporal(node: DescriptorNode, name: TemporalModel['name']): TemporalModel {
  const format = node.string('default');
  try {
    if (format !== 'default' && format !== 'any') compileStrptime(format);
  } catch (error) {
    node.fail((error as Error).message);
  }
  return { name, format };
}

function readList(field: DescriptorNode): ListModel {
  const delimiter = field.get('delimiter').string(',') || field.get('delimiter').fail('must not be empty.');
  const type = field.get('itemType').choice(ITEM_TYPE_NAMES, 'string');
  return { name: 'list', delimiter, item: readType(new DescriptorNode({ type }, field.path)) };
}

function formatOf(field: DescriptorNode): DescriptorNode {
  const node = field.get('format');
  // The first version of the standard put `fmt:` before a format.
  return typeof node.value === 'string' ? new DescriptorNode(node.value.replace(/^fmt:/, ''), node.path) : node;
}

/** A field's type, with its format and options. */
export function readType(field: DescriptorNode): TypeModel {
  const name = field.get('type').choice(TYPE_NAMES, 'any');
  const format = formatOf(field);
  if (name === 'string') return { name, format: format.choice(STRING_FORMATS, 'default') };
  if (name === 'geopoint') return { name, format: format.choice(GEOPOINT_FORMATS, 'default') };
  if (name === 'geojson') return { name, format: format.choice(GEOJSON_FORMATS, 'default') };
  if (name === 'date' || name === 'time' || name === 'datetime') return readTemporal(format, name);
  // The other types have no formats.
  format.choice(['default'], 'default');
  if (name === 'number' || name === 'integer') return readNumber(field, name);
  if (name === 'boolean') return readBoolean(field);
  return name === 'list' ? readList(field) : { name };
}
