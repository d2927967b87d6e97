import { add, divide } from '../expression/arithmetic';
import { extreme, keyOf } from '../expression/comparison';
import { checkArgumentCount, type Evaluate } from '../expression/compile';
import { Decimal } from '../expression/decimal';
import { ExpressionError } from '../expression/errors';
import { Interval } from '../expression/intervals';
import type { Call } from '../expression/tree';
import { numberOf, type Present, type Value } from '../expression/values';
import { KeySet } from '../schema/checks/key-set';
import type { Memory } from './memory';

interface Aggregate {
  /** Takes in one more value. `total` is null before the first. */
  step(total: Value, value: Present): Value;
  /** `count` is the number of values. Without this function, the result is the total. */
  result?(total: Value, count: number): Value;
}

function addUp(total: Value, value: Present): Value {
  if (value instanceof Interval) return total === null ? value : add(total, value);
  return add(total ?? Decimal.whole(0), numberOf(value));
}

const AGGREGATES: Record<string, Aggregate> = {
  count: { step: () => null, result: (_, count) => Decimal.whole(count) },
  sum: { step: addUp },
  avg: { step: addUp, result: (total, count) => (total === null ? null : divide(total, new Decimal(count, 0))) },
  min: { step: (total, value) => extreme(-1, total, value) },
  max: { step: (total, value) => extreme(1, total, value) },
};

export const AGGREGATE_NAMES: readonly string[] = Object.keys(AGGREGATES);

/** An aggregate passes over NULL, and with DISTINCT over a value that it has had already. */
export function aggregateOf(node: Call, [current = (): Value => true]: Evaluate[]): Memory {
  if (node.hasStar && node.name !== 'count') throw new ExpressionError('Only count takes *.', node);
  if (!node.hasStar) checkArgumentCount(node, 1, 1);
  const { step, result = (total: Value): Value => total } = AGGREGATES[node.name];
  const seen = node.isDistinct ? new KeySet() : undefined;
  let [total, nextTotal, latest]: Value[] = [null, null, null];
  let count = 0;
  return {
    value: () => result(total, count),
    read() {
      latest = current();
      if (latest !== null) nextTotal = step(total, latest);
    },
    keep() {
      if (latest === null || seen?.add(keyOf(latest), 1)) return;
      total = nextTotal;
      count++;
    },
    // For count(*), a record counts even if its values cannot be read.
    skip: () => void (count += node.args.length === 0 ? 1 : 0),
  };
}
