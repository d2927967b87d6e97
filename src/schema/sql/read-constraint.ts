import { spellingOf, type Token, type Tokens } from '../../expression/tokens';
import type { Constraint, KeyConstraint, Reference, Table } from './catalog';
import { isAtEnd, type Name, readGroup, readItem, readList, readName, readPath, seesAny, takeAny } from './syntax';

const ACTIONS = ['CASCADE', 'RESTRICT', 'NO ACTION', 'SET NULL', 'SET DEFAULT'];
/** What may follow a constraint, and does not change which records one load may have. */
const IDLE_ENDINGS = [
  ...[
    'DEFERRABLE',
    'NOT DEFERRABLE',
    'INITIALLY DEFERRED',
    'INITIALLY IMMEDIATE',
    'NOT VALID',
    'NO INHERIT',
    'ENFORCED',
  ],
  ...['ASC', 'DESC', 'MATCH SIMPLE', 'MATCH PARTIAL', 'MATCH NONE'],
];

const tokenOf = ({ text, isQuoted, start }: Name): Token => ({
  kind: isQuoted ? 'name' : 'word',
  text,
  start,
  end: start,
});
const readNames = (tokens: Tokens): Name[] => readList(tokens, () => readName(tokens, "a column's name"));

/** Returns false if the constraint is not enforced. */
function readEndings(tokens: Tokens): boolean {
  for (let isEnforced = true; ;) {
    if (tokens.take('NOT', 'ENFORCED')) isEnforced = false;
    else if (takeAny(tokens, 'ON CONFLICT', 'USING INDEX TABLESPACE')) tokens.next();
    else if (takeAny(tokens, 'INCLUDE', 'WITH')) readGroup(tokens);
    else if (!takeAny(tokens, ...IDLE_ENDINGS)) return isEnforced;
  }
}

/** Reads a column or an expression of an index, without its order, its collation and its operator class. */
function readKeyPart(tokens: Tokens): Token[] {
  const part = readItem(
    tokens,
    (taken) => taken.length > 0 && !seesAny(tokens, '(', '.') && spellingOf(taken[taken.length - 1]) !== '.',
  );
  readItem(tokens);
  return part.length > 0 ? part : tokens.refuse("a column's name");
}

/** Reads from the list of a key or an index on. */
export function readKey(tokens: Tokens, kind: KeyConstraint['kind'], countsNulls: boolean = false): KeyConstraint {
  const parts = readList(tokens, () => readKeyPart(tokens));
  if (parts.length === 0) tokens.refuse("a column's name before this");
  readEndings(tokens);
  countsNulls ||= takeNullsRule(tokens);
  readItem(tokens, () => tokens.sees('WHERE'));
  return { kind, parts, countsNulls, condition: tokens.take('WHERE') ? readItem(tokens) : undefined };
}

function takeNullsRule(tokens: Tokens): boolean {
  return takeAny(tokens, 'NULLS NOT DISTINCT', 'NULLS DISTINCT') === 'NULLS NOT DISTINCT';
}

function readReference(tokens: Tokens, columns: Name[]): Reference {
  const table = readPath(tokens, "a table's name");
  const reference: Reference = { kind: 'foreign', columns, table, isFull: false };
  if (tokens.sees('(')) reference.referenced = readNames(tokens);
  for (;;) {
    if (tokens.take('MATCH')) reference.isFull = spellingOf(tokens.next()) === 'FULL';
    else if (!takeAny(tokens, 'ON DELETE', 'ON UPDATE')) return reference;
    else if (!takeAny(tokens, ...ACTIONS)) tokens.refuse('CASCADE, RESTRICT, NO ACTION or SET');
    else if (tokens.sees('(')) readGroup(tokens);
  }
}

function add(tokens: Tokens, constraint: Constraint, table: Table): true {
  if (readEndings(tokens)) table.constraints.push(constraint);
  return true;
}

