import type { Place } from './errors';
import type { Value } from './values';

/** A type that a value is cast to, such as `numeric(8, 2)` or `text[]`. */
export interface TypeName extends Place {
  /** In lower case, with one space between its words. */
  name: string;
  sizes: number[];
  isList: boolean;
}

/** `SELECT code FROM 'codes.csv' WHERE …`. Its expressions are about the columns of that file. */
export interface Selection {
  path: string;
  selected: Expression[];
  condition?: Expression;
}

export type Form =
  | { kind: 'constant'; value: Value }
  | { kind: 'column'; name: string; isQuoted: boolean }
  /** A function has a name in lower case. An operator is a call too, with its symbol or its keywords in capitals. */
  | { kind: 'call'; name: string; hasStar?: boolean; isDistinct?: boolean }
  | { kind: 'cast'; type: TypeName }
  /** `x = ANY (list)` or `x <> ALL (list)`. `x IN (1, 2)` is read as the first. */
  | { kind: 'quantified'; operator: string; isAll: boolean }
  /** `x IN (SELECT …)`. */
  | { kind: 'lookup'; selection: Selection };

/** A node of the syntax tree. `depth` counts the levels of the tree from this node down. */
export type Expression = Form & Place & { args: Expression[]; depth: number };

export type Call = Expression & { kind: 'call' };

export function isCall(node: Expression, ...names: string[]): node is Call {
  return node.kind === 'call' && names.includes(node.name);
}

/** The node and all below it, in the order of the source. */
export function nodesOf(node: Expression): Expression[] {
  return [node, ...node.args.flatMap(nodesOf)];
}
