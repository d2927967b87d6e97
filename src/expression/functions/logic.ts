import { compare, equals, extreme, holdsForAll, holdsForAny, not } from '../comparison';
import { truthOf, type Value } from '../values';
import { type Definition, type Definitions, takingNull } from './definition';

function ordering(holds: (order: number) => boolean): Definition {
  return takingNull(2, 2, (a, b) => {
    const order = compare(a, b);
    return order === null ? null : holds(order);
  });
}

const AT_MOST = ordering((order) => order <= 0);

function isBetween(value: Value, low: Value, high: Value): boolean | null {
  return holdsForAll([AT_MOST.apply(low, value), AT_MOST.apply(value, high)], truthOf);
}

export const LOGIC: Definitions = {
  '=': takingNull(2, 2, equals),
  '<>': takingNull(2, 2, (a, b) => not(equals(a, b))),
  '<': ordering((order) => order < 0),
  '<=': AT_MOST,
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
  NOT: takingNull(1, 1, not),
  BETWEEN: takingNull(3, 3, isBetween),
  'BETWEEN SYMMETRIC': takingNull(3, 3, (value, a, b) =>
    holdsForAny([isBetween(value, a, b), isBetween(value, b, a)], truthOf),
  ),
  'IS NULL': takingNull(1, 1, (value) => value === null),
  'IS TRUE': takingNull(1, 1, (value) => truthOf(value) === true),
  'IS FALSE': takingNull(1, 1, (value) => truthOf(value) === false),
  'IS DISTINCT FROM': takingNull(2, 2, (a, b) => (a === null || b === null ? a !== b : !equals(a, b))),
  nullif: takingNull(2, 2, (a, b) => (equals(a, b) ? null : a)),
  least: takingNull(1, Infinity, (...values) => values.reduce((a, b) => extreme(-1, a, b))),
  greatest: takingNull(1, Infinity, (...values) => values.reduce((a, b) => extreme(1, a, b))),
};
