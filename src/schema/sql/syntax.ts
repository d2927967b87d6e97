// Small pieces of SQL that many statements have.

import { ExpressionError } from '../../expression/errors';
import { spellingOf, type Token, type Tokens } from '../../expression/tokens';
import type { SqlName } from '../sql-model';

export interface Name extends SqlName {
  start: number;
}

export function refuseAt({ start }: { start: number }, message: string): never {
  throw new ExpressionError(message, { start, end: start });
}

export const nameOf = ({ kind, text, start }: Token): Name => ({ text, isQuoted: kind !== 'word', start });

/** SQLite takes a name in single quotes too. */
export function readName(tokens: Tokens, expected: string): Name {
  return ['word', 'name', 'string'].includes(tokens.peek().kind) ? nameOf(tokens.next()) : tokens.refuse(expected);
}

/** `public.orders` */
export function readPath(tokens: Tokens, expected: string): Name[] {
  const path = [readName(tokens, expected)];
  while (tokens.take('.')) path.push(readName(tokens, expected));
  return path;
}

/** Takes the first of these phrases that comes next. The words of a phrase have spaces between them. */
export function takeAny(tokens: Tokens, ...phrases: string[]): string | undefined {
  return phrases.find((phrase) => tokens.take(...phrase.split(' ')));
}

export function seesAny(tokens: Tokens, ...phrases: string[]): boolean {
  return phrases.some((phrase) => tokens.sees(...phrase.split(' ')));
}

/** Whether an item of a list ends here, or the whole statement. */
export function isAtEnd(tokens: Tokens): boolean {
  return tokens.peek().kind === 'end' || seesAny(tokens, ',', ')', ';', 'CREATE', 'ALTER TABLE');
}

/** Takes what stands between a pair of parentheses. */
export function readGroup(tokens: Tokens): Token[] {
  const open = tokens.peek();
  tokens.expect('(');
  const inner: Token[] = [];
  for (let depth = 1; ;) {
    const token = tokens.next();
    const spelling = spellingOf(token);
    if (token.kind === 'end' || spelling === ';') refuseAt(open, 'This parenthesis is not closed.');
    depth += spelling === '(' ? 1 : spelling === ')' ? -1 : 0;
    if (depth === 0) return inner;
    inner.push(token);
  }
}

/** Takes tokens up to the end of the item, or up to where `stops` says so outside all brackets. */
export function readItem(tokens: Tokens, stops: (taken: readonly Token[]) => boolean = () => false): Token[] {
  const taken: Token[] = [];
  for (let depth = 0; depth > 0 || !(isAtEnd(tokens) || stops(taken));) {
    if (tokens.peek().kind === 'end' || tokens.sees(';')) tokens.refuse('")"');
    depth += seesAny(tokens, '(', '[', 'CASE') ? 1 : depth > 0 && seesAny(tokens, ')', ']', 'END') ? -1 : 0;
    taken.push(tokens.next());
  }
  return taken;
}

/** Reads a list in parentheses. */
export function readList<Item>(tokens: Tokens, read: () => Item): Item[] {
  tokens.expect('(');
  const items: Item[] = [];
  if (tokens.take(')')) return items;
  do items.push(read());
  while (tokens.take(','));
  if (!tokens.take(')')) tokens.refuse('"," or ")"');
  return items;
}

export function lineAt(source: string, offset: number): number {
  let line = 1;
  for (let at = source.indexOf('\n'); at >= 0 && at < offset; at = source.indexOf('\n', at + 1)) line++;
  return line;
}
