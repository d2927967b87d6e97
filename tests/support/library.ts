import { lint, type LintOptions, type LintReport } from '../../src';

export const placesIn = (report: LintReport) =>
  report.findings.map(({ rule, line, column }) => `${rule} ${line}:${column}`);

/** The findings as `rule line:column`. */
export const places = (input: string | Uint8Array, options?: LintOptions) => placesIn(lint(input, options));

/** The message and help of the first finding. */
export function wording(input: string | Uint8Array, options?: LintOptions) {
  const [{ message, help }] = lint(input, options).findings;
  return `${message} ${help}`;
}

export const bytes = (latin1: string) => Buffer.from(latin1, 'latin1');

export const repeatRows = (count: number, row: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => row(index)).join('');

/** Cuts bytes into chunks of the given sizes, in turn. */
export function* inChunks(input: Uint8Array, sizes: number[]) {
  for (let at = 0, index = 0; at < input.length; index++) yield input.subarray(at, (at += sizes[index % sizes.length]));
}

export async function collect<Item>(items: AsyncIterable<Item>) {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
