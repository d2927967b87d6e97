import { didYouMean } from '../../common/nearest';
import { quoted, visible } from '../../common/visible-text';
import type { Token, Tokens } from '../../expression/tokens';
import { type Column, type Constraint, findColumn, isAlike, isSameName, type Table } from './catalog';
import { readDefault, readDefinition, readType } from './read-column';
import { readTableConstraint } from './read-constraint';
import { type Name, nameOf, readItem, readName, refuseAt, takeAny } from './syntax';

const NAME_ENDINGS = { primary: 'pkey', unique: 'key', foreign: 'fkey', check: 'check', unchecked: 'excl' };

export function requireColumn(table: Table, name: Name): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const names = table.columns.map((each) => each.name.text);
  return refuseAt(name, `There is no column ${quoted(name.text)}.${visible(didYouMean(name.text, names))}`);
}

export function addColumn(table: Table, column: Column): void {
  if (table.columns.some(({ name }) => isSameName(name, column.name)))
    refuseAt(column.name, `The table has two columns that are called ${quoted(column.name.text)}.`);
  table.columns.push(column);
}

/** The columns that a constraint names, each once. */
function columnsOf(table: Table, constraint: Constraint): Column[] {
  const namesIn = (tokens: Token[]): Name[] =>
    tokens.filter(({ kind }) => kind === 'word' || kind === 'name').map(nameOf);
  const names =
    constraint.kind === 'foreign'
      ? constraint.columns
      : namesIn(
          'parts' in constraint ? constraint.parts.flat() : 'expression' in constraint ? constraint.expression : [],
        );
  return [...new Set(names.flatMap((name) => findColumn(table, name) ?? []))];
}

/** The name that PostgreSQL gives a constraint that has none. */
function defaultNameOf(table: Table, constraint: Constraint): string {
  const { kind } = constraint;
  const columns = columnsOf(table, constraint).map(({ name, formerNames }) => formerNames[0] ?? name);
  const named = kind === 'primary' || (kind === 'check' && columns.length > 1) ? [] : columns;
  return `${[...table.path.slice(-1), ...named].map(({ text }) => text).join('_')}_${NAME_ENDINGS[kind]}`;
}

function constraintNamed(table: Table, name: Name): Constraint | undefined {
  return table.constraints.find((each) => isAlike(name, each.name ?? { ...name, text: defaultNameOf(table, each) }));
}

export function dropConstraint(table: Table, name: Name): void {
  const dropped = constraintNamed(table, name);
  table.constraints = table.constraints.filter((each) => each !== dropped);
}

function drop(tokens: Tokens, table: Table): void {
  if (tokens.take('PRIMARY', 'KEY'))
    return void (table.constraints = table.constraints.filter(({ kind }) => kind !== 'primary'));
  const isConstraint = takeAny(tokens, 'CONSTRAINT', 'FOREIGN KEY', 'CHECK', 'INDEX', 'KEY');
  takeAny(tokens, 'COLUMN');
  takeAny(tokens, 'IF EXISTS');
  const name = readName(tokens, 'a name');
  if (isConstraint) return dropConstraint(table, name);
  const column = findColumn(table, name);
  table.constraints = table.constraints.filter((each) => !column || !columnsOf(table, each).includes(column));
  table.columns = table.columns.filter((each) => each !== column);
}

function add(tokens: Tokens, table: Table): void {
  if (!tokens.take('COLUMN') && readTableConstraint(tokens, table)) return;
  const mayExist = takeAny(tokens, 'IF NOT EXISTS');
  const name = readName(tokens, "a column's name");
  if (!mayExist || !findColumn(table, name)) addColumn(table, readDefinition(tokens, name, table));
}

function alterColumn(tokens: Tokens, column: Column): void {
  if (takeAny(tokens, 'SET NOT NULL')) column.isNotNull = true;
  else if (takeAny(tokens, 'DROP NOT NULL')) column.isNotNull = false;
  else if (takeAny(tokens, 'SET DEFAULT')) column.fallback = readDefault(tokens);
  else if (takeAny(tokens, 'DROP DEFAULT', 'DROP IDENTITY')) column.fallback = undefined;
  else if (takeAny(tokens, 'DROP EXPRESSION')) column.generated = undefined;
  else if (takeAny(tokens, 'ADD GENERATED')) column.fallback = 'counter';
  else if (takeAny(tokens, 'TYPE', 'SET DATA TYPE')) column.type = readType(tokens);
}

function renameColumn(column: Column, name: Name): void {
  column.formerNames = [...column.formerNames, column.name];
  column.name = name;
}

function rename(tokens: Tokens, table: Table): void {
  if (takeAny(tokens, 'TO', 'AS')) return void (table.path = [...table.path.slice(0, -1), readName(tokens, 'a name')]);
  const isConstraint = takeAny(tokens, 'CONSTRAINT', 'INDEX', 'KEY');
  takeAny(tokens, 'COLUMN');
  const old = readName(tokens, 'a name');
  tokens.expect('TO');
  const name = readName(tokens, 'a name');
  if (isConstraint) Object.assign(constraintNamed(table, old) ?? {}, { name });
  else renameColumn(requireColumn(table, old), name);
}

/** Reads the actions of an `ALTER TABLE`. Those that change no column and no constraint are passed over. */
export function alterTable(tokens: Tokens, table: Table): void {
  do {
    const action = takeAny(
      tokens,
      'ADD',
      'DROP',
      'RENAME',
      'ALTER CONSTRAINT',
      'ALTER INDEX',
      'ALTER',
      'MODIFY',
      'CHANGE',
    );
    if (action === 'ADD') add(tokens, table);
    else if (action === 'DROP') drop(tokens, table);
    else if (action === 'RENAME') rename(tokens, table);
    else if (action && !action.includes(' ')) {
      takeAny(tokens, 'COLUMN');
      const column = requireColumn(table, readName(tokens, "a column's name"));
      if (action === 'CHANGE') renameColumn(column, readName(tokens, "a column's name"));
      if (action === 'ALTER') alterColumn(tokens, column);
      else {
        const { type, isNotNull, fallback, generated } = readDefinition(tokens, column.name, table);
        Object.assign(column, { type, isNotNull, fallback, generated });
      }
    }
    readItem(tokens);
  } while (tokens.take(','));
}
