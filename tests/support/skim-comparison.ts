import assert from 'node:assert';
import fc from 'fast-check';
import type { LintOptions } from '../../src';
import { Checker } from '../../src/lint/checker';
import { resolveSettings } from '../../src/lint/settings';
import { FieldStrings } from '../../src/records/field-strings';
import { TableReader } from '../../src/table/table-reader';
import { together } from '../../src/table/together';
import { chunkSizes, damagedFile } from './tables';

/** Detection holds back this much, so only what follows it reaches the parser in the chunks that it was given in. */
const PAST_THE_SAMPLE = 66_000;

/** The skim cannot be turned off through the public API, so this drives the table reader itself. */
export function lintWith(skims: boolean, chunks: Uint8Array[], options: LintOptions, readsFields = false) {
  const rows: string[] = [];
  const strings = new FieldStrings();
  const settings = resolveSettings({ maxFindings: 20, ...options });
  const checker = new Checker(settings);
  const consumer = together(checker, {
    start: () => (readsFields ? 'all-records' : 'faulty-records'),
    record(record) {
      const kinds = record.violations.map(({ kind }) => kind);
      rows.push(
        JSON.stringify([
          record.line,
          record.loneReturns,
          record.followsLoneReturn,
          record.number,
          kinds,
          readsFields && strings.valuesOf(record),
        ]),
      );
    },
  });
  const reader = new TableReader(settings, consumer, { withoutSkim: !skims });
  for (const bytes of chunks) reader.write({ bytes, isText: false });
  const { report, fixable } = checker.end(reader.end());
  return { result: { report, fixable, rows }, skimmedCount: reader.skimmedCount };
}

function cut(input: Uint8Array, from: number, sizes: number[]) {
  const chunks = [input.subarray(0, from)];
  for (let at = from, index = 0; at < input.length; index++)
    chunks.push(input.subarray(at, (at += sizes[index % sizes.length])));
  return chunks;
}

/** The parser alone on the whole file, and the skim on random chunks, give the same. `npm run fuzz` runs it too. */
export const skimAgreesWithParser = fc.property(
  damagedFile,
  chunkSizes,
  fc.boolean(),
  fc.nat(15),
  ({ input, options }, sizes, readsFields, scale) => {
    const length =
      scale > 3 || input.length < 40 ? input.length : PAST_THE_SAMPLE * (scale === 0 ? 6 : 1) + 2 * input.length;
    const whole = new Uint8Array(Buffer.alloc(length, input.length > 0 ? input : ' '));
    const chunks =
      scale === 0
        ? cut(
            whole,
            0,
            sizes.map((size) => size * 997),
          )
        : cut(whole, length > input.length ? PAST_THE_SAMPLE : 0, sizes);
    // A declared encoding keeps the decoder from holding bytes back as well.
    const all = { ...options, ...(scale % 2 === 1 && { encoding: 'utf-8' }) };
    assert.deepStrictEqual(
      lintWith(true, chunks, all, readsFields).result,
      lintWith(false, [whole], all, readsFields).result,
    );
  },
);
