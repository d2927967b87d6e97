import { Decimal } from './decimal';
import { ExpressionError, type Place } from './errors';
import { spellingOf, type Tokens } from './tokens';
import type { Expression, Form, TypeName } from './tree';
import { Untyped, type Value } from './values';

/** Parsing, compiling and evaluating all recurse, so this limit keeps the stack safe. */
export const DEEPEST = 200;

const RESERVED = new Set(
  'ALL AND ANY AS DISTINCT ELSE END FROM ILIKE IN IS LIKE OR SELECT SIMILAR THEN WHEN WHERE'.split(' '),
);
const WORD_VALUES = new Map(Object.entries({ NULL: null, TRUE: true, FALSE: false }));
const CLOCKS = ['CURRENT_DATE', 'CURRENT_TIMESTAMP', 'LOCALTIMESTAMP'];
const TRIMS = { LEADING: 'ltrim', TRAILING: 'rtrim', BOTH: 'btrim' };
const INTERVAL_UNITS = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'];
const TYPE_ENDINGS = [['PRECISION'], ['VARYING'], ['WITH', 'TIME', 'ZONE'], ['WITHOUT', 'TIME', 'ZONE']];

function tooDeep(place: Place): never {
  throw new ExpressionError(`An expression may be nested at most ${DEEPEST} levels deep.`, place);
}

/** Reads what stands between operators: constants, columns, calls, casts and `CASE`. */
export abstract class OperandParser {
  private nesting = 0;

  constructor(protected readonly tokens: Tokens) {}

  abstract expression(): Expression;

  /** An expression that ends before `IN`, `AND` or a comparison. */
  protected abstract term(): Expression;

  /** One or more expressions, with commas between them. */
  list(): Expression[] {
    const items = [this.expression()];
    while (this.tokens.take(',')) items.push(this.expression());
    return items;
  }

  typeName(): TypeName {
    const { tokens } = this;
    const { start, text } = tokens.expectKind('word', 'the name of a type');
    const ending = (): string[] => TYPE_ENDINGS.find((words) => tokens.take(...words)) ?? [];
    const words = [text, ...ending()];
    const sizes: number[] = [];
    if (tokens.take('(')) {
      do sizes.push(Number(tokens.expectKind('number', 'a number').text));
      while (tokens.take(','));
      tokens.expect(')');
    }
    const name = [...words, ...ending()].join(' ').toLowerCase();
    return { name, sizes, isList: tokens.take('[', ']'), start, end: tokens.end };
  }

  protected enter(): void {
    if (++this.nesting > DEEPEST) tooDeep(this.tokens.peek());
  }

  protected leave(): void {
    this.nesting--;
  }

  /** Makes a node that ends with the last token that was taken. */
  protected node(start: number, form: Form, args: Expression[] = []): Expression {
    const depth = 1 + args.reduce((most, each) => Math.max(most, each.depth), 0);
    const node = { ...form, args, depth, start, end: this.tokens.end };
    return depth > DEEPEST ? tooDeep(node) : node;
  }

  protected call(start: number, name: string, args: Expression[]): Expression {
    return this.node(start, { kind: 'call', name }, args);
  }

  /** Takes the closing token after something that has just been read, and returns that thing. */
  protected closedBy<Inner>(closing: string, inner: Inner): Inner {
    this.tokens.expect(closing);
    return inner;
  }

  protected operand(): Expression {
    const { tokens } = this;
    const { start } = tokens.peek();
    let node = this.primary(start);
    for (;;) {
      if (tokens.take('::')) node = this.node(start, { kind: 'cast', type: this.typeName() }, [node]);
      else if (tokens.take('[')) node = this.call(start, '[]', [node, this.closedBy(']', this.expression())]);
      else return node;
    }
  }

  private constant(start: number, value: Value): Expression {
    return this.node(start, { kind: 'constant', value });
  }

  private primary(start: number): Expression {
    const { tokens } = this;
    if (tokens.sees('(', 'SELECT')) throw new ExpressionError('SELECT may stand only after IN.', tokens.peek(1));
    if (tokens.take('(')) {
      const items = this.closedBy(')', this.list());
      return items.length === 1 ? items[0] : this.call(start, 'row', items);
    }
    const token = tokens.peek();
    const { kind, text } = token;
    const word = spellingOf(token);
    if (kind === 'symbol' || kind === 'end') tokens.refuse('a value');
    if (RESERVED.has(word)) tokens.refuse('a value', 'If that is a column, put its name in double quotes.');
    tokens.next();
    if (kind === 'string') return this.constant(start, new Untyped(text, true));
    if (kind === 'number') {
      const number = Decimal.parseScientific(text);
      if (!number) throw new ExpressionError('The exponent of this number is too large.', token);
      return this.constant(start, number.asInteger(/^\d+$/.test(text)));
    }
    return (
      (kind === 'word' && this.afterWord(start, word)) ||
      this.node(start, { kind: 'column', name: text, isQuoted: kind === 'name' })
    );
  }

