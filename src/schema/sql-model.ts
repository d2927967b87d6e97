// The parts of the model that only a table in a database has.

export interface SqlName {
  /** As it is written, without its quotes. */
  text: string;
  /** PostgreSQL turns a name without quotes into small letters. */
  isQuoted: boolean;
}

/** The types that have no options. Any text passes as `unknown`. */
export type PlainSqlKind =
  | 'boolean'
  | 'date'
  | 'interval'
  | 'elapsed-time'
  | 'uuid'
  | 'json'
  | 'jsonb'
  | 'bytea'
  | 'inet'
  | 'cidr'
  | 'macaddr'
  | 'unknown';

export interface SqlText {
  kind: 'text';
  length?: number;
  mostBytes?: number;
  /** Spaces at the end mean nothing, as in `char(n)`. */
  isPadded?: boolean;
  ignoresCase?: boolean;
}

export interface SqlClock {
  kind: 'time' | 'timestamp';
  hasZone: boolean;
  /** The digits that are kept after the second's point. */
  precision: number;
}

export type SqlType =
  | { kind: PlainSqlKind }
  | SqlText
  | SqlClock
  | { kind: 'integer'; least: string; most: string }
  | { kind: 'numeric'; precision?: number; scale: number }
  | { kind: 'float'; isSingle: boolean }
  | { kind: 'enum' | 'set'; labels: readonly string[] }
  | { kind: 'bits'; length?: number; isVarying: boolean }
  | { kind: 'array'; item: SqlType };

/**
 * What a column holds if the file lacks it. A `constant` is the same in all records of one load, and has an `expression`
 * in the language of checks if that language can say it. A `varying` value is made anew for each record.
 */
export interface AbsentValue {
  kind: 'null' | 'constant' | 'varying';
  expression?: string;
}

export interface SqlColumnModel {
  type: SqlType;
  isQuoted: boolean;
  absentValue: AbsentValue;
}

/** A constraint in the language of checks. Its names are those of the model's columns. */
export interface SqlCheckModel {
  expression: string;
  name?: string;
  /** It is a `UNIQUE (…)`. */
  isKey: boolean;
}

export interface SqlTableModel {
  /** The table's name, after that of its schema if it has one. */
  name: readonly SqlName[];
  /** The `resource` by which foreign keys refer to it. */
  id: string;
  /** The columns that the database works out, which a file must not have. They are not among the model's columns. */
  generatedNames: readonly string[];
  checks: readonly SqlCheckModel[];
}
