/** In a list that ascends by `keyOf`, the index of the last item whose key is at most `key`; or -1. */
export function lastIndexAtMost<Item>(items: ArrayLike<Item>, key: number, keyOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]) <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** How many items two lists share at their start, and then at their end. */
export function sharedEnds<Item>(old: ArrayLike<Item>, now: ArrayLike<Item>): [start: number, end: number] {
  const most = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === now[start]) start++;
  while (start + end < most && old[old.length - 1 - end] === now[now.length - 1 - end]) end++;
  return [start, end];
}
