import { visible } from '../../common/visible-text';
import { withSeparators } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { CleanRun } from '../../parser/simd/clean-run';
import { KeyBytes } from '../../schema/checks/key-bytes';
import { KeySet } from '../../schema/checks/key-set';
import { Key, WholeRow } from '../../schema/checks/keys';
import { defineRule } from '../rule';
import { ID, NAME, schemaColumns, withSchema } from './with-schema';

interface Check {
  key: Key;
  seen: KeySet;
  /** For a later file of a resource in several. */
  inAllFiles?: KeySet;
  keyBytes?: KeyBytes;
  /** The number of the first record whose key has not been added. */
  next: number;
}

/** Adds keys up to the first that repeats or needs casting, and returns the index of its record. */
function addPlainKeys(check: Check, run: CleanRun, from: number): number {
  const { keyBytes, seen } = check;
  let index = Math.max(from, check.next - run.firstNumber);
  for (; keyBytes && index < run.count; index++) {
    const length = keyBytes.read(run, index);
    if (length < 0 || seen.addBytes(keyBytes.bytes, length, run.lineOf(index)) > 0) break;
  }
  check.next = run.firstNumber + index;
  return index;
}

export const schemaUnique = defineRule({
  name: 'schema-unique',
  severity: 'error',
  summary: 'A unique field or key must not repeat.',
  details:
    'It serves unique, primaryKey and uniqueKeys. Values are compared after casting, so the integers 1 and 01 are equal.',
  examples: {
    bad: 'id,name\n1,ash\n1,elm\n',
    good: 'id,name\n1,ash\n2,elm\n',
    options: { schema: { fields: [ID, NAME], primaryKey: ['id'] } },
  },
  comparesRecords: true,
  create: withSchema(({ report, shared, whenKept, settings: { packageContext, hasRejects } }, schema) => {
    const { uniqueKeys, model } = schema;
    if (uniqueKeys.length === 0 && !model.hasUniqueRows) return {};
    const checks: Check[] = [];

    /** The earlier file or line that has this record's key, or 0. */
    function firstUse({ key, seen, inAllFiles }: Check, record: RawRecord): string | number {
      const value = key.valueIn(record, !inAllFiles);
      if (value === undefined) return 0;
      const { line } = record;
      const file = inAllFiles && packageContext?.earlierFiles[inAllFiles.lineOf(value) - 1];
      if (file || !hasRejects) return file || seen.add(value, line);
      whenKept(() => seen.add(value, line));
      return seen.lineOf(value);
    }
    return {
      start() {
        const table = shared(schemaColumns);
        if (model.hasUniqueRows && table.isUsable)
          checks.push({ key: new WholeRow(table), seen: new KeySet(), next: 0 });
        for (const fields of uniqueKeys) {
          const columns = fields.flatMap((each) => table.columns.find(({ field }) => field === each) ?? []);
          const inAllFiles = packageContext?.keysInAllFiles(fields);
          // The fast path adds a key before the other rules have seen its record.
          const keyBytes = inAllFiles || hasRejects || table.stripsSpace ? undefined : KeyBytes.of(columns);
          // A column that the file lacks, and that has one value in all records, leaves the other columns to differ.
          const absent = fields.filter((each) => !columns.some(({ field }) => field === each));
          if (columns.length > 0 && absent.every(({ sql }) => sql?.absentValue.kind === 'constant'))
            checks.push({ key: new Key(table, columns), seen: new KeySet(), inAllFiles, keyBytes, next: 0 });
        }
      },
      fastPath: {
        passOver: (run, from) =>
          checks.reduce((least, check) => Math.min(least, addPlainKeys(check, run, from)), run.count),
      },
      values(record) {
        for (const check of checks) {
          const first = record.number < check.next ? 0 : firstUse(check, record);
          if (first === 0) continue;
          const { key } = check;
          const place = typeof first === 'string' ? `in ${visible(first)}` : `on line ${withSeparators(first)}`;
          report(record, record.fieldSpan(key.firstIndex), {
            subject: JSON.stringify([
              key.columns.map(({ field }) => field.name),
              key.valueIn(record, !check.inAllFiles),
            ]),
            describe: () => ({
              message: `${key.describe(record)} must be unique, but was first used ${place}.`,
              help: 'Change one of them, or remove the duplicate record.',
              constraint: { name: 'unique', limit: key.columns.map(({ field }) => field.name) },
            }),
          });
        }
      },
    };
  }),
});
