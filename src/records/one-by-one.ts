/** The items of each batch. It is not an async generator, because that costs several promises for each item. */
export function oneByOne<Item>(batches: AsyncGenerator<Item[]>): AsyncIterableIterator<Item> {
  let batch: Item[] = [];
  let index = 0;
  /** Set while a batch is being fetched. Further calls of `next` wait for it. */
  let refill: Promise<boolean> | undefined;

  async function takeBatch(): Promise<boolean> {
    try {
      let step = await batches.next();
      while (!step.done && step.value.length === 0) step = await batches.next();
      [batch, index] = [step.done ? [] : step.value, 0];
      return !step.done;
    } finally {
      refill = undefined;
    }
  }

  const iterator: AsyncIterableIterator<Item> = {
    [Symbol.asyncIterator]: () => iterator,
    next() {
      if (index < batch.length) return Promise.resolve({ done: false, value: batch[index++] });
      refill ??= takeBatch();
      return refill.then((hasMore) => (hasMore ? iterator.next() : { done: true, value: undefined }));
    },
    async return() {
      batch = [];
      await batches.return(undefined);
      return { done: true, value: undefined };
    },
  };
  return iterator;
}
