import type { TableConsumer } from './table-reader';

/** One consumer made of several. Each gets all that any of them asks for, in the order given. */
export function together(...consumers: TableConsumer[]): TableConsumer {
  return {
    start: (table) =>
      consumers.map((each) => each.start(table)).includes('all-records') ? 'all-records' : 'faulty-records',
    record(record, requested) {
      for (const consumer of consumers) consumer.record(record, requested);
    },
    run: consumers.every(({ run }) => run) ? (run) => consumers.forEach((each) => each.run?.(run)) : undefined,
  };
}
