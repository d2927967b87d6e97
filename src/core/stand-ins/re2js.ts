// Stands in for re2js, which alone would be a third of the entry point. It takes the RE2 syntax that schemas and
// `skipPattern` are translated to, and runs in linear time too: it follows all paths through the pattern at once.
// JavaScript's own patterns test the single characters.

import { visible } from '../../common/visible-text';
import { refuse } from './refusal';

/** Takes a character that passes `takes`, or none if `holds` allows that, and goes on to each of `next`. */
interface Node {
  takes?: (character: string) => boolean;
  holds?: (before: string, after: string) => boolean;
  next: Node[];
  /** The latest step that reached it. */
  step?: number;
}

/** Makes the nodes of a part of the pattern before `next`, and returns the first. */
type Term = (next: Node) => Node;

const ESCAPE = String.raw`\\[pPx]\{[^}]*\}|\\[pP][A-Z]|\\x[\da-fA-F]{2}|\\[^]`;
const TOKEN = new RegExp(
  String.raw`\[\^?\]?(?:${ESCAPE}|[^\]\\])*\]|\(\?(?:P?<\w+>|[:=!]|<[=!]|P=|[a-zA-Z-]*[:)])?|\{\d+(?:,\d*)?\}|${ESCAPE}|[^]`,
  'gu',
);
const REPEATS: Record<string, string | undefined> = { '*': '{0,}', '+': '{1,}', '?': '{0,1}' };
const COUNTED_REPEAT = /^\{(\d+)(,?)(\d*)\}$/;
/** RE2 has no look-arounds and no back-references either. */
const NOT_IN_RE2 = /^(\(\?([=!]|<[=!]|P=|)|\\[1-9k])$/;
const MOST_REPEATS = 1000;

const isWord = (character: string): boolean => /\w/.test(character);

function assertionOf(token: string, flags: string): Node['holds'] {
  const isEdge = (character: string): boolean => character === '' || (character === '\n' && flags.includes('m'));
  const assertions: Record<string, Node['holds']> = {
    '^': (before) => isEdge(before),
    $: (_, after) => isEdge(after),
    '\\A': (before) => before === '',
    '\\z': (_, after) => after === '',
    '\\b': (before, after) => isWord(before) !== isWord(after),
    '\\B': (before, after) => isWord(before) === isWord(after),
  };
  return assertions[token];
}

const refuseSyntax = (token: string): never => refuse('schema', `the syntax ${visible(token)} in a pattern`);
const byCode = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** One escape as JavaScript writes it. */
function nativeEscape(escape: string): string {
  const [, letter, name] = /^\\([pP])\{?(\w+)\}?$/.exec(escape) ?? [];
  if (name) return `\\${letter}{${name.length > 2 && name !== 'Any' ? 'Script=' : ''}${name}}`;
  if (escape.startsWith('\\x')) return escape.replace('x{', 'u{');
  if (/^\\[^a-z\d]/i.test(escape)) return byCode(escape.slice(1));
  return /^\\[nrtfv]$/.test(escape) ? escape : refuseSyntax(escape);
}

function testOfAtom(atom: string, flags: string): NonNullable<Node['takes']> {
  // JavaScript folds the case after it has negated a property, and RE2 before.
  if (flags.includes('i') && atom.includes('\\P')) refuseSyntax(`(?i) with ${atom}`);
  const source = /^(\[.|\\)/s.test(atom) ? atom.replace(new RegExp(ESCAPE, 'gu'), nativeEscape) : byCode(atom);
  let expression: RegExp;
  try {
    expression = new RegExp(source, flags.includes('i') ? 'iu' : 'u');
  } catch {
    refuseSyntax(atom);
  }
  return (character) => expression.test(character);
}

function repeated(term: Term, least: number, most: number): Term {
  if (least > most || Math.max(least, most === Infinity ? 0 : most) > MOST_REPEATS)
    throw new Error('invalid repeat count');
  return (next) => {
    let first = next;
    if (most === Infinity) (first = { next: [next] }).next.push(term(first));
    else for (let count = least; count < most; count++) first = { next: [term(first), next] };
    for (let count = 0; count < least; count++) first = term(first);
    return first;
  };
}

const repeatOf = (token: string = ''): RegExpExecArray | null =>
  COUNTED_REPEAT.exec(token.length === 1 ? (REPEATS[token] ?? '') : token);

function takeTerm(token: string, tokens: string[], flags: string): Term {
  if (NOT_IN_RE2.test(token) || token === '[' || token === '\\' || repeatOf(token))
    throw new Error(`invalid or unsupported syntax: ${token}`);
  if (/^\((\?(:|P?<\w+>))?$/.test(token)) return takeChoice(tokens, flags, true);
  if (token.startsWith('(')) refuseSyntax(token);
  const holds = assertionOf(token, flags);
  const takes = holds ? undefined : testOfAtom(token, flags);
  return (next) => ({ takes, holds, next: [next] });
}

/** Takes tokens up to the end of the group that they are in. */
function takeChoice(tokens: string[], flags: string, isInGroup: boolean): Term {
  const choices: Term[][] = [[]];
  let token = tokens.shift();
  for (; token !== undefined && token !== ')'; token = tokens.shift()) {
    if (token === '|') {
      choices.push([]);
      continue;
    }
    const term = takeTerm(token, tokens, flags);
    const [repeat, least, comma, most] = repeatOf(tokens[0]) ?? [];
    // A lazy repeat matches the same values.
    if (repeat) tokens.splice(0, tokens[1] === '?' ? 2 : 1);
    choices[choices.length - 1].push(repeat ? repeated(term, +least, comma ? Number(most || Infinity) : +least) : term);
  }
  if (isInGroup !== (token === ')')) throw new Error('a bracket has no partner');
  return (next) => ({ next: choices.map((terms) => terms.reduceRight((after, term) => term(after), next)) });
}

export class RE2JS {
  private readonly last: Node = { next: [] };
  private readonly first: Node;
  private step = 0;

  private constructor(source: string) {
    const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(source) ?? [];
    this.first = takeChoice(source.slice(prefix.length).match(TOKEN) ?? [], flags, false)(this.last);
  }

  static compile(source: string): RE2JS {
    return new RE2JS(source);
  }

  /** Whether any part of the text matches. */
  test(text: string): boolean {
    return this.matches(text, false);
  }

  testExact(text: string): boolean {
    return this.matches(text, true);
  }

  private matches(text: string, isWhole: boolean): boolean {
    let open = [this.first];
    for (let at = 0, before = ''; open.length > 0;) {
      const after = at < text.length ? String.fromCodePoint(text.codePointAt(at) as number) : '';
      const step = ++this.step;
      const following = isWhole ? [] : [this.first];
      for (let node = open.pop(); node; node = open.pop()) {
        if (node.step === step) continue;
        node.step = step;
        if (node.takes) {
          if (node.takes(after)) following.push(node.next[0]);
        } else if (node.holds?.(before, after) ?? true) for (const next of node.next) open.push(next);
      }
      if (this.last.step === step && (!isWhole || after === '')) return true;
      if (after === '') return false;
      [open, before, at] = [following, after, at + after.length];
    }
    return false;
  }
}
