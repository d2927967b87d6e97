import { didYouMean } from '../../common/nearest';
import { isPlainObject } from '../../common/plain-object';
import { quoted } from '../../common/visible-text';
import { regExpFault } from '../checks/regexp';
import { canonicalDecimal } from '../checks/types/decimal';
import type { DescriptorNode } from '../descriptor/descriptor-node';
import type { CsvwDatatypeModel, CsvwNumberFormat } from '../csvw-model';
import type { BoundModel, ConstraintModel, LengthModel, Side } from '../model';
import { valueType } from './cell-type';
import { DATATYPE_NAMES, datatypeNamed, isBuiltInUrl } from './datatypes';
import { patternReader } from './date-format';
import { type Context, Description, ignore } from './description';
import { isNumberPattern } from './number-format';

export interface DatatypeReading {
  model: CsvwDatatypeModel;
  /** What each value must meet. */
  constraints: ConstraintModel[];
}

export const PLAIN_STRING: DatatypeReading = { model: { base: 'string' }, constraints: [] };

const TYPE_RULE = 'schema-type';
const CONSTRAINT_RULE = 'schema-constraint';
const LENGTH_KEYS = ['length', 'minLength', 'maxLength'];
const BOUND_KEYS: Record<string, [side: Side, isInclusive: boolean]> = {
  minimum: ['least', true],
  minInclusive: ['least', true],
  minExclusive: ['least', false],
  maximum: ['most', true],
  maxInclusive: ['most', true],
  maxExclusive: ['most', false],
};

