// What the statements of an SQL text declare, as it is written.

import type { ExpressionError } from '../../expression/errors';
import type { Token } from '../../expression/tokens';
import type { SqlName } from '../sql-model';
import type { SqlDialect } from './lexer';
import type { Name } from './syntax';

export interface WrittenType {
  /** In small letters, with one space between its words, and without its schema. */
  name: string;
  /** Its name as it is written, if that is one word that may stand for a declared type. */
  path: Name[];
  /** What stands in its parentheses: sizes, or the labels of MySQL's `ENUM`. */
  args: string[];
  isArray: boolean;
  isUnsigned: boolean;
}

export interface Column {
  name: Name;
  /** The constraints that were declared before it was renamed know it by one of these. */
  formerNames: Name[];
  /** SQLite allows a column without a type. */
  type?: WrittenType;
  isNotNull: boolean;
  /** `counter` if the database numbers the records itself. */
  fallback?: Token[] | 'counter';
  /** The expression of a generated column. */
  generated?: Token[];
}

export interface KeyConstraint {
  kind: 'primary' | 'unique';
  /** Each is the name of a column, or an expression. */
  parts: Token[][];
  condition?: Token[];
  countsNulls?: boolean;
}

export interface Reference {
  kind: 'foreign';
  columns: Name[];
  table: Name[];
  /** Without them, it refers to the primary key. */
  referenced?: Name[];
  isFull: boolean;
}

export type Constraint = { name?: Name; start: number } & (
  | KeyConstraint
  | Reference
  | { kind: 'check'; expression: Token[] }
  /** `what` is the subject of "is not checked". */
  | { kind: 'unchecked'; what: string }
);

export interface Table {
  path: Name[];
  columns: Column[];
  constraints: Constraint[];
  /** The first fault in its statements. It matters only if the table is used, since a dump may have many others. */
  fault?: ExpressionError;
}

/** An enum, or a domain. A domain is written as a column is, and its checks call the column `VALUE`. */
export type DeclaredType = { path: Name[] } & ({ labels: string[] } | { domain: Table });

export interface Catalog {
  source: string;
  dialect: SqlDialect;
  tables: Table[];
  types: DeclaredType[];
}

const folded = ({ text, isQuoted }: SqlName): string => (isQuoted ? text : text.toLowerCase());

export const isSameName = (a: SqlName, b: SqlName): boolean => folded(a) === folded(b);

/** MySQL and SQLite ignore the letter case even of a name in quotes. */
export const isAlike = (a: SqlName, b: SqlName): boolean => a.text.toLowerCase() === b.text.toLowerCase();

export const textOfPath = (path: readonly SqlName[]): string => path.map(({ text }) => text).join('.');

export function findColumn({ columns }: Pick<Table, 'columns'>, name: SqlName): Column | undefined {
  return (
    columns.find((column) => isSameName(column.name, name)) ??
    columns.find((column) => isAlike(column.name, name)) ??
    columns.find(({ formerNames }) => formerNames.some((each) => isAlike(each, name)))
  );
}

/** The tables or types that a name may stand for. A schema counts only where both sides give one. */
export function findAll<Item extends { path: Name[] }>(items: readonly Item[], path: readonly SqlName[]): Item[] {
  function matching(isMatch: typeof isAlike): Item[] {
    return items.filter((item) =>
      path.every((name, at) => {
        const own = item.path[item.path.length - path.length + at] as Name | undefined;
        return !own || isMatch(own, name);
      }),
    );
  }
  const exact = matching(isSameName);
  const found = exact.length > 0 ? exact : matching(isAlike);
  // Among several, a name means the one that has the same number of parts, or the one in the default schema.
  const likeliest = found.filter((item) => item.path.length === path.length || item.path[0].text === 'public');
  return likeliest.length > 0 ? likeliest : found;
}
