import { didYouMean } from '../common/nearest';
import { quoted } from '../common/visible-text';
import { Decimal } from './decimal';
import { ExpressionError } from './errors';
import { Moment } from './moments';
import type { TypeName } from './tree';
import {
  dateOf,
  intervalOf,
  isText,
  listOf,
  notA,
  numberOf,
  type Present,
  textOf,
  timeOf,
  truthOf,
  Untyped,
  type Value,
} from './values';

type Cast = (value: Present, sizes: readonly number[]) => Value;

/** A cast allows spaces around the text. */
const trimmed = (value: Present): Present => (isText(value) ? textOf(value).trim() : value);

function toInteger(bits: number): Cast {
  const limit = 2n ** BigInt(bits - 1);
  return (value) => {
    if (typeof value === 'boolean') return Decimal.whole(Number(value));
    // A cell that spells a number is a number and is rounded. Text must be a whole number.
    const isNumber = !isText(value) || (value instanceof Untyped && !value.isConstant);
    if (!isNumber && textOf(value).includes('.')) notA('an integer', value);
    const whole = numberOf(trimmed(value)).rounded(0).asInteger(true);
    return whole.units >= -limit && whole.units < limit ? whole : notA(`an integer of ${bits} bits`, value);
  };
}

const toNumeric: Cast = (value, [precision, scale = 0]) => {
  const number = (isText(value) && Decimal.parseScientific(textOf(value).trim())) || numberOf(value);
  if (precision === undefined) return new Decimal(number.units, number.scale);
  const rounded = number.rounded(scale);
  const fits = String(rounded.units).replace('-', '').length <= precision;
  return fits ? rounded : notA(`a numeric(${precision}, ${scale})`, value);
};

const toText: Cast = (value, [length]) =>
  length === undefined ? textOf(value) : [...textOf(value)].slice(0, length).join('');

/** As in PostgreSQL, a type without a time zone ignores a zone in the text. */
function toMoment(kind: 'date' | 'timestamp', appliesZone: boolean): Cast {
  return (value) => {
    const { days, micros } = (isText(value) && Moment.parse(textOf(value).trim(), appliesZone)) || dateOf(value);
    return new Moment(kind, days, micros);
  };
}

const toTime: Cast = (value) => {
  const moment = isText(value) ? Moment.parse(textOf(value).trim(), false) : value;
  return moment instanceof Moment ? new Moment('time', 0, moment.micros) : timeOf(trimmed(value));
};

const TYPES: [names: string, cast: Cast][] = [
  ['smallint,int2', toInteger(16)],
  ['integer,int,int4', toInteger(32)],
  ['bigint,int8', toInteger(64)],
  ['numeric,decimal', toNumeric],
  ['real,float,float4,float8,double precision', (value) => toNumeric(value, [])],
  ['text,varchar,character varying,bpchar', toText],
  ['char,character', (value, [length = 1]) => toText(value, [length])],
  ['boolean,bool', (value) => (value instanceof Decimal ? value.sign !== 0 : truthOf(trimmed(value)))],
  ['date', toMoment('date', false)],
  ['timestamp,timestamp without time zone', toMoment('timestamp', false)],
  ['timestamptz,timestamp with time zone', toMoment('timestamp', true)],
  ['time,time without time zone', toTime],
  ['interval', (value) => intervalOf(trimmed(value))],
];
const CASTS = new Map(TYPES.flatMap(([names, cast]) => names.split(',').map((name) => [name, cast])));

export function castTo(type: TypeName): (value: Value) => Value {
  const { name, sizes, isList } = type;
  const cast = CASTS.get(name);
  if (!cast) throw new ExpressionError(`There is no type ${quoted(name)}.${didYouMean(name, CASTS.keys())}`, type);
  if (!sizes.every(Number.isSafeInteger)) throw new ExpressionError('The size of a type is a whole number.', type);
  const castOne = (value: Value): Value => (value === null ? null : cast(value, sizes));
  return isList ? (value) => (value === null ? null : listOf(value).map(castOne)) : castOne;
}
