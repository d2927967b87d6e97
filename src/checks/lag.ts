import { checkArgumentCount, type Evaluate } from '../expression/compile';
import { Decimal } from '../expression/decimal';
import { ExpressionError } from '../expression/errors';
import type { Call, Expression } from '../expression/tree';
import type { Value } from '../expression/values';
import type { Memory } from './memory';

const FURTHEST = 1000;

function distanceOf(node: Expression | undefined): number {
  if (!node) return 1;
  const distance = node.kind === 'constant' && node.value instanceof Decimal ? node.value.toNumber() : NaN;
  if (Number.isInteger(distance) && distance >= 1 && distance <= FURTHEST) return distance;
  throw new ExpressionError(`lag looks back from 1 to ${FURTHEST} records.`, node);
}

/** `lag(value, distance, default)`: the value in an earlier record. The default is for the first records. */
export function lagOf(node: Call, [current, , fallback]: Evaluate[]): Memory {
  checkArgumentCount(node, 1, 3);
  const earlier = new Array<Value | undefined>(distanceOf(node.args[1])).fill(undefined);
  let oldest = 0;
  let latest: Value = null;
  function remember(value: Value): void {
    earlier[oldest] = value;
    if (++oldest === earlier.length) oldest = 0;
  }
  return {
    value() {
      const value = earlier[oldest];
      return value === undefined ? (fallback?.() ?? null) : value;
    },
    read: () => void (latest = current()),
    keep: () => remember(latest),
    // The record after a faulty one is compared with NULL, so that the fault has only one finding.
    skip: () => remember(null),
  };
}
