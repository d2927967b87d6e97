// Turns an expression of a table's definition into the language of checks.

import { quoted } from '../../common/visible-text';
import { compile, type Scope } from '../../expression/compile';
import { Decimal } from '../../expression/decimal';
import { ExpressionError } from '../../expression/errors';
import { Parser } from '../../expression/parser';
import { spellingOf, type Token, Tokens } from '../../expression/tokens';
import { type Expression, isCall, nodesOf } from '../../expression/tree';
import { identifier, sqlString } from '../../values/sql-text';
import type { SqlName, SqlType } from '../sql-model';
import type { Catalog } from './catalog';
import { Lexer } from './lexer';
import { readType } from './read-column';
import { resolveType } from './resolve-type';
import { refuseAt } from './syntax';

/** A column, as an expression names it. */
export interface Operand {
  /** Its name in the model, or for a generated column, its expression. */
  text: string;
  type: SqlType;
}

const SYNONYMS = new Map(
  Object.entries({ ifnull: 'coalesce', lcase: 'lower', ucase: 'upper', current_timestamp: 'now' }),
);
const NULL_TESTS = ['IS NULL', 'num_nulls', 'num_nonnulls', 'json_valid'];
const ORDERINGS = ['<', '<=', '>', '>=', 'BETWEEN', 'BETWEEN SYMMETRIC', 'least', 'greatest'];

const unsupported = (message: string): never => refuseAt({ start: 0 }, message);

/** No column has a value here, so it serves to find mistakes and to work out constants. */
export const EMPTY_SCOPE: Scope = {
  functionNames: [],
  isInteger: () => false,
  bind: (node) => (node.kind === 'column' ? () => null : unsupported('It has a SELECT.')),
};

export function parseExpression(text: string): Expression {
  const tokens = new Tokens(text);
  const node = new Parser(tokens).expression();
  return tokens.peek().kind === 'end' ? node : tokens.refuse('an operator');
}

/** The name of a type in the language of checks, if that has the type. */
export function castName(type: SqlType): string | undefined {
  switch (type.kind) {
    case 'integer':
      return { 32767: 'smallint', 2147483647: 'integer' }[type.most] ?? 'bigint';
    case 'numeric':
      return type.precision === undefined || type.scale < 0 ? 'numeric' : `numeric(${type.precision}, ${type.scale})`;
    case 'float':
      return 'float';
    case 'text':
    case 'enum':
    case 'uuid':
      return 'text';
    case 'timestamp':
      return type.hasZone ? 'timestamptz' : 'timestamp';
    case 'time':
      return type.hasZone ? undefined : 'time';
    case 'array':
      return castName(type.item)?.concat('[]');
    default:
      return ['boolean', 'date', 'interval'].includes(type.kind) ? type.kind : undefined;
  }
}

/** Respells what the dialects write in their own ways. The names of columns stay as they are. */
function respelt(tokens: readonly Token[], catalog: Catalog): string {
  const { source, dialect } = catalog;
  let [text, skippedEnd, previousEnd] = ['', -1, tokens[0]?.start];
  tokens.forEach((token, at) => {
    const [word, before, after] = [token, tokens[at - 1], tokens[at + 1]].map((each) => each && spellingOf(each));
    const gap = token.start > previousEnd ? ' ' : '';
    previousEnd = token.end;
    if (token.start < skippedEnd) return;
    text += gap;
    const isCharacterSet = /^(_\w+|N)$/.test(word) && tokens[at + 1]?.kind === 'string';
    if (before === '::' || before === 'AS') {
      const reader = new Lexer(source, dialect).tokensAt(token.start);
      const written = readType(reader);
      const { type } = resolveType(written, catalog, token.start);
      const length = type.kind === 'text' && written.args.length > 0 && type.length;
      text += length
        ? `varchar(${length})`
        : (castName(type) ?? unsupported(`It casts to the type ${quoted(written.name)}.`));
      skippedEnd = reader.end;
    } else if (word === 'COLLATE') skippedEnd = tokens[at + (tokens[at + 2]?.text === '.' ? 3 : 1)]?.end;
    else if (word === '.' || after === '.' || isCharacterSet) return;
    else if (token.kind === 'string') text += sqlString(token.text);
    else if (token.kind === 'name') text += `"${token.text.replaceAll('"', '""')}"`;
    else if (word === 'REGEXP' || word === 'RLIKE') text = before === 'NOT' ? `${text.slice(0, -4)}!~*` : `${text}~*`;
    else if (word === 'LIKE' && dialect !== 'postgres') text += 'ILIKE';
    else text += (after === '(' && SYNONYMS.get(token.text.toLowerCase())) || token.text;
  });
  return text.trim();
}

/** Whether the language of checks treats a value of this type as the database does, under this operator. */
function isSupported(type: SqlType, parent: Expression | undefined): boolean {
  if (parent && isCall(parent, ...NULL_TESTS)) return true;
  if (type.kind === 'enum') return !(parent && isCall(parent, ...ORDERINGS));
  if (type.kind === 'text' && type.ignoresCase)
    return !!parent && (parent.kind === 'cast' || isCall(parent, 'lower', 'length', 'char_length'));
  return castName(type) !== undefined;
}

/** MySQL and SQLite compare a boolean with 0 and 1. */
function standsBesideNumber(parent: Expression | undefined): boolean {
  const others = parent?.args.flatMap((each) => (isCall(each, 'ARRAY') ? each.args : each)) ?? [];
  return others.some((each) => each.kind === 'constant' && each.value instanceof Decimal);
}

/** Throws an `ExpressionError` that says why, if the language of checks cannot say the same. */
export function translate(
  tokens: readonly Token[],
  catalog: Catalog,
  operandOf: (name: SqlName) => Operand | undefined,
): string {
  const text = respelt(tokens, catalog);
  const root = parseExpression(text);
  const parents = new Map(nodesOf(root).flatMap((node) => node.args.map((each) => [each, node] as const)));
  const columns = [...new Set(nodesOf(root))]
    .filter((node) => node.kind === 'column')
    .sort((a, b) => b.start - a.start);
  return columns.reduce((result, node) => {
    const { name, isQuoted, start, end } = node;
    const operand = operandOf({ text: name, isQuoted });
    // MySQL and SQLite take text in double quotes for a string.
    if (!operand && !isQuoted) unsupported(`There is no column ${quoted(name)}.`);
    if (operand && !isSupported(operand.type, parents.get(node)))
      unsupported(`It uses the column ${quoted(name)} in a way that is not supported for its type.`);
    const cast = operand?.type.kind === 'boolean' && standsBesideNumber(parents.get(node)) ? '::integer' : '';
    return result.slice(0, start) + (operand?.text ?? sqlString(name)) + cast + result.slice(end);
  }, text);
}

/** Throws an `ExpressionError` if a translated expression has a function or a pattern that checks do not have. */
export function compilable(text: string): string {
  compile(parseExpression(text), EMPTY_SCOPE);
  return text;
}

export const nameInCheck = (name: string): string => identifier(name, '"');

/** The result of `work`, or the reason why it is not supported. */
export function attempt<Result>(work: () => Result): Result | ExpressionError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}
