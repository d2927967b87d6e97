import { ExpressionError } from './errors';
import { OperandParser } from './operand-parser';
import { spellingOf } from './tokens';
import { type Expression, isCall, type Selection } from './tree';

/** PostgreSQL's operators, from the loosest to the tightest. */
const PRECEDENCE = [
  ['OR'],
  ['AND'],
  ['NOT'],
  ['IS', 'ISNULL', 'NOTNULL'],
  ['=', '==', '<>', '!=', '<', '<=', '>', '>='],
  ['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'SIMILAR'],
  ['||', '~', '~*', '!~', '!~*', '~~', '~~*', '!~~', '!~~*', '@>', '<@', '&&'],
  ['+', '-'],
  ['*', '/', '%'],
  ['^'],
];
const LEVELS = new Map(PRECEDENCE.flatMap((operators, level) => operators.map((operator) => [operator, level])));
const levelOf = (operator: string): number => LEVELS.get(operator) ?? -1;
const SYNONYMS: Record<string, string | undefined> = { '==': '=', '!=': '<>', LIKE: '~~', ILIKE: '~~*', SIMILAR: '~' };

/** Reads SQL expressions from tokens. This class reads the operators, and its base class what stands between them. */
export class Parser extends OperandParser {
  /** Reads one expression, and leaves the tokens after it. It stops at an operator that is looser than `least`. */
  expression(least: number = 0): Expression {
    const { tokens } = this;
    const { start } = tokens.peek();
    this.enter();
    let left = this.prefixed();
    for (let previous = -1; ;) {
      const isNegated = tokens.sees('NOT') && levelOf(spellingOf(tokens.peek(1))) === levelOf('IN');
      const operator = spellingOf(tokens.peek(isNegated ? 1 : 0));
      const level = levelOf(operator);
      if (level < least || operator === 'NOT') break;
      if (level === previous && level === levelOf('=')) {
        const advice = isCall(left.args[1], '&&', '||') ? 'AND or OR, not with && or ||' : 'AND, or use BETWEEN';
        throw new ExpressionError(`Comparisons cannot be chained. Join them with ${advice}.`, tokens.peek());
      }
      if (isNegated) tokens.next();
      tokens.next();
      left = this.infix(start, left, operator, isNegated);
      previous = level;
    }
    this.leave();
    return left;
  }

  protected term(): Expression {
    return this.expression(levelOf('||'));
  }

  private prefixed(): Expression {
    const { tokens } = this;
    const { start } = tokens.peek();
    if (tokens.take('NOT')) return this.call(start, 'NOT', [this.expression(levelOf('NOT'))]);
    if (tokens.take('-')) return this.call(start, 'UNARY -', [this.expression(PRECEDENCE.length)]);
    if (tokens.take('+')) return this.call(start, 'UNARY +', [this.expression(PRECEDENCE.length)]);
    return this.operand();
  }

  /** Reads what follows an operator. */
  private infix(start: number, left: Expression, operator: string, isNegated: boolean): Expression {
    const { tokens } = this;
    const level = levelOf(operator);
    if (operator === 'AND' || operator === 'OR') {
      const args = [left];
      do args.push(this.expression(level + 1));
      while (tokens.take(operator));
      return this.call(start, operator, args);
    }
    if (level === levelOf('IS')) return this.test(start, left, operator);
    if (operator === 'IN') return this.negatedIf(isNegated, this.membership(start, left));
    if (operator === 'BETWEEN') {
      const name = tokens.take('SYMMETRIC') ? 'BETWEEN SYMMETRIC' : 'BETWEEN';
      const low = this.term();
      tokens.expect('AND');
      return this.negatedIf(isNegated, this.call(start, name, [left, low, this.term()]));
    }
    if (operator === 'SIMILAR') tokens.expect('TO');
    const name = (isNegated ? '!' : '') + (SYNONYMS[operator] ?? operator);
    const isAll = tokens.take('ALL', '(');
    if (isAll || tokens.take('ANY', '(') || tokens.take('SOME', '(')) {
      const list = this.closedBy(')', this.expression());
      return this.node(start, { kind: 'quantified', operator: name, isAll }, [left, list]);
    }
    const right = [this.expression(level + 1)];
    if (level === levelOf('LIKE') && tokens.take('ESCAPE')) right.push(this.term());
    const args = operator === 'SIMILAR' ? [this.call(right[0].start, 'similar_to_escape', right)] : right;
    return this.call(start, name, [left, ...args]);
  }

  private negatedIf(isNegated: boolean, node: Expression): Expression {
    return isNegated ? this.call(node.start, 'NOT', [node]) : node;
  }

  /** Reads what follows `IS`. */
  private test(start: number, left: Expression, operator: string): Expression {
    const { tokens } = this;
    if (operator !== 'IS') return this.negatedIf(operator === 'NOTNULL', this.call(start, 'IS NULL', [left]));
    const isNegated = tokens.take('NOT');
    if (tokens.take('DISTINCT', 'FROM'))
      return this.negatedIf(isNegated, this.call(start, 'IS DISTINCT FROM', [left, this.expression(levelOf('='))]));
    const word = ['NULL', 'TRUE', 'FALSE', 'UNKNOWN'].find((each) => tokens.take(each));
    if (!word) tokens.refuse('NULL, TRUE, FALSE or DISTINCT FROM');
    return this.negatedIf(isNegated, this.call(start, word === 'UNKNOWN' ? 'IS NULL' : `IS ${word}`, [left]));
  }

  /** Reads what follows `IN`. */
  private membership(start: number, left: Expression): Expression {
    const { tokens } = this;
    const open = tokens.peek();
    tokens.expect('(');
    if (tokens.take('SELECT'))
      return this.node(start, { kind: 'lookup', selection: this.closedBy(')', this.selection()) }, [left]);
    const list = this.call(open.start, 'ARRAY', this.closedBy(')', this.list()));
    return this.node(start, { kind: 'quantified', operator: '=', isAll: false }, [left, list]);
  }

  private selection(): Selection {
    const { tokens } = this;
    tokens.take('DISTINCT');
    const selected = this.list();
    tokens.expect('FROM');
    const path = tokens.expectKind('string', "a file's path in single quotes").text;
    return { path, selected, condition: tokens.take('WHERE') ? this.expression() : undefined };
  }
}
