import { lineEndingName } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import type { CleanRun } from '../../../parser/simd/clean-run';
import { DOUBLED_ENDING } from '../../../parser/syntax';
import type { Cause, Occurrences } from '../load';
import { STOP } from '../reader';

const LINE_BREAKS = ['\n', '\r\n', '\r', DOUBLED_ENDING];

/** Where records end in a way that the program does not take. */
export const endings: Cause = (load) => {
  const { reader, facts } = load;
  /** By ending, in the order of the file. The header has the first place, but is not counted. */
  const found = new Map<string, Occurrences>();

  function isOverlooked(record: RawRecord): boolean {
    const endings = [record.ending, load.context.table.layout.lineEnding];
    const isOdd = endings[0] !== endings[1] && endings.includes('\n') && !endings.includes(DOUBLED_ENDING);
    return isOdd && record.number > 1 && record.trailingEmptyFields(1) === 1;
  }

  function record(record: RawRecord): void {
    const { ending } = record;
    if (ending === '') return;
    if (reader.wantsOneEnding === 'after-values' && isOverlooked(record)) return;
    const known = found.get(ending) ?? {
      ...load.first(record, { start: record.end, end: record.next, field: -1 }),
      count: 0,
    };
    // No line ends at a lone CR for a program that does not take it, so even the header's one loses records.
    if (load.isData(record) || !ending.endsWith('\n')) known.count++;
    found.set(ending, known);
  }

  function passOver(run: CleanRun, from: number): number {
    const known = from < run.count ? found.get(run.record(from).ending) : undefined;
    if (!known) return from;
    known.count += run.count - from;
    return run.count;
  }

  function end(): void {
    facts.endings = [...found.keys()];
    const [first, second] = found;
    for (const [ending, records] of found) {
      const needs = second || ending === DOUBLED_ENDING ? undefined : { ending };
      const isStated = !LINE_BREAKS.includes(ending);
      const effect = isStated ? 'not end the record here' : reader.badEndings?.[ending];
      const reason = `the record ends in ${lineEndingName(ending)}`;
      if (effect && records.count > 0)
        load.add(
          { cause: `ending ${lineEndingName(ending)}`, effect, reason, unit: 'records', needs, isStated },
          records,
        );
    }
    if (!second || !reader.wantsOneEnding) return;
    const reason = `this record ends in ${lineEndingName(second[0])}, and the first in ${lineEndingName(first[0])}`;
    load.add(
      { cause: 'mixed-endings', effect: STOP, reason, unit: 'records', needs: { mixedEndings: true } },
      second[1],
    );
  }

  return [{ record, fastPath: { passOver }, end }];
};
