import { cached } from '../../common/cached';
import { OptionError } from '../../common/option-error';
import { quoted } from '../../common/visible-text';
import { withSeparators } from '../../common/wording';
import { ExpressionError } from '../../expression/errors';
import { isMissingWord } from '../../values/missing';
import type { FrontEnd, SchemaHelp } from '../front-end';
import type { SqlSchema } from '../language';
import type { Catalog, Table } from './catalog';
import { chooseTable } from './choose-table';
import { readCatalog } from './read-catalog';
import { lineAt } from './syntax';
import { TableModel } from './table-model';
import { compileSqlType } from './types';

const HELP: SchemaHelp = {
  wrongType(text, type) {
    if (text === '') return 'Two quotes are an empty text, and not NULL. For NULL, remove them.';
    if (text.includes('\0')) return 'Remove the NUL character, which PostgreSQL cannot store.';
    if (text.trim() === '' || isMissingWord(text)) return `If ${quoted(text)} means NULL, leave the field empty.`;
    // No hint is worth running patterns over a huge cell.
    return (
      (text.length < 100 ? type.hint?.(text) : undefined) ?? "Correct the value, or the column's type in the table."
    );
  },
  extraColumn: 'Remove it, or add the column to the table.',
  wrongOrder: 'Reorder them.',
};

/** Gives `use` what the SQL declares, and adds the line and the column to any fault that is found in it. */
function withCatalog<Result>({ sql, table }: SqlSchema, place: string, use: (catalog: Catalog) => Result): Result {
  if (typeof sql !== 'string') throw new OptionError(place, '"sql" must be a string.');
  if (table !== undefined && typeof table !== 'string') throw new OptionError(place, '"table" must be a string.');
  try {
    const catalog = readCatalog(sql);
    if (catalog.tables.length === 0) throw new OptionError(place, 'has no CREATE TABLE.');
    return use(catalog);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { start } = error.place;
    const column = start - sql.lastIndexOf('\n', start - 1);
    throw new OptionError(
      place,
      `line ${withSeparators(lineAt(sql, start))}, column ${withSeparators(column)}: ${error.message}`,
    );
  }
}

const modelsOf = cached((catalog: Catalog) => cached((table: Table) => new TableModel(table, catalog).model));

export const frontEnd: FrontEnd = {
  readModel(content, given, fileName) {
    const schema = content as SqlSchema;
    const place = given && (schema.source ?? given);
    return withCatalog(schema, place, (catalog) => modelsOf(catalog)(chooseTable(catalog, schema, place, fileName)));
  },
  dependsOnFile: (content, place) =>
    withCatalog(
      content as SqlSchema,
      place,
      ({ tables }) => tables.length > 1 && (content as SqlSchema).table === undefined,
    ),
  compileType: ({ sql }) => sql && compileSqlType(sql.type),
  help: HELP,
};
