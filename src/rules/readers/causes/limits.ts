import { withSeparators } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import type { CleanRun } from '../../../parser/simd/clean-run';
import type { Cause, Occurrences } from '../load';
import { STOP } from '../reader';

/** Where the file is larger than the program allows. */
export const limits: Cause = (load) => {
  if (!load.reader.limits) return [];
  const { rows = Infinity, columns = Infinity, valueLength = Infinity, lineBytes = Infinity } = load.reader.limits;
  const longestSafeLine = Math.min(valueLength, lineBytes);
  const otherwise = 'Split the table, or use another program.';
  let longLines: Occurrences | undefined;
  let longest = 0;

  function record(record: RawRecord): void {
    if (record.number === rows + 1) {
      const reason = `a sheet has ${withSeparators(rows)} rows`;
      load.note({ cause: 'rows', effect: 'leave out this record and all below it', reason, otherwise }, record);
    }
    if (record.number === 1 && record.fieldCount > columns) {
      const [effect, reason] = [
        'leave out this column and all after it',
        `a sheet has ${withSeparators(columns)} columns`,
      ];
      load.note({ cause: 'columns', effect, reason, otherwise }, record, record.fieldSpan(columns));
    }
    const length = record.next - record.start;
    if (length > lineBytes) {
      if (longLines) longLines.count++;
      longLines ??= load.first(record);
      longest = Math.max(longest, length);
    }
    for (let field = 0; length > valueLength && field < record.fieldCount; field++) {
      if (record.value(field).length <= valueLength) continue;
      const reason = `a cell holds ${withSeparators(valueLength)} characters`;
      const misreading = { effect: 'cut this value', reason, unit: 'values', otherwise: 'Shorten the value.' };
      load.note({ cause: 'value-length', field, ...misreading }, record, record.fieldSpan(field));
    }
  }

  function passOver(run: CleanRun, from: number): number {
    let index = from;
    const isSafe = (): boolean => run.startOf(index + 1) - run.startOf(index) <= longestSafeLine;
    while (index < run.count && run.firstNumber + index !== rows + 1 && isSafe()) index++;
    return index;
  }

  function end(): void {
    const reason = `the record has more than ${withSeparators(lineBytes)} bytes`;
    const needs = { lineBytes: Math.ceil((longest + 1) / 1e6) * 1e6 };
    if (longLines) load.add({ cause: 'line-length', effect: STOP, reason, unit: 'records', needs }, longLines);
  }

  return [{ record, fastPath: { passOver }, end }];
};