/** Returns false if no constraint comes next. */
export function readColumnConstraint(tokens: Tokens, column: Name, name: Name | undefined, table: Table): boolean {
  const common = { name, start: tokens.peek().start };
  const parts = [[tokenOf(column)]];
  if (tokens.take('CHECK')) return add(tokens, { ...common, kind: 'check', expression: readGroup(tokens) }, table);
  if (tokens.take('REFERENCES')) return add(tokens, { ...common, ...readReference(tokens, [column]) }, table);
  if (takeAny(tokens, 'PRIMARY KEY')) return add(tokens, { ...common, kind: 'primary', parts }, table);
  if (takeAny(tokens, 'UNIQUE KEY', 'UNIQUE'))
    return add(tokens, { ...common, kind: 'unique', parts, countsNulls: takeNullsRule(tokens) }, table);
  readEndings(tokens);
  return tokens.peek().start > common.start;
}

/** `KEY by_name (name)` is an index of MySQL, but `key varchar(5)` is a column. */
function seesPlainIndex(tokens: Tokens): boolean {
  if (seesAny(tokens, 'FULLTEXT KEY', 'FULLTEXT INDEX', 'FULLTEXT (', 'SPATIAL KEY', 'SPATIAL INDEX', 'PERIOD FOR'))
    return true;
  if (!seesAny(tokens, 'KEY', 'INDEX')) return false;
  const open = [1, 2].find((distance) => spellingOf(tokens.peek(distance)) === '(');
  if (open === undefined) return spellingOf(tokens.peek(2)) === 'USING';
  const isTypeName = open === 2 && /^(CHECK|GEOMETRY|GEOGRAPHY)$/.test(spellingOf(tokens.peek(1)));
  return !isTypeName && ['word', 'name'].includes(tokens.peek(open + 1).kind);
}

/** Reads a constraint that stands in the place of a column. Returns false if none comes next. */
export function readTableConstraint(tokens: Tokens, table: Table): boolean {
  const { start } = tokens.peek();
  const isLabelled = tokens.take('CONSTRAINT');
  const hasName = isLabelled && !seesAny(tokens, 'PRIMARY KEY', 'FOREIGN KEY', 'UNIQUE', 'CHECK');
  let name = hasName ? readName(tokens, "the constraint's name") : undefined;
  const key = takeAny(tokens, 'PRIMARY KEY', 'UNIQUE KEY', 'UNIQUE INDEX', 'UNIQUE', 'FOREIGN KEY');
  if (key) {
    const countsNulls = takeNullsRule(tokens);
    const kind = key === 'PRIMARY KEY' ? 'primary' : 'unique';
    // The index that it adopts has been read as a key already.
    if (tokens.take('USING', 'INDEX')) {
      const index = readName(tokens, "an index's name");
      for (const each of table.constraints)
        if (each.kind === 'unique' && each.name?.text === index.text) Object.assign(each, { kind });
      readEndings(tokens);
      return true;
    }
    if (!seesAny(tokens, '(', 'USING') && !isAtEnd(tokens)) name = [name, readName(tokens, '"("')].find(Boolean);
    if (tokens.take('USING')) tokens.next();
    if (key !== 'FOREIGN KEY') return add(tokens, { name, start, ...readKey(tokens, kind, countsNulls) }, table);
    const columns = readNames(tokens);
    tokens.expect('REFERENCES');
    return add(tokens, { name, start, ...readReference(tokens, columns) }, table);
  }
  if (tokens.take('CHECK')) return add(tokens, { name, start, kind: 'check', expression: readGroup(tokens) }, table);
  if (seesAny(tokens, 'EXCLUDE USING', 'EXCLUDE ('))
    table.constraints.push({ name, start, kind: 'unchecked', what: 'The EXCLUDE constraint' });
  else if (tokens.take('NOT', 'NULL')) {
    const column = readName(tokens, "a column's name");
    for (const each of table.columns) each.isNotNull ||= each.name.text === column.text;
  } else if (isLabelled) tokens.refuse('PRIMARY KEY, UNIQUE, FOREIGN KEY or CHECK');
  else if (!seesPlainIndex(tokens)) return false;
  readItem(tokens);
  return true;
}
