import { didYouMean } from '../../common/nearest';
import { OptionError } from '../../common/option-error';
import { quoted, visible } from '../../common/visible-text';
import { listed } from '../../common/wording';
import { tableNameOf } from '../../values/sql-text';
import type { SqlSchema } from '../language';
import { type Catalog, findAll, type Table, textOfPath } from './catalog';

const MOST_LISTED = 12;

function tablesNamed({ tables }: Catalog, name: string): Table[] {
  const exact = tables.filter(({ path }) => textOfPath(path) === name);
  if (exact.length > 0) return exact;
  const parts = name.split('.').map((text) => ({ text, isQuoted: true }));
  // The file `2031.orders.csv` is not taken for a table `orders` that has no schema.
  return findAll(tables, parts).filter(({ path }) => path.length >= parts.length || parts[0].text === 'public');
}

function namesOf(tables: Table[]): string {
  const names = tables.slice(0, MOST_LISTED).map(({ path }) => quoted(textOfPath(path)));
  return listed(tables.length > MOST_LISTED ? [...names, `${tables.length - MOST_LISTED} more`] : names, 'and');
}

/** The table that the schema names, or the only one, or the one that has the file's name. */
export function chooseTable(
  catalog: Catalog,
  { table, source }: SqlSchema,
  place: string,
  fileName: string = '',
): Table {
  const { tables } = catalog;
  if (table === undefined && tables.length === 1) return tables[0];
  const name = table ?? tableNameOf(fileName);
  const found = table !== undefined || fileName ? tablesNamed(catalog, name) : [];
  if (found.length === 1) return found[0];
  const bareNames = tables.map((each) => each.path[each.path.length - 1].text);
  const problem =
    found.length > 1
      ? `has several tables that are called ${quoted(name)}: ${namesOf(found)}.`
      : table !== undefined
        ? `has no table ${quoted(name)}.${didYouMean(name, bareNames)} It has ${namesOf(tables)}.`
        : `has no table with the name of the file${fileName && ` ${quoted(fileName)}`}. It has ${namesOf(tables)}.`;
  const example = textOfPath((found[0] ?? tables[0]).path);
  const how = source ? `as in ${source}#${example}` : `as in { "sql": "…", "table": ${JSON.stringify(example)} }`;
  const advice =
    table !== undefined && found.length === 0 ? '' : ` Name the file after its table, or name the table, ${how}.`;
  throw new OptionError(place, visible(problem + advice));
}
