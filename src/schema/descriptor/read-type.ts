import { didYouMean } from '../../common/nearest';
import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';
import { compileStrptime } from '../../values/strptime';
import {
  type BooleanModel,
  GEOJSON_FORMATS,
  GEOPOINT_FORMATS,
  type ListModel,
  type NumberModel,
  PLAIN_BOOLEAN,
  PLAIN_NUMBER,
  STRING_FORMATS,
  type TypeModel,
} from '../model';
import { DescriptorNode } from './descriptor-node';
import type { Notices } from './notices';
import { misspeltOrShortWord } from './spelling';

type TypeName = TypeModel['name'];

const TYPE_NAMES: readonly TypeName[] = [
  ...(['string', 'number', 'integer', 'boolean', 'object', 'array', 'list', 'date', 'datetime', 'time'] as const),
  ...(['year', 'yearmonth', 'duration', 'geopoint', 'geojson', 'any'] as const),
];
const ITEM_TYPE_NAMES = ['string', 'integer', 'boolean', 'number', 'date', 'datetime', 'time'] as const;
const TYPE_RULE = 'schema-type';

/** Drafts of the standard wrote a date's format as `DD/MM/YYYY`. */
const DRAFT_DIRECTIVES = new Map(
  Object.entries({ yyyy: '%Y', yy: '%y', mmm: '%b', mm: '%m', dd: '%d', hh: '%H', ss: '%S' }),
);

function withoutDraftDirectives(format: string): string {
  if (!/^(?:yy|mmm?(?!m)|dd|hh|ss|[-/.: T])+$/i.test(format)) return format;
  return format
    .replace(/(?<=hh:?)mm/i, '%M')
    .replace(/yyyy|yy|mmm|mm|dd|hh|ss/gi, (letters) => DRAFT_DIRECTIVES.get(letters.toLowerCase()) ?? letters);
}

/** Undefined for a name that is not known. A near miss is an error, since it is plain what was meant. */
function readTypeName<Name extends string>(
  node: DescriptorNode,
  names: readonly Name[],
  fallback: Name,
  notices: Notices,
): Name | undefined {
  const name = node.string(fallback);
  if (names.includes(name as Name)) return name as Name;
  const meant = misspeltOrShortWord(name, names);
  if (meant) node.fail(`${quoted(name)} is not supported. Did you mean "${meant}"?`);
  notices.add(node, `the standard has no type ${quoted(name)}`, `Use ${listed(names, 'or')}.`, TYPE_RULE);
  return undefined;
}

/** Drafts of the standard put `fmt:` before a format. */
function formatOf(field: DescriptorNode): string {
  return field.get('format').string('').replace(/^fmt:/, '') || 'default';
}

/** Undefined for a format that is not one of `formats`. */
function readNamedFormat<Format extends string>(
  field: DescriptorNode,
  formats: readonly Format[],
  notices: Notices,
): Format | undefined {
  const format = formatOf(field);
  if (formats.includes(format as Format)) return format as Format;
  const help = didYouMean(format, formats).trim() || `Remove it, or use ${listed(formats.map(quoted), 'or')}.`;
  notices.add(field.get('format'), `this type has no format ${quoted(format)}`, help, TYPE_RULE);
  return undefined;
}

/** Undefined for a pattern that cannot be used. */
function readDateFormat(field: DescriptorNode, notices: Notices): string | undefined {
  const format = withoutDraftDirectives(formatOf(field));
  try {
    if (format !== 'default' && format !== 'any') compileStrptime(format);
    return format;
  } catch (error) {
    const help = 'Until it is corrected, any text passes in this column.';
    notices.add(field.get('format'), (error as Error).message, help, TYPE_RULE);
    return undefined;
  }
}

function readNumber(field: DescriptorNode, name: NumberModel['name'], notices: Notices): NumberModel {
  const [decimal, group] = [field.get('decimalChar'), field.get('groupChar')];
  const decimalChar = name === 'integer' ? PLAIN_NUMBER.decimalChar : decimal.string(PLAIN_NUMBER.decimalChar);
  const groupChar = group.string(PLAIN_NUMBER.groupChar);
  // Drafts of the standard had this format for a number with a unit.
  const isCurrency = formatOf(field) === 'currency';
  if (!isCurrency) readNamedFormat(field, ['default'], notices);
  const isBare = field.get('bareNumber').boolean(!isCurrency);
  if (decimalChar === '' || /\d/.test(decimalChar)) decimal.fail('must be a character other than a digit.');
  if (name === 'number' && groupChar === decimalChar) group.fail('must differ from decimalChar.');
  return { name, decimalChar, groupChar, isBare };
}

function readBoolean(field: DescriptorNode): BooleanModel {
  const spellings = (key: 'trueValues' | 'falseValues'): readonly string[] => {
    const node = field.get(key);
    return node.isAbsent ? PLAIN_BOOLEAN[key] : node.items().map((item) => item.text());
  };
  return { name: 'boolean', trueValues: spellings('trueValues'), falseValues: spellings('falseValues') };
}

function readList(field: DescriptorNode, notices: Notices): ListModel {
  const delimiter = field.get('delimiter').string(',') || field.get('delimiter').fail('must not be empty.');
  const type = readTypeName(field.get('itemType'), ITEM_TYPE_NAMES, 'string', notices) ?? 'string';
  return { name: 'list', delimiter, item: readType(new DescriptorNode({ type }, field.path), notices) };
}

/** A field's type, with its format and options. It is `any` if the type, or a format that it needs, cannot be used. */
export function readType(field: DescriptorNode, notices: Notices): TypeModel {
  // The default type is `any`, which has no formats. In version 1 it was `string`.
  const fallback = formatOf(field) === 'default' ? 'any' : 'string';
  const name = readTypeName(field.get('type'), TYPE_NAMES, fallback, notices);
  switch (name) {
    case undefined:
      return { name: 'any' };
    case 'string':
      return { name, format: readNamedFormat(field, STRING_FORMATS, notices) ?? 'default' };
    case 'number':
    case 'integer':
      return readNumber(field, name, notices);
    case 'geopoint': {
      const format = readNamedFormat(field, GEOPOINT_FORMATS, notices);
      return format ? { name, format } : { name: 'any' };
    }
    case 'geojson':
      return { name, format: readNamedFormat(field, GEOJSON_FORMATS, notices) ?? 'default' };
    case 'date':
    case 'time':
    case 'datetime': {
      const format = readDateFormat(field, notices);
      return format ? { name, format } : { name: 'any' };
    }
    case 'year':
    case 'yearmonth': {
      const format = withoutDraftDirectives(formatOf(field)).includes('%')
        ? readDateFormat(field, notices)
        : (readNamedFormat(field, ['default'], notices) ?? 'default');
      return format ? { name, format } : { name: 'any' };
    }
    default:
      readNamedFormat(field, ['default'], notices);
      return name === 'boolean' ? readBoolean(field) : name === 'list' ? readList(field, notices) : { name };
  }
}
