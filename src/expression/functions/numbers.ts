import { add, approximate, divide, multiply, negate, power, subtract } from '../arithmetic';
import { Decimal, type Rounding } from '../decimal';
import { countOf, numberOf, type Value } from '../values';
import { type Definition, type Definitions, strict, takingNull } from './definition';

const ofNumber = (apply: (number: Decimal) => Value): Definition => strict(1, 1, (value) => apply(numberOf(value)));
const inFloatingPoint = (apply: (number: number) => number): Definition =>
  ofNumber((number) => approximate(apply(number.toNumber())));

function rounding(way: Rounding, mostArguments: number): Definition {
  return strict(1, mostArguments, (value, places = '0') => numberOf(value).rounded(countOf(places), way));
}

const MODULO = strict(2, 2, (a, b) => numberOf(a).modulo(numberOf(b)));
const countNulls = (values: Value[]): number => values.filter((value) => value === null).length;

export const NUMBERS: Definitions = {
  '+': strict(2, 2, add),
  '-': strict(2, 2, subtract),
  '*': strict(2, 2, multiply),
  '/': strict(2, 2, divide),
  '%': MODULO,
  '^': strict(2, 2, power),
  'UNARY -': strict(1, 1, negate),
  'UNARY +': ofNumber((number) => number),
  abs: ofNumber((number) => (number.sign < 0 ? number.negated() : number)),
  sign: ofNumber(({ sign }) => new Decimal(sign, 0)),
  scale: ofNumber(({ scale }) => Decimal.whole(scale)),
  round: rounding('nearest', 2),
  trunc: rounding('toward-zero', 2),
  floor: rounding('down', 1),
  ceil: rounding('up', 1),
  ceiling: rounding('up', 1),
  mod: MODULO,
  div: strict(2, 2, (a, b) => numberOf(a).quotientAt(numberOf(b), 0, 'toward-zero')),
  power: strict(2, 2, power),
  pow: strict(2, 2, power),
  sqrt: inFloatingPoint(Math.sqrt),
  exp: inFloatingPoint(Math.exp),
  ln: inFloatingPoint(Math.log),
  log: inFloatingPoint(Math.log10),
  num_nulls: takingNull(1, Infinity, (...values) => Decimal.whole(countNulls(values))),
  num_nonnulls: takingNull(1, Infinity, (...values) => Decimal.whole(values.length - countNulls(values))),
};
