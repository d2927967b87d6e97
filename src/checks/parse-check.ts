import { withSeparators } from '../common/wording';
import { checkArgumentCount, inAdvance } from '../expression/compile';
import { ExpressionError } from '../expression/errors';
import { INSTEAD_OF_OPERATOR } from '../expression/other-dialects';
import { Parser } from '../expression/parser';
import { regexOf } from '../expression/patterns';
import { spellingOf, Tokens } from '../expression/tokens';
import { type Call, type Expression, isCall, nodesOf } from '../expression/tree';
import { isText, textOf } from '../expression/values';
import { AGGREGATE_NAMES } from './aggregates';

const LONGEST = 100_000;
const BARE_DATE = /^\d{4}-\d\d-\d\d$/;
/** Each stands for one item of a list. */
export const ITEM_NAMES = ['each', 'unnest'];

/** The operators and functions that are surely not meant as a whole check, because they give no truth value. */
const NO_CONDITION = ['+', '-', '*', '/', '%', '^', '||', 'UNARY -', 'row', 'ARRAY', 'length', 'sum', 'count', 'avg'];

export interface ParsedCheck {
  source: string;
  /** The condition that must hold. For UNIQUE, it is the condition after WHERE, if there is one. */
  condition?: Expression;
  /** The values that must be unique together. */
  unique?: { parts: Expression[]; countsNulls: boolean };
  /** It is judged once, at the end of the file. */
  isOfFile: boolean;
  /** Its nodes in the order of the source, without those inside a SELECT. */
  nodes: Expression[];
  /** Whether `COLUMNS` takes a column with this name. It is absent if the check has no `COLUMNS`. */
  takesColumn?(name: string): boolean;
}

function refuse(node: Expression, message: string): never {
  throw new ExpressionError(message, node);
}

export const namesColumn = (node: Expression): boolean => node.kind === 'column' || isCall(node, 'columns');

/** The first of these calls. The others must be written like it, since they all stand for the same thing. */
function soleCall({ source, nodes }: ParsedCheck, names: string[]): Call | undefined {
  const [first, ...others] = nodes.filter((node) => isCall(node, ...names));
  const spelling = ({ start, end, name }: Call): string => source.slice(start + name.length, end).replace(/\s/g, '');
  const different = others.find((node) => spelling(node) !== spelling(first));
  if (different) refuse(different, `Each ${first.name.toUpperCase()} of a check must be the same. Write two checks.`);
  return first;
}

function columnTestOf(node: Call): (name: string) => boolean {
  if (node.hasStar) return () => true;
  checkArgumentCount(node, 1, 1);
  const [pattern] = node.args;
  if (pattern.kind !== 'constant' || !isText(pattern.value))
    refuse(pattern, 'COLUMNS takes *, or a regular expression in single quotes.');
  const source = textOf(pattern.value);
  const regex = inAdvance(pattern, () => regexOf(source));
  return (name) => regex.test(name);
}

/** The columns, and the calls of lag, that stand outside all aggregates. */
function outsideAggregates(node: Expression): Expression[] {
  if (isCall(node, ...AGGREGATE_NAMES)) return [];
  return namesColumn(node) || isCall(node, 'lag') ? [node] : node.args.flatMap(outsideAggregates);
}

function checkNesting({ nodes, condition, unique }: ParsedCheck): void {
  for (const outer of nodes.filter((node) => isCall(node, 'lag', ...AGGREGATE_NAMES, ...ITEM_NAMES))) {
    const inner = outer.args.flatMap(nodesOf).find((node) => isCall(node, ...AGGREGATE_NAMES, ...ITEM_NAMES));
    if (inner) refuse(inner, `This cannot stand inside ${outer.name}.`);
  }
  const aggregate = nodes.find((node) => isCall(node, ...AGGREGATE_NAMES));
  if (!aggregate) return;
  if (unique || !condition) refuse(aggregate, 'UNIQUE compares records, so it takes no aggregate.');
  const [loose] = outsideAggregates(condition);
  if (loose)
    refuse(loose, `A check with ${aggregate.name} is about the whole file, so this must be in an aggregate too.`);
}

function readUnique(tokens: Tokens, parser: Parser): ParsedCheck['unique'] {
  const countsNulls = tokens.take('UNIQUE', 'NULLS', 'NOT', 'DISTINCT', '(');
  if (!countsNulls && !tokens.take('UNIQUE', '(')) return undefined;
  const parts = parser.list();
  tokens.expect(')');
  return { parts, countsNulls };
}

/** For a check that goes on after its expression has ended. */
function adviceOnRest(tokens: Tokens): string {
  if (tokens.peek().kind !== 'word') return '';
  if (/^\s*unique\s|\sunique\s*$/i.test(tokens.source)) return 'For a key, write UNIQUE (column).';
  return INSTEAD_OF_OPERATOR.get(spellingOf(tokens.peek())) ?? 'A name that has spaces goes in double quotes.';
}

/** Throws an `ExpressionError` for a mistake in the check's form. */
export function parseCheck(source: string): ParsedCheck {
  if (source.length > LONGEST) {
    const message = `A check may have at most ${withSeparators(LONGEST)} characters. Put a long list in a lookup file.`;
    throw new ExpressionError(message, { start: LONGEST, end: LONGEST + 1 });
  }
  const tokens = new Tokens(source);
  const parser = new Parser(tokens);
  const unique = readUnique(tokens, parser);
  // A constraint can be pasted as it stands in a table's definition.
  if (!unique && tokens.sees('CHECK', '(')) tokens.next();
  const condition = !unique || tokens.take('WHERE') ? parser.expression() : undefined;
  if (tokens.peek().kind !== 'end') tokens.refuse(condition ? 'an operator' : 'WHERE', adviceOnRest(tokens));
  if (condition && isCall(condition, ...NO_CONDITION))
    refuse(condition, 'This is neither true nor false. Compare it with something.');

  const nodes = [...(unique?.parts ?? []), ...(condition ? [condition] : [])].flatMap(nodesOf);
  const bareDate = nodes.find((node) => isCall(node, '-') && BARE_DATE.test(source.slice(node.start, node.end)));
  if (bareDate) refuse(bareDate, 'This is a subtraction. A date goes in single quotes.');
  const isOfFile = !unique && (nodes.some((node) => isCall(node, ...AGGREGATE_NAMES)) || !nodes.some(namesColumn));
  const check: ParsedCheck = { source, condition, unique, isOfFile, nodes };
  checkNesting(check);
  soleCall(check, ITEM_NAMES);
  const columns = soleCall(check, ['columns']);
  return { ...check, takesColumn: columns && columnTestOf(columns) };
}
