import { ExpressionError } from '../../expression/errors';
import type { Tokens } from '../../expression/tokens';
import { alterTable, dropConstraint } from './alter-table';
import { type Catalog, findAll, isSameName, type Table } from './catalog';
import { createTable } from './create-table';
import { dialectOf, Lexer } from './lexer';
import { readDefinition } from './read-column';
import { readKey } from './read-constraint';
import { type Name, readList, readPath, takeAny } from './syntax';

const TABLE_KINDS = ['OR REPLACE', 'GLOBAL', 'LOCAL', 'TEMPORARY', 'TEMP', 'UNLOGGED', 'FOREIGN'];

/** Notes a fault on the table, and goes on with the next statement. */
function about(table: Table, read: () => void): void {
  try {
    if (!table.fault) read();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    table.fault = error;
  }
}

const isSamePath = (a: Name[], b: Name[]): boolean =>
  a.length === b.length && a.every((name, at) => isSameName(name, b[at]));

/** Reads the statements that declare tables, keys and types, in their order. It passes over all others, and runs none. */
class CatalogReader {
  readonly catalog: Catalog;
  private readonly lexer: Lexer;

  constructor(source: string) {
    this.catalog = { source, dialect: dialectOf(source), tables: [], types: [] };
    this.lexer = new Lexer(source, this.catalog.dialect);
    for (let at = 0; at < source.length;) at = this.readStatement(this.lexer.tokensAt(at));
  }

  /** Returns the offset of the next statement. */
  private readStatement(tokens: Tokens): number {
    const { lexer } = this;
    // These are commands of psql and of the MySQL client. The second encloses the bodies of routines.
    if (tokens.sees('\\')) return lexer.endOfLineLike(/$/, tokens.peek().end);
    if (tokens.take('DELIMITER'))
      return tokens.sees(';') && !tokens.sees(';', ';')
        ? tokens.next().end
        : lexer.endOfLineLike(/^DELIMITER ;\s*$/, tokens.end);
    if (tokens.take('COPY')) {
      const end = lexer.endOfStatement(tokens.end);
      return /\bfrom\s+stdin\b/i.test(lexer.source.slice(tokens.end, end)) ? lexer.endOfLineLike(/^\\\.$/, end) : end;
    }
    if (tokens.take('CREATE')) this.readCreate(tokens);
    else if (tokens.take('ALTER')) this.readAlter(tokens);
    else if (tokens.take('DROP')) this.readDrop(tokens);
    else if (tokens.take(';') || tokens.next().kind === 'end') return tokens.end;
    return lexer.endOfStatement(tokens.end);
  }

  private readCreate(tokens: Tokens): void {
    const { catalog } = this;
    while (takeAny(tokens, ...TABLE_KINDS));
    if (tokens.take('UNIQUE', 'INDEX')) return this.readIndex(tokens);
    const what = takeAny(tokens, 'TABLE', 'TYPE', 'DOMAIN');
    if (!what) return;
    const mayExist = takeAny(tokens, 'IF NOT EXISTS');
    const path = readPath(tokens, 'a name');
    const table: Table = { path, columns: [], constraints: [] };
    if (what === 'TABLE') {
      const others = catalog.tables.filter((each) => !isSamePath(each.path, path));
      if ((mayExist && others.length < catalog.tables.length) || path[0].text.startsWith('sqlite_')) return;
      about(table, () => createTable(tokens, table, catalog));
      catalog.tables = [...others, table];
    } else if (what === 'DOMAIN') {
      tokens.take('AS');
      about(table, () =>
        table.columns.push(readDefinition(tokens, { ...path[0], text: 'value', isQuoted: false }, table)),
      );
      catalog.types.unshift({ path, domain: table });
    } else if (tokens.take('AS', 'ENUM'))
      catalog.types.unshift({
        path,
        labels: readList(tokens, () => tokens.expectKind('string', 'a label in single quotes').text),
      });
  }

  private readIndex(tokens: Tokens): void {
    const { start } = tokens.peek();
    takeAny(tokens, 'CONCURRENTLY');
    takeAny(tokens, 'IF NOT EXISTS');
    const name = tokens.sees('ON') ? undefined : readPath(tokens, "the index's name").at(-1);
    if (tokens.take('USING')) tokens.next();
    tokens.expect('ON');
    this.withTable(tokens, (table) => {
      if (tokens.take('USING')) tokens.next();
      table.constraints.push({ name, start, ...readKey(tokens, 'unique') });
    });
  }

  private readAlter(tokens: Tokens): void {
    if (takeAny(tokens, 'TABLE', 'FOREIGN TABLE')) return this.withTable(tokens, (table) => this.alter(tokens, table));
    if (!takeAny(tokens, 'TYPE', 'DOMAIN')) return;
    const [type] = findAll(this.catalog.types, readPath(tokens, "a type's name"));
    if (!type) return;
    if ('domain' in type) {
      const { domain } = type;
      if (takeAny(tokens, 'SET NOT NULL')) domain.columns.forEach((column) => (column.isNotNull = true));
      else if (takeAny(tokens, 'DROP NOT NULL')) domain.columns.forEach((column) => (column.isNotNull = false));
      else if (tokens.sees('ADD') || tokens.sees('DROP', 'CONSTRAINT')) about(domain, () => alterTable(tokens, domain));
    } else if (takeAny(tokens, 'ADD VALUE IF NOT EXISTS', 'ADD VALUE')) type.labels.push(tokens.next().text);
    else if (takeAny(tokens, 'RENAME VALUE')) {
      const [old, , label] = [tokens.next(), tokens.next(), tokens.next()];
      type.labels = type.labels.map((each) => (each === old.text ? label.text : each));
    }
  }

  private alter(tokens: Tokens, table: Table): void {
    const { start } = tokens.peek();
    if (!tokens.take('ATTACH', 'PARTITION')) return alterTable(tokens, table);
    this.withTable(tokens, (part) =>
      part.constraints.push({ start, kind: 'unchecked', what: "The partition's bound" }),
    );
  }

  private readDrop(tokens: Tokens): void {
    const { catalog } = this;
    const what = takeAny(tokens, 'TABLE', 'INDEX');
    if (!what) return;
    takeAny(tokens, 'CONCURRENTLY');
    takeAny(tokens, 'IF EXISTS');
    do {
      const path = readPath(tokens, 'a name');
      const [dropped] = what === 'TABLE' ? findAll(catalog.tables, path) : [];
      if (what === 'TABLE') catalog.tables = catalog.tables.filter((table) => table !== dropped);
      else if (tokens.take('ON')) this.withTable(tokens, (table) => dropConstraint(table, path[path.length - 1]));
      else for (const table of catalog.tables) dropConstraint(table, path[path.length - 1]);
    } while (tokens.take(','));
  }

  /** Reads a table's name, and goes on only if that table is declared. Views and sequences may stand there too. */
  private withTable(tokens: Tokens, read: (table: Table) => void): void {
    takeAny(tokens, 'IF EXISTS');
    takeAny(tokens, 'ONLY');
    const [table] = findAll(this.catalog.tables, readPath(tokens, "a table's name"));
    if (table) about(table, () => read(table));
  }
}

let latest: Catalog | undefined;

/** Throws an `ExpressionError` for a fault that is in no table. The result is kept, since one dump serves many files. */
export function readCatalog(source: string): Catalog {
  return latest?.source === source ? latest : (latest = new CatalogReader(source).catalog);
}
