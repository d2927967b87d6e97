import { quoted } from '../../common/visible-text';
import type { Tokens } from '../../expression/tokens';
import { addColumn } from './alter-table';
import { type Catalog, type Column, type Constraint, findAll, findColumn, type Table, textOfPath } from './catalog';
import { readDefinition } from './read-column';
import { readTableConstraint } from './read-constraint';
import { readItem, readList, readName, readPath, refuseAt, seesAny, takeAny } from './syntax';

function readOtherTable(tokens: Tokens, { tables }: Catalog): Table {
  const path = readPath(tokens, "a table's name");
  const [other] = findAll(tables, path);
  if (!other)
    refuseAt(path[0], `The columns come from the table ${quoted(textOfPath(path))}, which is not declared above.`);
  if (other.fault) throw other.fault;
  return other;
}

const isCheck = ({ kind }: Constraint): boolean => kind === 'check';

/** Reads what follows `LIKE`. MySQL copies everything but the foreign keys, and PostgreSQL what it is told to. */
function copyLike(tokens: Tokens, table: Table, catalog: Catalog): void {
  const other = readOtherTable(tokens, catalog);
  const options = ` ${readItem(tokens)
    .map(({ text }) => text.toUpperCase())
    .join(' ')}`;
  const includes = (what: string): boolean =>
    catalog.dialect === 'mysql' ||
    (new RegExp(` INCLUDING (ALL|${what})`).test(options) && !options.includes(` EXCLUDING ${what}`));
  for (const column of other.columns) {
    const fallback = includes(column.fallback === 'counter' ? 'IDENTITY' : 'DEFAULTS') ? column.fallback : undefined;
    addColumn(table, { ...column, fallback, generated: includes('GENERATED') ? column.generated : undefined });
  }
  table.constraints.push(
    ...other.constraints.filter(
      (each) => includes(isCheck(each) ? 'CONSTRAINTS' : 'INDEXES') && (isCheck(each) || 'parts' in each),
    ),
  );
}

/** The columns of the parents come first. A column that is declared again stays in its place. */
function inherit(table: Table, parents: Table[], takes: (constraint: Constraint) => boolean): void {
  const columns: Column[] = [];
  for (const column of [...parents, table].flatMap((each) => each.columns)) {
    const known = findColumn({ columns }, column.name);
    if (!known) columns.push({ ...column });
    else
      Object.assign(known, {
        isNotNull: known.isNotNull || column.isNotNull,
        fallback: column.fallback ?? known.fallback,
      });
  }
  table.columns = columns;
  table.constraints.unshift(...parents.flatMap(({ constraints }) => constraints.filter(takes)));
}

function readElement(tokens: Tokens, table: Table, catalog: Catalog): void {
  if (tokens.take('LIKE')) return copyLike(tokens, table, catalog);
  if (!readTableConstraint(tokens, table))
    return addColumn(table, readDefinition(tokens, readName(tokens, "a column's name"), table));
  // SQLite needs no comma between constraints.
  while (!seesAny(tokens, ',', ')') && readTableConstraint(tokens, table));
}

/** Reads what follows the name in a `CREATE TABLE`. */
export function createTable(tokens: Tokens, table: Table, catalog: Catalog): void {
  const { start } = tokens.peek();
  if (tokens.take('LIKE')) return copyLike(tokens, table, catalog);
  if (seesAny(tokens, 'AS', 'SELECT', 'OF'))
    refuseAt({ start }, 'This table does not list its columns. Give the SQL that a dump of it has.');
  const whole = takeAny(tokens, 'PARTITION OF') && readOtherTable(tokens, catalog);
  if (!whole || tokens.sees('(')) readList(tokens, () => readElement(tokens, table, catalog));
  if (whole) inherit(table, [whole], () => true);
  else if (tokens.take('INHERITS'))
    inherit(
      table,
      readList(tokens, () => readOtherTable(tokens, catalog)),
      isCheck,
    );
  else if (seesAny(tokens, ',', ')')) tokens.refuse('";"');
  if (table.columns.length === 0) refuseAt({ start }, 'This table has no columns.');
  if (tokens.sees('PARTITION', 'BY'))
    table.constraints.push({ start: tokens.peek().start, kind: 'unchecked', what: 'PARTITION BY' });
}
