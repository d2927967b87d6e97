import { quoted } from '../common/visible-text';
import { ExpressionError, type Place } from './errors';

export interface Token extends Place {
  /** A `word` is a keyword or a name without quotes. A `name` is in double quotes or backticks. */
  kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'end';
  /** Without its quotes and escapes. */
  text: string;
}

const SPACE = /\s+|--.*|\/\*[^]*?\*\//y;
const PATTERNS = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['word', /[\p{L}_][\p{L}\p{M}\p{N}_$]*/uy],
  ['symbol', /!?~~?\*?|<[>=@]|[>!=]=|@>|&&|\|\||::|[^]/uy],
] as const;
const ESCAPE = /''|\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,2}|[0-7]{1,3}|[^])/g;
const ESCAPED_LETTERS: Record<string, string | undefined> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unescaped(escape: string): string {
  if (/^\\[0-7]/.test(escape)) return String.fromCodePoint(parseInt(escape.slice(1), 8));
  if (escape.length > 2) return String.fromCodePoint(parseInt(escape.slice(2), 16));
  return ESCAPED_LETTERS[escape[1]] ?? escape[1];
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** Reads a string or a name. A doubled quote stands for one, and in a string such as `E'\t'` a backslash escapes. */
function readQuoted(source: string, start: number, hasEscapes: boolean): Token {
  const open = hasEscapes ? start + 1 : start;
  const quote = source[open];
  let close = open + 1;
  while (source[close] !== quote || source[close + 1] === quote) {
    if (close >= source.length) throw new ExpressionError('This quote is not closed.', { start: open, end: open + 1 });
    close += source[close] === quote || (hasEscapes && source[close] === '\\') ? 2 : 1;
  }
  const inner = source.slice(open + 1, close);
  const text = hasEscapes ? inner.replace(ESCAPE, unescaped) : inner.replaceAll(quote + quote, quote);
  return { kind: quote === "'" ? 'string' : 'name', text, start, end: close + 1 };
}

/** The first token at or after `from`. */
export function readToken(source: string, from: number): Token {
  let start = from;
  for (let space; (space = matchAt(SPACE, source, start));) start += space.length;
  const opening = matchAt(/e'|['"`]/iy, source, start);
  if (opening) return readQuoted(source, start, opening.length === 2);
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, start);
    if (text) return { kind, text, start, end: start + text.length };
  }
  return { kind: 'end', text: '', start, end: start };
}

/** A keyword in capitals, or a symbol. For any other token it is empty. */
export function spellingOf({ kind, text }: Token): string {
  return kind === 'word' ? text.toUpperCase() : kind === 'symbol' ? text : '';
}

/** The tokens of SQL text, which are read as they are asked for. */
export class Tokens {
  /** Where the last token that was taken ends. */
  end = 0;
  private readonly ahead: Token[] = [];

  /** `read` is for a dialect of SQL that has other comments or quotes. */
  constructor(
    readonly source: string,
    private readonly read: typeof readToken = readToken,
  ) {}

  peek(distance: number = 0): Token {
    const { ahead } = this;
    while (ahead.length <= distance) ahead.push(this.read(this.source, ahead.at(-1)?.end ?? this.end));
    return ahead[distance];
  }

  next(): Token {
    const token = this.peek();
    this.ahead.shift();
    this.end = token.end;
    return token;
  }

  /** Whether these keywords and symbols come next. Keywords are given in capitals. */
  sees(...spellings: string[]): boolean {
    return spellings.every((spelling, distance) => spellingOf(this.peek(distance)) === spelling);
  }

  /** Takes these keywords and symbols if they all come next. */
  take(...spellings: string[]): boolean {
    const isThere = this.sees(...spellings);
    if (isThere) spellings.forEach(() => this.next());
    return isThere;
  }

  expect(spelling: string): void {
    if (!this.take(spelling)) this.refuse(/\w/.test(spelling) ? spelling : `"${spelling}"`);
  }

  expectKind(kind: Token['kind'], expected: string): Token {
    return this.peek().kind === kind ? this.next() : this.refuse(expected);
  }

  /** Says that the next token is not what was expected. */
  refuse(expected: string, advice: string = ''): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the text ends' : `found ${quoted(token.text)}`;
    throw new ExpressionError(`Expected ${expected}, but ${found}.${advice && ` ${advice}`}`, token);
  }
}
