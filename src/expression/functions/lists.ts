import { equals } from '../comparison';
import { Decimal } from '../decimal';
import { countOf, listOf, type Present, textOf, type Value } from '../values';
import { type Definitions, strict, takingNull } from './definition';
import { joined, split } from './text';

const holds = (list: Present, item: Value): boolean => listOf(list).some((each) => equals(each, item));
const contains = (outer: Present, inner: Present): boolean => listOf(inner).every((item) => holds(outer, item));

export const LISTS: Definitions = {
  ARRAY: takingNull(0, Infinity, (...items) => items),
  row: takingNull(1, Infinity, (...items) => items),
  '[]': strict(2, 2, (list, place) => listOf(list)[countOf(place) - 1] ?? null),
  '@>': strict(2, 2, contains),
  '<@': strict(2, 2, (inner, outer) => contains(outer, inner)),
  '&&': strict(2, 2, (a, b) => listOf(a).some((item) => holds(b, item))),
  string_to_array: strict(2, 2, (text, separator) => (textOf(text) ? split(textOf(text), textOf(separator)) : [])),
  array_to_string: strict(2, 2, (list, separator) => joined(listOf(list), textOf(separator))),
  cardinality: strict(1, 1, (list) => Decimal.whole(listOf(list).length)),
  array_length: strict(2, 2, (list, dimension) =>
    listOf(list).length > 0 && countOf(dimension) === 1 ? Decimal.whole(listOf(list).length) : null,
  ),
};
