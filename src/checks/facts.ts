import { quoted, visible } from '../common/visible-text';
import { listed } from '../common/wording';
import type { Evaluate } from '../expression/compile';
import { UnusableValue } from '../expression/errors';
import { type Expression, isCall } from '../expression/tree';
import { shown, truthOf, type Value } from '../expression/values';
import { AGGREGATE_NAMES } from './aggregates';
import { ITEM_NAMES, namesColumn, type ParsedCheck } from './parse-check';

const COMPARISONS = ['=', '<>', '<', '<=', '>', '>=', 'IS DISTINCT FROM'];
const MOST_SHOWN = 6;
const LONGEST_SOURCE = 80;

/** A piece of a check as a message shows it: safe, short and on one line. */
export function shortSource(source: string): string {
  const line = source.trim().replace(/\s*\n\s*/g, ' ');
  return visible(line.length > LONGEST_SOURCE ? `${line.slice(0, LONGEST_SOURCE)}…` : line);
}

/** The parts of an expression whose values come from the file. */
function inputsOf(node: Expression): Expression[] {
  const isInput = namesColumn(node) || isCall(node, 'lag', ...ITEM_NAMES, ...AGGREGATE_NAMES);
  return isInput ? [node] : node.args.flatMap(inputsOf);
}

/** Words the values behind a failure, by evaluating parts of the check again. Each result is a clause. */
export class Facts {
  private readonly evaluators = new Map<Expression, Evaluate>();

  constructor(
    private readonly check: ParsedCheck,
    private readonly chosenName: string | undefined,
  ) {}

  add(node: Expression, evaluate: Evaluate): void {
    this.evaluators.set(node, evaluate);
  }

  /** `qty * price is 8.00, but total is 9.00` */
  ofFailure(node: Expression = this.check.condition as Expression): string {
    const failed = isCall(node, 'AND') && node.args.find((each) => truthOf(this.valueOf(each) ?? null) === false);
    if (failed) return this.ofFailure(failed);
    const sides = isCall(node, ...COMPARISONS) ? node.args.filter((each) => inputsOf(each).length > 0) : [];
    if (sides.length > 1) return `${this.clauses(sides.slice(0, 1))}, but ${this.clauses(sides.slice(1))}`;
    return this.clauses(sides.length > 0 ? sides : inputsOf(node)) || 'it is false';
  }

  ofKey(): string {
    return this.clauses(this.check.unique?.parts ?? []);
  }

  /** The values are added unless the reason starts with one, as in `"many" is not a number`. */
  ofUnusable(reason: string): string {
    const columns = this.check.isOfFile ? [] : this.check.nodes.filter(namesColumn);
    const values = reason.startsWith('"') ? '' : this.clauses(columns);
    return values ? `${reason}, where ${values}` : reason;
  }

  /** It is undefined for a part that was not needed, and cannot be worked out. */
  private valueOf(node: Expression): Value | undefined {
    try {
      return this.evaluators.get(node)?.();
    } catch (error) {
      if (error instanceof UnusableValue) return undefined;
      throw error;
    }
  }

  private clauses(nodes: Expression[]): string {
    const clauses = nodes.flatMap((node) => {
      const value = this.valueOf(node);
      return value === undefined ? [] : `${this.sourceOf(node)} is ${shown(value)}`;
    });
    return listed([...new Set(clauses)].slice(0, MOST_SHOWN), 'and');
  }

  /** `COLUMNS` is replaced by the name of the column that it stands for. */
  private sourceOf({ start, end }: Expression): string {
    const { source, nodes } = this.check;
    const name = this.chosenName ? quoted(this.chosenName).replace(/^"([a-z_]\w*)"$/i, '$1') : 'the value';
    let [text, at] = ['', start];
    for (const inner of nodes.filter((node) => isCall(node, 'columns') && node.start >= start && node.end <= end)) {
      text += source.slice(at, inner.start) + name;
      at = inner.end;
    }
    return shortSource(text + source.slice(at, end));
  }
}
