import { didYouMean } from '../common/nearest';
import { quoted } from '../common/visible-text';
import { counted } from '../common/wording';
import { castTo } from './casts';
import { equals, holdsForAll, holdsForAny } from './comparison';
import { Decimal } from './decimal';
import { ExpressionError, UnusableValue } from './errors';
import { DATES } from './functions/dates';
import type { Definition } from './functions/definition';
import { LISTS } from './functions/lists';
import { LOGIC } from './functions/logic';
import { MATCHING } from './functions/matching';
import { NUMBERS } from './functions/numbers';
import { TEXT } from './functions/text';
import { INSTEAD_OF_FUNCTION } from './other-dialects';
import type { Call, Expression } from './tree';
import { isText, listOf, textOf, truthOf, Untyped, type Value } from './values';

/** Gives an expression's value for the record at hand, or throws an `UnusableValue`. */
export type Evaluate = () => Value;

/** What the user of the language adds to it. */
export interface Scope {
  /** Compiles a column, a lookup, or a call of one of `functionNames`. */
  bind(node: Expression): Evaluate;
  functionNames: readonly string[];
  /** Whether a node that `bind` compiles has the type `integer`. */
  isInteger(node: Expression): boolean;
}

const DEFINITIONS = new Map(Object.entries({ ...LOGIC, ...NUMBERS, ...TEXT, ...MATCHING, ...LISTS, ...DATES }));
/** The result of each is one of its arguments. */
const CHOICES = ['CASE', 'CASE OF', 'coalesce', 'nullif', 'least', 'greatest'];
/** The result of each is an integer if all of its arguments are. */
const INTEGER_KEEPING = ['+', '-', '*', '/', '%', 'UNARY -', 'UNARY +', 'abs', 'mod', ...CHOICES];
const COUNTING = /length$|^(strpos|cardinality|ascii|scale|regexp_count|num_(non)?nulls)$/;

const constants = new WeakSet<Evaluate>();

function constant(value: Value): Evaluate {
  const evaluate = (): Value => value;
  constants.add(evaluate);
  return evaluate;
}

/** Works something out before any record is read. If that fails, the mistake is in the expression. */
export function inAdvance<Result>(node: Expression, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnusableValue)) throw error;
    throw new ExpressionError(`${error.reason.replace(/^[a-z]/, (letter) => letter.toUpperCase())}.`, node);
  }
}

export function checkArgumentCount(node: Call, least: number, most: number): void {
  if (node.args.length >= least && node.args.length <= most) return;
  const range = most === Infinity ? `at least ${counted(least, 'argument')}` : counted(most, 'argument');
  const wanted = least < most && most < Infinity ? `${least} to ${range}` : range;
  throw new ExpressionError(`${node.name} takes ${wanted}, not ${node.args.length}.`, node);
}

/** Calls with one or two arguments are the usual ones, so they make no array. */
function applying({ apply, isStrict }: Definition, args: Evaluate[]): Evaluate {
  const [first, second] = args;
  if (args.length === 1)
    return () => {
      const a = first();
      return a === null && isStrict ? null : apply(a);
    };
  if (args.length === 2)
    return () => {
      const a = first();
      const b = second();
      return (a === null || b === null) && isStrict ? null : apply(a, b);
    };
  return () => {
    const values = args.map((each) => each());
    return isStrict && values.includes(null) ? null : apply(...values);
  };
}

/** The arguments are pairs of a WHEN and its THEN, and last the ELSE. */
function choose(args: Evaluate[], isChosen: (value: Value) => boolean | null): Value {
  let at = 0;
  while (at < args.length - 1 && !isChosen(args[at]())) at += 2;
  return args[Math.min(at + 1, args.length - 1)]();
}

const evaluated = (evaluate: Evaluate): Value => evaluate();

/** These evaluate their arguments from the left, and only as far as needed, so one argument can guard the next. */
const LAZY_CALLS = new Map<string, (args: Evaluate[]) => Evaluate>([
  ['AND', (args) => () => holdsForAll(args, evaluated)],
  ['OR', (args) => () => holdsForAny(args, evaluated)],
  ['CASE', (args) => () => choose(args, truthOf)],
  [
    'CASE OF',
    ([subject, ...args]) =>
      () =>
        choose(args, equals.bind(undefined, subject())),
  ],
  ['coalesce', (args) => () => args.reduce((found: Value, next) => found ?? next(), null)],
]);

/** The arguments that a call's result may come from. */
function resultsOf({ name, args }: Call): Expression[] {
  if (!name.startsWith('CASE')) return args;
  return args.filter((_, at) => at === args.length - 1 || (at > 0 && at % 2 === (name === 'CASE' ? 1 : 0)));
}