function readBase(node: DescriptorNode, context: Context): string | undefined {
  const { value } = node;
  if (value === undefined || DATATYPE_NAMES.includes(value as string)) return value as string | undefined;
  const meant = typeof value === 'string' ? didYouMean(value.replace(/.*[:#]/, ''), DATATYPE_NAMES).trim() : '';
  const help = meant || 'Use a name such as "string", "integer", "decimal" or "date".';
  return ignore(node, context, 'it is not the name of a built-in datatype', help, TYPE_RULE);
}

function readNumberFormat(node: DescriptorNode, context: Context): CsvwNumberFormat | undefined {
  const warn = (at: DescriptorNode, reason: string, help: string = 'Correct it, or remove it.'): undefined =>
    ignore(at, context, reason, help, TYPE_RULE);
  const isObject = isPlainObject(node.value);
  function readMark(key: string): string | undefined {
    const { value } = isObject ? node.get(key) : { value: undefined };
    if (value === undefined || value === null) return undefined;
    return typeof value === 'string' && /^\D+$/.test(value)
      ? value
      : warn(node.get(key), 'it must be a string without digits');
  }
  for (const key of isObject ? node.keys() : [])
    if (!['pattern', 'decimalChar', 'groupChar'].includes(key))
      warn(node.get(key), 'a number format has no such property', 'Use "pattern", "decimalChar" or "groupChar".');
  const [decimalChar, groupChar] = [readMark('decimalChar'), readMark('groupChar')];
  const format: CsvwNumberFormat = { decimalChar: decimalChar ?? '.', groupChar };
  if (groupChar === format.decimalChar) {
    const byDefault = decimalChar === undefined ? ' by default' : '';
    const help = `If it groups thousands, give "decimalChar": "${groupChar === ',' ? '.' : ','}".`;
    format.groupChar = warn(node.get('groupChar'), `it is also the decimal mark${byDefault}`, help);
    format.hasOneMarkForBoth = true;
  }
  const pattern = isObject ? node.get('pattern') : node;
  if (typeof pattern.value === 'string' && isNumberPattern(pattern.value, format)) format.pattern = pattern.value;
  else if (!pattern.isAbsent)
    warn(pattern, 'it is not a number pattern that is supported', 'Write one such as "#,##0.00".');
  return (decimalChar ?? groupChar ?? format.pattern) ? format : undefined;
}

/** The format of a datatype that is not a number. */
function readFormat(description: Description, base: string): string | undefined {
  const datatype = datatypeNamed(base);
  const format = description.string('format');
  if (format === undefined) return undefined;
  const warn = (reason: string, help: string, rule: string = TYPE_RULE): undefined =>
    ignore(description.node.get('format'), description.context, reason, help, rule);
  if (datatype.family === 'boolean')
    return /^[^|]+\|[^|]+$/.test(format)
      ? format
      : warn('it must be two spellings with "|" between them', 'Write it as "Y|N".');
  if (datatype.family === 'moment')
    return patternReader(format, datatype)
      ? format
      : warn(
          `${quoted(format)} is not a pattern that is supported for the datatype ${base}`,
          'Write it with yyyy, MM, M, dd, d, HH, mm, ss, S and X.',
        );
  const fault = regExpFault(format);
  return fault ? warn(fault.reason, 'Rewrite the regular expression.', CONSTRAINT_RULE) : format;
}

function readLengths(description: Description, base: string): LengthModel[] {
  const { node } = description;
  const misplaced = datatypeNamed(base).family !== 'text' && LENGTH_KEYS.find((key) => description.has(key));
  if (misplaced) node.get(misplaced).fail(`applies only to text and binary data, not to the datatype ${base}.`);
  const [length, least, most] = LENGTH_KEYS.map((key) => description.count(key));
  if ((least ?? 0) > (most ?? Infinity)) node.get('minLength').fail('must not be more than "maxLength".');
  if (length !== undefined && (length < (least ?? 0) || length > (most ?? Infinity)))
    node.get('length').fail('must be between "minLength" and "maxLength".');
  const limits = { least: length ?? least, most: length ?? most };
  return (['least', 'most'] as const).flatMap((side) => {
    const limit = limits[side];
    return limit === undefined ? [] : { kind: 'length', side, limit };
  });
}

/** A bound is written as in XML Schema. One in the column's own format is taken too. */
function readBound(
  { node: parent, context }: Description,
  key: string,
  model: CsvwDatatypeModel,
): BoundModel | undefined {
  const node = parent.get(key);
  const plain = valueType({ base: model.base });
  if (!plain.compare)
    node.fail(`applies only to numbers, dates, times and durations, not to the datatype ${model.base}.`);
  const spelling = typeof node.value === 'object' ? '' : String(node.value);
  const isNumber = Number.isFinite(node.value) && datatypeNamed(model.base).family === 'number';
  const canonical = isNumber ? canonicalDecimal(spelling) : (plain.cast(spelling) ?? valueType(model).cast(spelling));
  if (canonical === undefined || canonical === 'NaN')
    return ignore(node, context, `it must be ${plain.expected}`, 'Correct it, or remove it.', CONSTRAINT_RULE);
  const [side, isInclusive] = BOUND_KEYS[key];
  return { kind: 'bound', side, isInclusive, limit: { canonical, spelling } };
}

function readBounds(description: Description, model: CsvwDatatypeModel): BoundModel[] {
  const { compare } = valueType({ base: model.base });
  const bounds: Partial<Record<Side, BoundModel & { key: string }>> = {};
  for (const key of Object.keys(BOUND_KEYS).filter((each) => description.has(each))) {
    const bound = readBound(description, key, model);
    const other = bound && bounds[bound.side];
    if (other && !(bound.isInclusive && bound.limit.canonical === other.limit.canonical))
      description.node.get(key).fail(`must not be given together with "${other.key}".`);
    if (bound) bounds[bound.side] = { ...bound, key };
  }
  const { least, most } = bounds;
  const order = least && most && compare?.(least.limit.canonical, most.limit.canonical);
  if (least && most && (Number(order) > 0 || (order === 0 && least.isInclusive !== most.isInclusive)))
    description.node.get(most.key).fail(`and "${least.key}" leave no value between them.`);
  return Object.values(bounds).map(({ key: _, ...bound }) => bound);
}

/** The range that the name of an integer type gives. */
function rangeOf(base: string): BoundModel[] {
  const datatype = datatypeNamed(base);
  return (['least', 'most'] as const).flatMap((side) => {
    const limit = datatype.family === 'number' && datatype[side];
    return limit ? { kind: 'bound', side, isInclusive: true, limit: { canonical: limit, spelling: limit } } : [];
  });
}

/** Undefined if the property is absent, or is ignored. */
export function readDatatype(node: DescriptorNode, context: Context): DatatypeReading | undefined {
  if (!isPlainObject(node.value)) {
    const base = readBase(node, context);
    return base === undefined ? undefined : { model: { base }, constraints: rangeOf(base) };
  }
  const description = new Description(node, 'Datatype', context);
  if (isBuiltInUrl(description.id ?? ''))
    node.get('@id').fail('must not be the URL of a built-in datatype. Name that in "base".');
  const base = readBase(node.get('base'), context) ?? 'string';
  const { family } = datatypeNamed(base);
  const format = family === 'number' ? undefined : readFormat(description, base);
  const model: CsvwDatatypeModel =
    family === 'number' ? { base, numberFormat: readNumberFormat(node.get('format'), context) } : { base, format };
  return {
    model,
    constraints: [
      ...(family === 'text' && format !== undefined ? [{ kind: 'regexp', pattern: format } as const] : []),
      ...readLengths(description, base),
      ...readBounds(description, model),
      ...rangeOf(base),
    ],
  };
}