  /** Returns nothing if the word is the name of a column. */
  private afterWord(start: number, word: string): Expression | undefined {
    const { tokens } = this;
    const [name, value] = [word.toLowerCase(), WORD_VALUES.get(word)];
    if (value !== undefined) return this.constant(start, value);
    if (CLOCKS.includes(word)) return this.call(start, name, []);
    if (word === 'CASE') return this.choice(start);
    if (word === 'ARRAY' && tokens.take('['))
      return this.call(start, 'ARRAY', this.closedBy(']', tokens.sees(']') ? [] : this.list()));
    if (tokens.take('(')) return this.specialCall(start, word) ?? this.plainCall(start, name);
    if (tokens.peek().kind !== 'string') return undefined;
    // This is a constant with its type before it, such as DATE '2031-01-31' or INTERVAL '3' DAY.
    const type = { name, sizes: [], isList: false, start, end: tokens.end };
    const { text } = tokens.next();
    const unit = word === 'INTERVAL' && INTERVAL_UNITS.find((each) => tokens.take(each));
    return this.node(start, { kind: 'cast', type }, [this.constant(start, unit ? `${text} ${unit}` : text)]);
  }

  /** The arguments are the subject if there is one, then each WHEN and its THEN, and last the ELSE. */
  private choice(start: number): Expression {
    const { tokens } = this;
    const args = tokens.sees('WHEN') ? [] : [this.expression()];
    const name = args.length === 0 ? 'CASE' : 'CASE OF';
    tokens.expect('WHEN');
    do args.push(this.closedBy('THEN', this.expression()), this.expression());
    while (tokens.take('WHEN'));
    args.push(tokens.take('ELSE') ? this.expression() : this.constant(tokens.end, null));
    return this.call(start, name, this.closedBy('END', args));
  }

  private plainCall(start: number, name: string): Expression {
    const { tokens } = this;
    const hasStar = tokens.take('*');
    const isDistinct = !hasStar && tokens.take('DISTINCT');
    let args = this.closedBy(')', hasStar || tokens.sees(')') ? [] : this.list());
    if (tokens.take('FILTER', '(', 'WHERE')) {
      // An aggregate passes over NULL, so the filter becomes a CASE around the first argument.
      const [first = this.constant(start, true), ...others] = args;
      const condition = this.closedBy(')', this.expression());
      args = [this.call(start, 'CASE', [condition, first, this.constant(start, null)]), ...others];
    }
    if (tokens.sees('OVER')) throw new ExpressionError("Leave out OVER. The order is the file's own.", tokens.peek());
    return this.node(start, { kind: 'call', name, hasStar, isDistinct }, args);
  }

  /** Reads a call that may have keywords between its arguments. It returns nothing for any other function. */
  private specialCall(start: number, word: string): Expression | undefined {
    const { tokens } = this;
    const finish = (name: string, args: Expression[]): Expression => this.call(start, name, this.closedBy(')', args));
    switch (word) {
      case 'CAST': {
        const value = this.closedBy('AS', this.expression());
        return this.node(start, { kind: 'cast', type: this.closedBy(')', this.typeName()) }, [value]);
      }
      case 'EXTRACT': {
        const part = this.closedBy('FROM', this.constant(start, tokens.next().text));
        return finish('date_part', [part, this.expression()]);
      }
      case 'POSITION': {
        const sought = this.closedBy('IN', this.term());
        return finish('strpos', [this.expression(), sought]);
      }
      case 'SUBSTRING': {
        const args = this.list();
        if (tokens.take('FROM')) args.push(this.expression());
        else if (tokens.sees('FOR')) args.push(this.constant(start, Decimal.whole(1)));
        if (tokens.take('FOR')) args.push(this.expression());
        return finish('substring', args);
      }
      case 'TRIM': {
        const name = Object.entries(TRIMS).find(([side]) => tokens.take(side))?.[1] ?? 'btrim';
        const args = tokens.sees('FROM') ? [] : this.list();
        return finish(name, tokens.take('FROM') ? [this.expression(), ...args] : args);
      }
      default:
        return undefined;
    }
  }
}
