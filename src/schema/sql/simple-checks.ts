// Most CHECK constraints only limit one column. As constraints of that column they are much quicker to test, and their
// findings can say which values are allowed.

import { compile } from '../../expression/compile';
import { Decimal } from '../../expression/decimal';
import { Moment } from '../../expression/moments';
import { type Expression, isCall, nodesOf } from '../../expression/tree';
import { isText, listOf, textOf, type Value } from '../../expression/values';
import { canonicalDecimal } from '../checks/types/decimal';
import type { ColumnModel, ConstraintModel, Literal, Side } from '../model';
import type { SqlType } from '../sql-model';
import { EMPTY_SCOPE } from './translate';

export type ColumnLimit = [column: ColumnModel, constraint: ConstraintModel];

const SIDES: Record<string, Side | undefined> = { '>': 'least', '>=': 'least', '<': 'most', '<=': 'most' };
const LENGTHS = ['length', 'char_length', 'character_length'];
const NUMBER_KINDS = ['integer', 'numeric', 'float'];

const isPlainText = (type: SqlType): boolean => type.kind === 'enum' || (type.kind === 'text' && !type.ignoresCase);

/** A dump wraps columns in casts that change nothing. */
function columnIn(node: Expression, columns: readonly ColumnModel[]): [ColumnModel, SqlType] | undefined {
  if (node.kind === 'column') {
    const column = columns.find(({ name }) => name === node.name);
    return column?.sql && [column, column.sql.type];
  }
  if (node.kind !== 'cast' || node.type.sizes.length > 0 || node.type.isList) return undefined;
  const found = columnIn(node.args[0], columns);
  const kinds = { text: ['text', 'enum'], numeric: ['integer', 'numeric'] }[node.type.name];
  return found && kinds?.includes(found[1].kind) ? found : undefined;
}

/** It is undefined for an expression that depends on a record or on the clock. */
function constantIn(node: Expression): Value | undefined {
  const isConstant = nodesOf(node).every(
    (each) => each.kind === 'constant' || each.kind === 'cast' || isCall(each, 'UNARY -', 'ARRAY'),
  );
  return isConstant ? compile(node, EMPTY_SCOPE)() : undefined;
}

function literalOf(value: Value | undefined, type: SqlType): Literal | undefined {
  if (value === null || value === undefined) return undefined;
  const spelling = textOf(value);
  if (isPlainText(type))
    return isText(value) && !spelling.endsWith(' ') ? { canonical: spelling, spelling } : undefined;
  if (type.kind === 'date') {
    const date = Moment.parse(spelling);
    return date?.kind === 'date' ? { canonical: String(date.days), spelling } : undefined;
  }
  if (!NUMBER_KINDS.includes(type.kind) || !Decimal.parse(spelling)) return undefined;
  // A `real` is compared as the double that it is, which for 0.1 is more than 0.1.
  const number = Number(spelling);
  const isExact = Math.fround(number) === number && Number(number.toPrecision(6)) === number;
  return type.kind === 'float' && type.isSingle && !isExact
    ? undefined
    : { canonical: canonicalDecimal(spelling), spelling };
}

function boundOn(
  subject: Expression,
  operator: string,
  bound: Expression,
  columns: readonly ColumnModel[],
): ColumnLimit | undefined {
  const [side, isInclusive, value] = [SIDES[operator], operator.endsWith('='), constantIn(bound)];
  const isLength = isCall(subject, ...LENGTHS);
  const [column, type] = columnIn(isLength ? subject.args[0] : subject, columns) ?? [];
  if (!column || !type) return undefined;
  if (!isLength && operator !== '<>') {
    const limit = isPlainText(type) ? undefined : literalOf(value, type);
    return side && limit && [column, { kind: 'bound', side, isInclusive, limit }];
  }
  if (type.kind !== 'text' || type.isPadded || type.ignoresCase || value === undefined) return undefined;
  if (!isLength)
    return isText(value) && textOf(value) === '' ? [column, { kind: 'length', side: 'least', limit: 1 }] : undefined;
  if (!side || !(value instanceof Decimal) || !value.isInteger) return undefined;
  return [column, { kind: 'length', side, limit: value.toNumber() + (isInclusive ? 0 : side === 'least' ? 1 : -1) }];
}

function choicesOn([subject, list]: Expression[], columns: readonly ColumnModel[]): ColumnLimit | undefined {
  const [column, type] = columnIn(subject, columns) ?? [];
  const values = constantIn(list);
  if (!column || !type || !values) return undefined;
  const allowed = listOf(values).map((value) => literalOf(value, type));
  return allowed.length > 0 && allowed.every((each) => each !== undefined)
    ? [column, { kind: 'choices', allowed }]
    : undefined;
}

function limitsIn(node: Expression, columns: readonly ColumnModel[]): (ColumnLimit | undefined)[] {
  const [first, second, third] = node.args;
  if (node.kind === 'quantified')
    return [node.operator === '=' && !node.isAll ? choicesOn(node.args, columns) : undefined];
  if (node.kind !== 'call') return [undefined];
  if (node.name === 'AND') return node.args.flatMap((each) => limitsIn(each, columns));
  if (node.name === 'BETWEEN') return [boundOn(first, '>=', second, columns), boundOn(first, '<=', third, columns)];
  if (node.name === 'OR' && node.args.length === 2 && isCall(first, 'IS NULL')) {
    // NULL passes a check anyway, so `n IS NULL OR n > 0` says no more than `n > 0`.
    const [column] = columnIn(first.args[0], columns) ?? [];
    return limitsIn(second, columns).map((limit) => (limit?.[0] === column ? limit : undefined));
  }
  return [SIDES[node.name] || node.name === '<>' ? boundOn(first, node.name, second, columns) : undefined];
}

/** The constraints that together say just what a check says, if there are such. */
export function asColumnLimits(check: Expression, columns: readonly ColumnModel[]): ColumnLimit[] | undefined {
  const limits = limitsIn(check, columns);
  return limits.every((limit) => limit !== undefined) ? limits : undefined;
}