/** Whether an expression has the type `integer`, or takes that type beside an integer. */
export function isInteger(node: Expression, scope: Scope): boolean {
  if (node.kind === 'constant') return !(node.value instanceof Decimal) || node.value.isInteger;
  if (node.kind === 'cast') return /^(small|big)?int(eger|\d)?$/.test(node.type.name);
  if (node.kind !== 'call') return scope.isInteger(node);
  if (INTEGER_KEEPING.includes(node.name)) return resultsOf(node).every((each) => isInteger(each, scope));
  return COUNTING.test(node.name) || scope.isInteger(node);
}

function definitionOf(node: Expression, name: string, scope: Scope): Definition {
  const definition = DEFINITIONS.get(name);
  if (definition) return definition;
  const special = ['coalesce', 'trim', 'position', 'extract', 'cast', ...scope.functionNames];
  const names = [...DEFINITIONS.keys(), ...special].filter((each) => /^[a-z]/.test(each));
  const place = { start: node.start, end: node.start + name.length };
  const advice = INSTEAD_OF_FUNCTION.has(name) ? ` ${INSTEAD_OF_FUNCTION.get(name)}` : didYouMean(name, names);
  throw new ExpressionError(`There is no function ${quoted(name)}.${advice}`, place);
}

/** Finds a faulty pattern or unit among the constant arguments. */
function tryConstants(node: Expression, definition: Definition, args: Evaluate[]): void {
  const { samples } = definition;
  if (!samples) return;
  const trial = args.map((each, at) => (constants.has(each) ? each : constant(samples[at])));
  inAdvance(node, applying(definition, trial));
}

function compileCall(node: Call, args: Evaluate[], scope: Scope): Evaluate {
  const lazy = LAZY_CALLS.get(node.name);
  const definition = lazy ? undefined : definitionOf(node, node.name, scope);
  if (node.hasStar || node.isDistinct) throw new ExpressionError(`${node.name} takes no * and no DISTINCT.`, node);
  checkArgumentCount(node, definition?.least ?? 1, definition?.most ?? Infinity);
  if (definition) tryConstants(node, definition, args);
  const evaluate = lazy?.(args) ?? applying(definition as Definition, args);
  if (!CHOICES.includes(node.name) || isInteger(node, scope)) return evaluate;
  // In coalesce(price, 1) / 2, the 1 takes the type of the price, so the division keeps its fraction.
  return () => {
    const value = evaluate();
    return value instanceof Decimal ? value.asInteger(false) : value;
  };
}

function compileQuantified(
  node: Expression & { kind: 'quantified' },
  [left, right]: Evaluate[],
  scope: Scope,
): Evaluate {
  const definition = definitionOf(node, node.operator, scope);
  const { apply, isStrict } = definition;
  const holds = node.isAll ? holdsForAll : holdsForAny;
  function test(value: Value): Value {
    const list = right();
    if (list === null) return null;
    return holds(listOf(list), (item) => (isStrict && (value === null || item === null) ? null : apply(value, item)));
  }
  const known = constants.has(right) ? inAdvance(node.args[1], () => listOf(right() ?? [null])) : undefined;
  for (const item of known ?? []) tryConstants(node, definition, [left, constant(item)]);
  const isWord = (item: Value): boolean => typeof item === 'string' || (item instanceof Untyped && item.isConstant);
  if (node.operator !== '=' || node.isAll || !known?.every(isWord)) return () => test(left());
  // A list of allowed words can be long, so it is searched as a set.
  const words = new Set(known.map((item) => textOf(item ?? '')));
  return () => {
    const value = left();
    return isText(value) ? words.has(textOf(value)) : test(value);
  };
}

/**
 * Turns a syntax tree into closures. No source text is made, so nothing in an expression can run as code. It throws an
 * `ExpressionError` for a mistake that shows without any record. `onCompiled` hears of each node.
 */
export function compile(
  node: Expression,
  scope: Scope,
  onCompiled?: (node: Expression, evaluate: Evaluate) => void,
): Evaluate {
  function build(): Evaluate {
    if (node.kind === 'constant') return constant(node.value);
    if (node.kind === 'column' || node.kind === 'lookup') return scope.bind(node);
    if (node.kind === 'call' && scope.functionNames.includes(node.name)) return scope.bind(node);
    const args = node.args.map((each) => compile(each, scope, onCompiled));
    let evaluate: Evaluate;
    if (node.kind === 'cast') {
      const cast = castTo(node.type);
      evaluate = () => cast(args[0]());
    } else evaluate = node.kind === 'call' ? compileCall(node, args, scope) : compileQuantified(node, args, scope);
    return args.every((each) => constants.has(each)) ? constant(inAdvance(node, evaluate)) : evaluate;
  }
  const evaluate = build();
  onCompiled?.(node, evaluate);
  return evaluate;
}
