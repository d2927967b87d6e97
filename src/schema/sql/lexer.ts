import { ExpressionError } from '../../expression/errors';
import { readToken, type Token, Tokens } from '../../expression/tokens';

/** The dialect decides how comments and quotes are written, and the size of a few types. */
export type SqlDialect = 'postgres' | 'mysql' | 'sqlite';

const HEADINGS: [SqlDialect, RegExp][] = [
  ['postgres', /-- PostgreSQL database /],
  ['mysql', /-- (MySQL dump|MariaDB dump|phpMyAdmin)/],
];
const WORDS: [SqlDialect, RegExp][] = [
  ['sqlite', /^PRAGMA |\bAUTOINCREMENT\b|\) *(WITHOUT ROWID|STRICT)\b|\btable (if not exists )?(\[|sqlite_)/im],
  ['mysql', /\bAUTO_INCREMENT\b|\)\s*ENGINE *=|\btable (if not exists )?`|int(\(\d+\))? unsigned\b/i],
];
const [HEADING_LENGTH, SAMPLE_LENGTH] = [300, 1024 * 1024];

/** The heading of a dump decides. Without one, the words outside strings and comments do. */
export function dialectOf(sql: string): SqlDialect {
  const signIn = (signs: typeof WORDS, text: string): SqlDialect | undefined =>
    signs.find(([, sign]) => sign.test(text))?.[0];
  const words = (): string => sql.slice(0, SAMPLE_LENGTH).replace(/'[^'\n]*'|--.*/g, '');
  return signIn(HEADINGS, sql.slice(0, HEADING_LENGTH)) ?? signIn(WORDS, words()) ?? 'postgres';
}

const SPACE = /\s+|--.*/y;
const MYSQL_SPACE = /\s+|(?:--|#).*/y;
const DOLLAR_QUOTE = /\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$/uy;
const MYSQL_ESCAPES: Record<string, string | undefined> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};
/** What may end a statement, or hide a semicolon. People leave out the semicolon before a line that starts a table. */
const NOTABLE = /[;`#[]|(?:\be)?'|"|--|\/\*|(?<![\w$])\$|^(?=(?:create|alter) table\b)/gim;

function matchAt(pattern: RegExp, source: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0] ?? '';
}

function unclosed(what: string, start: number): never {
  throw new ExpressionError(`This ${what} is not closed.`, { start, end: start + 1 });
}

/** Reads the tokens of one SQL text. */
export class Lexer {
  constructor(
    readonly source: string,
    readonly dialect: SqlDialect,
  ) {}

  tokensAt(offset: number): Tokens {
    return Object.assign(new Tokens(this.source, (_, from) => this.tokenAt(from)), { end: offset });
  }

  /** The offset after the statement that goes on at `from`. It makes few tokens, since most of a dump is data. */
  endOfStatement(from: number): number {
    const { source } = this;
    for (let at = from; ;) {
      NOTABLE.lastIndex = at;
      const match = NOTABLE.exec(source);
      if (!match) return source.length;
      if (match[0] === ';' || match[0] === '') return match.index + match[0].length;
      const afterSpace = this.skipSpace(match.index);
      at = afterSpace > match.index ? afterSpace : this.tokenAt(match.index).end;
    }
  }

  /** The offset after the next line that matches, or the end of the text. */
  endOfLineLike(pattern: RegExp, from: number): number {
    const search = new RegExp(pattern.source, 'gim');
    search.lastIndex = from;
    return search.test(this.source) ? search.lastIndex : this.source.length;
  }

  private tokenAt(from: number): Token {
    const { source, dialect } = this;
    const start = this.skipSpace(from);
    const first = source[start];
    if (dialect === 'mysql' && (first === "'" || first === '"')) return this.mysqlString(start);
    const opening = first === '$' && dialect === 'postgres' ? matchAt(DOLLAR_QUOTE, source, start) : '';
    if (opening) return this.enclosed('string', start, opening, opening);
    return first === '[' && dialect === 'sqlite' ? this.enclosed('name', start, '[', ']') : readToken(source, start);
  }

  private skipSpace(from: number): number {
    for (let at = from; ;) {
      const { length } = matchAt(this.dialect === 'mysql' ? MYSQL_SPACE : SPACE, this.source, at);
      if (length === 0 && !this.source.startsWith('/*', at)) return at;
      at = length > 0 ? at + length : this.endOfComment(at);
    }
  }

  /** Only PostgreSQL lets comments stand inside each other. */
  private endOfComment(start: number): number {
    const marks = this.dialect === 'postgres' ? /\/\*|\*\//g : /\*\//g;
    marks.lastIndex = start + 2;
    for (let depth = 1; depth > 0;)
      depth += (marks.exec(this.source) ?? unclosed('comment', start))[0] === '/*' ? 1 : -1;
    return marks.lastIndex;
  }

  private enclosed(kind: Token['kind'], start: number, opening: string, closing: string): Token {
    const close = this.source.indexOf(closing, start + opening.length);
    if (close < 0) unclosed('quote', start);
    return { kind, text: this.source.slice(start + opening.length, close), start, end: close + closing.length };
  }

  /** In double quotes it counts as a name. Where no column has that name, an expression takes it for a string. */
  private mysqlString(start: number): Token {
    const { source } = this;
    const quote = source[start];
    let close = start + 1;
    while (source[close] !== quote || source[close + 1] === quote) {
      if (close >= source.length) unclosed('quote', start);
      close += source[close] === quote || source[close] === '\\' ? 2 : 1;
    }
    const text = source
      .slice(start + 1, close)
      .replace(quote === "'" ? /\\([^])|''/g : /\\([^])|""/g, (_, next: string = quote) => MYSQL_ESCAPES[next] ?? next);
    return { kind: quote === "'" ? 'string' : 'name', text, start, end: close + 1 };
  }
}
