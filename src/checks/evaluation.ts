import { withSeparators } from '../common/wording';
import { keyOf } from '../expression/comparison';
import { checkArgumentCount, compile, type Evaluate, isInteger, type Scope } from '../expression/compile';
import { UnusableValue } from '../expression/errors';
import { split } from '../expression/functions/text';
import { type Call, type Expression, isCall } from '../expression/tree';
import { listOf, textOf, truthOf, Untyped, type Value } from '../expression/values';
import { KeySet } from '../schema/checks/key-set';
import { AGGREGATE_NAMES, aggregateOf } from './aggregates';
import { Facts } from './facts';
import { lagOf } from './lag';
import type { LookupNode } from './lookup';
import type { Memory } from './memory';
import { ITEM_NAMES, namesColumn, type ParsedCheck } from './parse-check';

/** Where a check gets its values. */
export interface Bindings {
  /** For a column, or for `COLUMNS`. */
  column(node: Expression): { read: Evaluate; isInteger: boolean };
  lookup(node: LookupNode): (value: Value) => boolean | null;
  /** The name of the column that `COLUMNS` stands for. */
  chosenName?: string;
}

export interface Failure {
  /** A clause that shows the values. It is valid only until the next record is tested, or this one kept. */
  facts(): string;
  /** Set if a value could not take part. */
  cause?: UnusableValue;
  /** For UNIQUE, the key that is repeated. */
  key?: string;
}

/** One check, compiled for the columns of one file, with all that it remembers of that file. */
export class Evaluation {
  /** How many records were left out of the aggregates. */
  skippedCount = 0;
  private readonly memories: Memory[] = [];
  private readonly facts: Facts;
  private readonly condition: Evaluate;
  private readonly keyParts: Evaluate[] | undefined;
  private readonly keys: KeySet | undefined;
  /** What the record at hand adds to `keys` if it is kept. */
  private readonly newKeys = new Set<string>();
  private isSpoilt = false;
  /** The list of `EACH`, and its item that is being tested. */
  private items: (() => Value[]) | undefined;
  private item: Value = null;

  constructor(
    private readonly check: ParsedCheck,
    private readonly bindings: Bindings,
  ) {
    this.facts = new Facts(check, bindings.chosenName);
    this.condition = check.condition ? this.compile(check.condition) : () => true;
    this.keyParts = check.unique?.parts.map((part) => this.compile(part));
    this.keys = check.unique && new KeySet();
  }

  /** Whether a result depends on the records that were kept. */
  get remembers(): boolean {
    return this.memories.length > 0 || this.keys !== undefined;
  }

  /** Tests the record at hand. Nothing is remembered of it until `keep` is called. */
  test(): Failure | undefined {
    const { memories } = this;
    this.isSpoilt = false;
    if (this.newKeys.size > 0) this.newKeys.clear();
    try {
      for (let at = 0; at < memories.length; at++) memories[at].read();
      return this.check.isOfFile ? undefined : this.testItems();
    } catch (error) {
      this.isSpoilt = true;
      return this.failureFor(error);
    }
  }

  keep(line: number): void {
    const { memories, newKeys } = this;
    if (this.isSpoilt) return this.skip();
    for (let at = 0; at < memories.length; at++) memories[at].keep();
    if (newKeys.size > 0) for (const key of newKeys) this.keys?.add(key, line);
  }

  /** Hears of a record whose values cannot be read. */
  skip(): void {
    this.skippedCount++;
    for (const memory of this.memories) memory.skip?.();
  }

  /** Judges a check that is about the whole file. */
  finish(): Failure | undefined {
    if (!this.check.isOfFile) return undefined;
    try {
      return this.testItems();
    } catch (error) {
      return this.failureFor(error);
    }
  }

  private failureFor(error: unknown): Failure {
    // JavaScript throws a RangeError for a text or a number that is beyond what it can hold.
    const cause = error instanceof RangeError ? new UnusableValue('a result is too large') : error;
    if (!(cause instanceof UnusableValue)) throw error;
    return { cause, facts: () => this.facts.ofUnusable(cause.reason) };
  }

  private testItems(): Failure | undefined {
    if (!this.items) return this.testOnce();
    for (this.item of this.items()) {
      const failure = this.testOnce();
      if (failure) return failure;
    }
    return undefined;
  }

  private testOnce(): Failure | undefined {
    const { keyParts, keys, newKeys } = this;
    const truth = truthOf(this.condition());
    if (!keyParts || !keys) return truth === false ? { facts: () => this.facts.ofFailure() } : undefined;
    if (!truth) return undefined;
    const values = keyParts.map((part) => part());
    if (values.includes(null) && !this.check.unique?.countsNulls) return undefined;
    const key = values.length > 1 ? keyOf(values) : values[0] === null ? '\0' : keyOf(values[0]);
    const line = keys.lineOf(key);
    if (line === 0 && !newKeys.has(key)) return void newKeys.add(key);
    const place = line === 0 ? 'earlier in this record' : `on line ${withSeparators(line)}`;
    return { key, facts: () => `${this.facts.ofKey()}, as ${place}` };
  }

  private compile(node: Expression): Evaluate {
    const { bindings, facts } = this;
    const scope: Scope = {
      functionNames: ['columns', 'lag', ...ITEM_NAMES, ...AGGREGATE_NAMES],
      bind: (inner) => this.bind(inner),
      isInteger(inner) {
        if (isCall(inner, 'lag', 'sum', 'min', 'max')) return isInteger(inner.args[0], scope);
        return namesColumn(inner) ? bindings.column(inner).isInteger : isCall(inner, 'count');
      },
    };
    return compile(node, scope, (inner, evaluate) => facts.add(inner, evaluate));
  }

  private bind(node: Expression): Evaluate {
    if (namesColumn(node)) return this.bindings.column(node).read;
    const args = node.args.map((each) => this.compile(each));
    if (node.kind === 'lookup') {
      const has = this.bindings.lookup(node);
      return () => has(args[0]());
    }
    const call = node as Call;
    if (ITEM_NAMES.includes(call.name)) return this.bindItem(call, args);
    const memory = call.name === 'lag' ? lagOf(call, args) : aggregateOf(call, args);
    this.memories.push(memory);
    return memory.value;
  }

  /** `EACH(tags, ';')` splits a text into untyped items. `EACH(list)` takes a list as it is. */
  private bindItem(node: Call, [list, separator]: Evaluate[]): Evaluate {
    checkArgumentCount(node, 1, 2);
    this.items = () => {
      const value = list();
      if (value === null || !separator || Array.isArray(value)) return value === null ? [] : listOf(value);
      return split(textOf(value), textOf(separator() ?? '')).map((text) => new Untyped(text));
    };
    return () => this.item;
  }
}
